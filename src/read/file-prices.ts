// Checks and repairs of price columns that need the file's line numbers.
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted, onLines } from "../format/counts.js";
import { DAY } from "../series/calendar.js";
import { dateOfStamp } from "./cells/stamps.js";
import type { Values } from "./columns/read-values.js";
import type { NumberRole } from "./columns/series-columns.js";

export interface Prices {
  close: Float64Array;
  open?: Float64Array;
  high?: Float64Array;
  low?: Float64Array;
}

/** Positive closes, and beside them a complete open, high and low on the closes' scale. */
export function pricesOf(
  close: Float64Array,
  { numbers, lines }: Values<NumberRole>,
  notes: string[],
): Prices {
  const { open, high, low, unadjusted } = numbers;
  const bad = close.findIndex((price) => price <= 0);
  if (bad >= 0) {
    throw new TailriskError(
      "BAD_VALUE",
      `Line ${lines[bad]} has a close of ${close[bad]}, and prices must be above zero. Mend or remove it; if the column holds returns, say so with the option columns (--columns return=NAME).`,
    );
  }
  const filled = new Set<number>();
  for (const prices of [open, high, low]) {
    for (let i = 0; prices !== undefined && i < prices.length; i++) {
      if (unadjusted)
        prices[i] = prices[i] === unadjusted[i] ? close[i] : prices[i] * (close[i] / unadjusted[i]);
      if (Number.isFinite(prices[i])) continue;
      prices[i] = close[i];
      filled.add(lines[i]);
    }
  }
  if (filled.size > 0) {
    notes.push(
      `Used the close for a missing open, high or low in ${counted(filled.size, "row")} (${onLines([...filled])}).`,
    );
  }
  return { close, open, high, low };
}

/** Bars or ticks, as against one row a day that happens to carry a time. */
export function isIntraday(stamps: Float64Array): boolean {
  let withinDay = 0;
  let acrossDays = 0;
  for (let i = 1; i < stamps.length; i++) {
    if (Math.floor(stamps[i] / DAY) !== Math.floor(stamps[i - 1] / DAY)) acrossDays++;
    else if (stamps[i] !== stamps[i - 1]) withinDay++;
  }
  return withinDay > acrossDays / 10;
}

/** The stamps' dates. Rows that share one must agree in every column. */
export function datesOf(stamps: Float64Array, { numbers, lines }: Values<NumberRole>): Float64Array {
  const dates = stamps.map((stamp) => Math.floor(stamp / DAY) * DAY);
  const rowOf = new Map<number, number>();
  dates.forEach((date, row) => {
    const earlier = rowOf.get(date) ?? row;
    rowOf.set(date, earlier);
    if (earlier === row) return;
    const values = Object.values(numbers).find((column) => !Object.is(column[earlier] + 0, column[row] + 0));
    if (values === undefined) return;
    throw new TailriskError(
      "BAD_VALUE",
      `Lines ${lines[earlier]} and ${lines[row]} give ${values[earlier]} and ${values[row]} for the same date, ${dateOfStamp(date)}. Keep one row a day, give intraday prices with their times, or name the column that tells instruments apart (--columns instrument=COLUMN).`,
    );
  });
  return dates;
}
