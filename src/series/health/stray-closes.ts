// Closes that their own day's high and low contradict. Stretching the range to take them in would hide the fault.
import { DAY, isoDate } from "../calendar.js";
import type { PriceInput } from "../clean-prices.js";
import type { Series } from "../series.js";

/** Rounding leaves a close within this share of its range's end. */
const ROUNDING = 0.001;

/** The field is no part of the public type. It holds dates, so it stays true when the series is cut. */
type Marked = Series & { strayCloses?: string[] };

/** Marks the days on which the close lies beyond the given high or low by over half of the day's move. */
export function markStrayCloses(series: Marked, given: PriceInput, times: Float64Array): void {
  const { high, low, close } = given;
  const distances = new Map<string, number>();
  for (let row = 0; high && low && row < times.length; row++) {
    const top = Math.max(high[row], low[row]);
    const bottom = Math.min(high[row], low[row]);
    const distance = Math.max(close[row] - top, bottom - close[row]) / close[row];
    if (bottom > 0 && distance > ROUNDING) distances.set(isoDate(Math.floor(times[row] / DAY)), distance);
  }
  if (distances.size === 0) return;
  const { dates, returns } = series;
  const strays = dates.filter((date, row) => 2 * (distances.get(date) ?? 0) > Math.abs(returns[row]));
  if (strays.length > 0) series.strayCloses = strays;
}

/** On a larger share of days, the highs and lows belong to another price than the close. */
const MOST_STRAYS = 0.05;

/** The stray closes among a window's rows, and whether they are too many to be single wrong prices. */
export function straysIn(series: Marked, window: readonly number[]): { rows: number[]; areCommon: boolean } {
  const dates = new Set(series.strayCloses);
  const rows = dates.size > 0 ? window.filter((row) => dates.has(series.dates[row])) : [];
  return { rows, areCommon: rows.length > MOST_STRAYS * window.length };
}
