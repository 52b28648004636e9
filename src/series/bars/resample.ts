import { checkKeys } from "../../errors/checks.js";
import { barsOf } from "../check.js";
import { makeSeries, type Sampling, type Series } from "../series.js";
import { checkSampling, measureBars, noteInterval } from "./measure-bars.js";

/** The series with its measures taken again from its bars. An option left out keeps its value. */
export function resampleSeries(series: Series, options: Sampling): Series {
  checkKeys(options, ["interval", "overnight", "kernel"], "resampleSeries");
  const given = barsOf(series, "Sampling realized measures again");
  const bars = { ...given, sampling: checkSampling(options, given.sampling) };
  const notes = [...series.notes];
  noteInterval(options.interval, bars, notes);
  return makeSeries({ ...series, measures: measureBars(bars), bars, notes });
}
