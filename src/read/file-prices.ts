// The price columns of a file, before `series/` checks them.
import { counted, onLines } from "../format/counts.js";
import { DAY } from "../series/calendar.js";
import type { Prices } from "../series/clean-prices.js";
import type { Values } from "./columns/read-values.js";
import type { NumberRole } from "./columns/series-columns.js";

/** The closes, with any open, high and low adjusted as the close is, and their gaps filled with it. */
export function pricesOf(
  close: Float64Array,
  { numbers, lines }: Values<NumberRole>,
  notes: string[],
): Prices {
  const { open, high, low, unadjusted } = numbers;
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

/** Whether the rows are bars or ticks. Daily rows may carry a time too, but do not share their dates. */
export function isIntraday(stamps: Float64Array): boolean {
  let withinDay = 0;
  let acrossDays = 0;
  for (let i = 1; i < stamps.length; i++) {
    if (Math.floor(stamps[i] / DAY) !== Math.floor(stamps[i - 1] / DAY)) acrossDays++;
    else if (stamps[i] !== stamps[i - 1]) withinDay++;
  }
  return withinDay > acrossDays / 10;
}
