import { type History, isPassedOver, rowsRead } from "../series/health/history.js";

export interface SumsAhead {
  sums: Float64Array;
  passedOver: number[];
}

/**
 * What happened after each of `days` forecasts from the row `first` on: the sum of a column over the next
 * `horizon` days that are read. `passedOver` lists the forecasts that have no such outcome; they keep the row's own value.
 */
export function sumsAhead(
  history: History,
  column: Float64Array,
  first: number,
  days: number,
  horizon: number,
): SumsAhead {
  const read = rowsRead(history, column.length, Math.min(first, column.length));
  const sums = column.slice(first, first + days);
  const passedOver: number[] = [];
  for (let i = 0, place = 0; i < sums.length; i++) {
    if (isPassedOver(history, first + i) || place + horizon > read.length) passedOver.push(i);
    else {
      for (let ahead = 1; ahead < horizon; ahead++) sums[i] += column[read[place + ahead]];
      place++;
    }
  }
  return { sums, passedOver };
}
