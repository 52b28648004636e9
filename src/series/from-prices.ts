import { logRatios } from "../core/realized.js";
import { checkKeys } from "../errors/checks.js";
import { cleanPrices, noteSplits, type PriceInput, tooFewDays } from "./clean-prices.js";
import { type DateOptions, dailyRows } from "./daily-rows.js";
import { rangeVariances } from "./range-variances.js";
import type { Lines } from "./rows.js";
import { makeSeries, type Series, type Stamp } from "./series.js";
import { wallTimes } from "./wall-times.js";

export interface PricesInput extends PriceInput {
  dates: ArrayLike<Stamp>;
}

/** Log returns from one price a day, week or month. Highs and lows add the `range` measure. */
export function seriesFromPrices(input: PricesInput, options: DateOptions = {}): Series {
  checkKeys(input, ["dates", "open", "high", "low", "close"], "seriesFromPrices");
  checkKeys(options, ["timeZone"], "seriesFromPrices");
  return buildFromPrices(input, options);
}

/** `seriesFromPrices` for rows that may come from a file. */
export function buildFromPrices(input: PricesInput, options: DateOptions, lines?: Lines): Series {
  const notes: string[] = [];
  const times = wallTimes(input.dates, "dates", options.timeZone);
  const { dates, frequency, columns } = dailyRows(
    times,
    cleanPrices(input, times, "dates", notes, lines),
    notes,
    lines,
    "Keep one row a date, or give intraday prices to seriesFromBars.",
  );
  if (dates.length < 2) throw tooFewDays(dates.length, dates[0]);

  const close = columns.close.slice(1);
  const previous = columns.close.subarray(0, -1);
  const returns = logRatios(close, previous);
  const series: Series = { dates: dates.slice(1), returns, unit: "fraction", frequency, close, notes };
  noteSplits(series.dates, previous, close, notes);
  if (columns.high && columns.low) {
    series.measures = { range: rangeVariances(columns.high.subarray(1), columns.low.subarray(1)) };
  }
  return makeSeries(series);
}
