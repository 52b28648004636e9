import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { withFurtherMeasures } from "./bars/further-measures.js";
import { DAY, isoDate } from "./calendar.js";
import { checkSeries } from "./check.js";
import { mapColumns } from "./rows.js";
import { type Bars, makeSeries, type Series } from "./series.js";
import { parseIso } from "./wall-times.js";

/**
 * A copy of the days from `start` up to, but without, `end`. As in `Array.slice`, a negative index counts
 * from the end. A date stands for the first day on or after it.
 */
export function sliceSeries(
  series: Series,
  start: number | string | Date = 0,
  end?: number | string | Date,
): Series {
  const { unfinished, ...whole } = checkSeries(series);
  const { dates, returns, close, measures, bars, notes } = whole;
  const from = indexOf(start, dates, "start");
  const to = Math.max(from, indexOf(end ?? dates.length, dates, "end"));
  const part = makeSeries({
    ...whole,
    ...(unfinished && to > from && unfinished === dates[to - 1] && { unfinished }),
    dates: dates.slice(from, to),
    returns: returns.slice(from, to),
    notes: [...notes],
    ...(close && { close: close.slice(from, to) }),
    ...(measures && { measures: mapColumns(measures, (column) => column.slice(from, to)) }),
    ...(bars && { bars: sliceBars(bars, from, to) }),
  });
  if (part.measures && part.bars) withFurtherMeasures(part.measures, part.bars);
  return part;
}

function indexOf(bound: unknown, dates: string[], name: string): number {
  if (typeof bound === "number" && Math.trunc(bound) === bound) {
    return bound < 0 ? Math.max(dates.length + bound, 0) : Math.min(bound, dates.length);
  }
  const time =
    typeof bound === "string" ? parseIso(bound) : bound instanceof Date ? bound.getTime() : Number.NaN;
  if (Number.isNaN(time)) {
    throw new TailriskError(
      "BAD_OPTION",
      `${name} is ${shown(bound)}. Give a whole-number index, or a date such as "2015-06-08".`,
    );
  }
  const wanted = isoDate(Math.floor(time / DAY));
  const index = dates.findIndex((date) => date >= wanted);
  return index < 0 ? dates.length : index;
}

function sliceBars(bars: Bars, from: number, to: number): Bars {
  const [first, last] = [bars.starts[from], bars.starts[to]];
  return {
    sampling: { ...bars.sampling },
    starts: bars.starts.slice(from, to + 1).map((start) => start - first),
    previousClose: bars.previousClose.slice(from, to),
    open: bars.open.slice(from, to),
    barMinutes: bars.barMinutes.slice(from, to),
    minutes: bars.minutes.slice(first, last),
    clock: bars.clock.slice(first, last),
    close: bars.close.slice(first, last),
    ...(bars.high && bars.low && { high: bars.high.slice(first, last), low: bars.low.slice(first, last) }),
  };
}

/** The series without a last day that was cut short. */
export function finishedDays(series: Series): Series {
  return series.unfinished === undefined ? series : sliceSeries(series, 0, series.unfinished);
}
