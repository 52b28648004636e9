// The exchange's own previous close, which allows for a split or a payout.
import { counted } from "../format/counts.js";
import { quantile, robustSize } from "./health/sizes.js";

/** A previous close within this share of the row before is the same price. */
export const SAME_PRICE = 0.001;
/** Payouts come on a few days a year. A column that differs on a larger share of rows is another price. */
const MOST_PAYOUTS = 0.2;
/** A previous close is a bad cell if it makes a move of this many usual sizes out of a smaller one. */
const LARGEST_MADE_MOVE = 6;

export interface Closes {
  dates: string[];
  close: Float64Array;
  /** The close of the row before. */
  before: Float64Array;
  /** The file's previous close; 0 where it has none. */
  stated?: Float64Array;
}

/** Whether an adjustment makes a large move out of a smaller one. */
export function isMadeMove(adjusted: number, traded: number, usual: number): boolean {
  return Math.abs(adjusted) > Math.max(Math.abs(traded), LARGEST_MADE_MOVE * usual);
}

/**
 * The price that each day's return starts from: the stated one after a split or a payout, else the row before.
 * Where no stated one is taken, the result is `before` itself.
 */
export function previousCloses({ dates, close, before, stated }: Closes, notes: string[]): Float64Array {
  if (stated === undefined) return before;
  const rounding = roundingOf(stated, before);
  if (rounding === undefined) {
    notes.push(
      "Left out the previous close: it differs from the row before too often for payouts, as a settlement price does.",
    );
    return before;
  }
  const differs = (day: number): boolean =>
    stated[day] > 0 && Math.abs(stated[day] - before[day]) > Math.max(rounding, SAME_PRICE * before[day]);
  const move = (day: number, from: Float64Array): number => Math.abs(Math.log(close[day] / from[day]));
  const usual = robustSize(close.map((_, day) => move(day, before)));
  const isBad = (day: number): boolean => {
    // No share pays out on three days running: the two columns are adjusted differently there.
    const inRun = [-2, -1, 0].some((start) => [0, 1, 2].every((offset) => differs(day + start + offset)));
    return inRun || isMadeMove(move(day, stated), move(day, before), usual);
  };
  const days = [...dates.keys()].filter(differs);
  const [taken, bad] = [days.filter((day) => !isBad(day)), days.filter(isBad)];
  const latest = (some: number[]): string => {
    const day = some[some.length - 1];
    return `${counted(some.length, "day")} (${some.length > 1 ? "last on " : ""}${dates[day]}: ${stated[day]} after a close of ${before[day]})`;
  };
  if (taken.length > 0)
    notes.push(
      `Took the return from the previous close, which allows for a split or a payout, on ${latest(taken)}.`,
    );
  if (bad.length > 0)
    notes.push(`Passed over a previous close that the prices do not bear out, on ${latest(bad)}.`);
  if (taken.length === 0) return before;
  const previous = before.slice();
  for (const day of taken) previous[day] = stated[day];
  return previous;
}

/** The largest difference between the columns that rounding explains; undefined if they are different prices. */
function roundingOf(stated: Float64Array, before: Float64Array): number | undefined {
  const gaps = stated.map((price, day) => Math.abs(price - before[day])).filter((_, day) => stated[day] > 0);
  const tick = Math.max(tickOf(stated), tickOf(before));
  // Closes kept in single precision are off in the eighth digit.
  const noise = 1e-6 * quantile(before, 0.5);
  // Columns that were adjusted and rounded apart are often a whole tick from each other.
  return [0.51 * tick, 1.01 * tick].find(
    (rounding) =>
      gaps.filter((gap) => gap > Math.max(rounding, noise)).length <= Math.max(1, MOST_PAYOUTS * gaps.length),
  );
}

/** The last decimal place that the prices use; 0 beyond the sixth. */
function tickOf(prices: Float64Array): number {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-4;
  const perUnit = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].find((n) => prices.every((price) => isWhole(price * n)));
  return perUnit === undefined ? 0 : 1 / perUnit;
}
