// Prices that are carried forward, filled in or smoothed. Their returns are smaller than the market's.
import { median } from "../median.js";
import type { Series } from "../series.js";
import { SPREADS, SUSPENSION_DAYS, USUAL_DAYS } from "./closed-days.js";
import type { Moves } from "./moves.js";

/** A run of zeros that is less likely than this, given how common zeros are, is no accident. */
const LEAST_CHANCE = 0.001;

/** A price has all but stood still if it moves by less than this share of the median move. */
const NEARLY_STILL = 0.2;

/** The zero returns that end a window, if they are too few to be a suspension and too many to be chance. */
export function stillDays(series: Series, rows: readonly number[]): number[] {
  const run = lastQuietRun(series, rows, 0);
  return run.length > 0 && run[run.length - 1] === rows[rows.length - 1] ? run : [];
}

/** The last such run of the last month, or of returns next to zero, as rounding or another currency leaves in a halt. */
export function quietDays(series: Series, rows: readonly number[], { sizes, usual }: Moves): number[] {
  const zeros = lastQuietRun(series, rows, 0);
  if (zeros.length > 0) return zeros;
  const before = median(sizes.subarray(-3 * USUAL_DAYS, -USUAL_DAYS)) || usual;
  return lastQuietRun(series, rows, NEARLY_STILL * Math.min(usual, before));
}

/** The last run of returns up to this size that reaches into the last month, and that chance does not explain. */
function lastQuietRun({ returns, measures }: Series, rows: readonly number[], largest: number): number[] {
  // A row that is copied from the day before has that day's range.
  const isQuiet = (row: number): boolean =>
    Math.abs(returns[row]) <= largest &&
    !SPREADS.some((name) => measures?.[name]?.[row] && measures[name][row] !== measures[name][row - 1]);
  for (let end = rows.length, start = end; end > Math.max(rows.length - USUAL_DAYS, 0); end = --start) {
    while (start > 0 && isQuiet(rows[start - 1])) start--;
    if (end - start < 2) continue;
    let earlier = 0;
    for (let place = 0; place < start; place++) if (Math.abs(returns[rows[place]]) <= largest) earlier++;
    if (((earlier + 1) / (start + 1)) ** (end - start) < LEAST_CHANCE) return rows.slice(start, end);
  }
  return [];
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
