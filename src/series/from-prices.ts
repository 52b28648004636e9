import { logRatios } from "../core/realized.js";
import { checkKeys } from "../errors/checks.js";
import { closesByFactors } from "./adjustment-factors.js";
import { DAY, dayOf } from "./calendar.js";
import { cleanPrices, type FileExtras, noteSplits, type PriceInput, tooFewDays } from "./clean-prices.js";
import { type DateOptions, dailyRows } from "./daily-rows.js";
import { doubtsOnPrices } from "./health/misreadings.js";
import { doubtsOnOrder } from "./health/row-order.js";
import { markStrayCloses } from "./health/stray-closes.js";
import { endsInLiveQuote } from "./health/unfinished-day.js";
import { previousCloses } from "./previous-close.js";
import { rangeVariances, trueRanges } from "./range-variances.js";
import { type Series, type Stamp, withWarnings } from "./series.js";
import { wallTimes } from "./wall-times.js";

export interface PricesInput extends PriceInput {
  dates: ArrayLike<Stamp>;
}

/** Log returns from one price a day, week or month. Highs and lows add the measures `range` and `trueRange`. */
export function seriesFromPrices(input: PricesInput, options: DateOptions = {}): Series {
  checkKeys(input, ["dates", "open", "high", "low", "close"], "seriesFromPrices");
  checkKeys(options, ["timeZone"], "seriesFromPrices");
  return buildFromPrices(input, options);
}

/** `seriesFromPrices` for rows that may come from a file. */
export function buildFromPrices(input: PricesInput, options: DateOptions, file: FileExtras = {}): Series {
  const { lines } = file;
  const notes: string[] = [];
  const times = wallTimes(input.dates, "dates", options.timeZone);
  const prices = cleanPrices(input, times, "dates", notes, lines);
  const { high, low } = prices;
  // A high or low of 0 is a missing one, and so is the range, which open and close would understate.
  for (let row = 0; high && low && row < times.length; row++) {
    if (input.high?.[row] === 0 || input.low?.[row] === 0) high[row] = low[row] = prices.close[row];
  }
  const { dates, frequency, columns } = dailyRows(
    times,
    prices,
    notes,
    lines,
    "Keep one row a date, or give intraday prices to seriesFromBars.",
  );
  if (dates.length < 2) throw tooFewDays(dates.length, dates[0]);

  const close = columns.close.slice(1);
  const before = columns.close.subarray(0, -1);
  const stated = file.previous && statedOn(dates.slice(1), times, file.previous);
  const closes = { dates: dates.slice(1), close, before, stated };
  let previous = previousCloses(closes, notes);
  if (file.factors && previous === before)
    previous = closesByFactors(closes, statedOn(dates, times, file.factors), notes);
  const returns = logRatios(close, previous);
  const series: Series = { dates: dates.slice(1), returns, unit: "fraction", frequency, close, notes };
  noteSplits(series.dates, previous, close, notes);
  if (columns.high && columns.low) {
    const [high, low] = [columns.high.subarray(1), columns.low.subarray(1)];
    series.measures = { range: rangeVariances(high, low), trueRange: trueRanges(high, low, previous) };
    markStrayCloses(series, input, times);
  }
  if (frequency === "daily" && endsInLiveQuote(times)) series.unfinished = dates[dates.length - 1];
  return withWarnings(series, [...doubtsOnOrder(prices.close, columns.close), ...doubtsOnPrices(series)]);
}

function statedOn(dates: string[], times: Float64Array, column: Float64Array): Float64Array {
  const byDay = new Map(Array.from(times, (time, row) => [Math.floor(time / DAY), column[row]]));
  return Float64Array.from(dates, (date) => byDay.get(dayOf(date)) ?? 0);
}
