import { checkChoice } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { dailyRows } from "./daily-rows.js";
import { checkMeasures, completeMeasures, type MeasuresInput } from "./given-measures.js";
import type { Lines } from "./rows.js";
import { makeSeries, type Series, type Stamp, UNITS, type Unit } from "./series.js";
import { wallTimes } from "./wall-times.js";

/** A series of realized measures without returns: `returns` is empty. */
export function seriesFromMeasures(
  input: {
    dates: ArrayLike<Stamp>;
    measures: MeasuresInput;
    unit?: Unit;
  },
  lines?: Lines,
): Series {
  const unit = checkChoice(input.unit ?? "fraction", UNITS, "unit");
  const times = wallTimes(input.dates, "dates");
  const given = completeMeasures(checkMeasures(input.measures, times.length, "dates", lines));
  if (times.length === 0 || Object.keys(given).length === 0) {
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      "Found no realized measures. Give at least rv, for each date.",
    );
  }
  const notes = [
    "There are realized measures but no returns: variance models can be fitted, but VaR needs returns.",
  ];
  const { dates, frequency, columns } = dailyRows(times, given, notes, lines);
  return makeSeries({ dates, returns: new Float64Array(0), unit, frequency, measures: columns, notes });
}
