// Prices that are carried forward, filled in or smoothed. Their returns are smaller than the market's.
import type { Series } from "../series.js";
import { SPREADS, SUSPENSION_DAYS } from "./closed-days.js";
import type { Moves } from "./moves.js";

/** A run of zeros that is less likely than this, given how common zeros are, is no accident. */
const LEAST_CHANCE = 0.001;

/** The zero returns that end a window, if they are too few to be a suspension and too many to be chance. */
export function stillDays({ returns, measures }: Series, rows: readonly number[], moves: Moves): number[] {
  // A row that is copied from the day before has that day's range.
  const hasTraded = (row: number): boolean =>
    returns[row] !== 0 ||
    SPREADS.some((name) => measures?.[name]?.[row] && measures[name][row] !== measures[name][row - 1]);
  const earlier = rows.findLastIndex(hasTraded) + 1;
  const zeros = earlier - moves.rows.length;
  const still = rows.slice(earlier);
  return still.length > 1 && ((zeros + 1) / (earlier + 1)) ** still.length < LEAST_CHANCE ? still : [];
}

/** Two returns are alike if they differ by less than this share of the median move. */
const ALIKE = 0.1;

export interface Repeats {
  /** The rows in runs of five or more returns that are each like the last. */
  inRuns: number[];
  /** The share of all moves that are like the one before. */
  share: number;
}

/** A price that is interpolated, accrued, pegged or locked at a limit day after day repeats its return. */
export function repeatsOf({ rows, returns, usual }: Moves): Repeats {
  const inRuns: number[] = [];
  let repeats = 0;
  for (let place = 1, start = 0; place <= returns.length; place++) {
    if (place < returns.length && Math.abs(returns[place] - returns[place - 1]) < ALIKE * usual) {
      repeats++;
      continue;
    }
    if (place - start >= SUSPENSION_DAYS) for (let i = start; i < place; i++) inRuns.push(rows[i]);
    start = place;
  }
  return { inRuns, share: repeats / returns.length };
}

/** The correlation of each of the last moves with the one before, with large ones cut down so that no few decide. */
export function persistenceOf({ returns, usual }: Moves, count: number): number {
  const bound = 2 * usual;
  const first = Math.max(returns.length - count, 0);
  let [sum, squares, products, previous] = [0, 0, 0, 0];
  for (let place = first; place < returns.length; place++) {
    const value = Math.max(-bound, Math.min(bound, returns[place]));
    sum += value;
    squares += value * value;
    products += value * previous;
    previous = value;
  }
  const ofMean = (sum * sum) / (returns.length - first);
  return (products - ofMean) / (squares - ofMean);
}
