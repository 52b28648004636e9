// The size and the spacing of a series' moves, measured so that a few wrong values do not matter.
import { DAY, isWeekend } from "../calendar.js";
import { select } from "../median.js";

const TRADING_DAYS = 252;
export const CALENDAR_DAYS = 365;

/** Moves are cut off at this quantile of their sizes, which takes 4% off a normal deviation. */
const CUT_OFF = 0.95;

/** The value that this share of `values` lies below; NaN if there are none. */
export function quantile(values: Float64Array, share: number): number {
  if (values.length === 0) return Number.NaN;
  const [copy, rank] = [values.slice(), Math.floor(share * (values.length - 1))];
  select(copy, rank);
  return copy[rank];
}

/** The change from each value to the next. */
export function steps(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, i) => value - values[i]);
}

/** The sizes of the moves. A zero is left out, since a closed day is not a calm one. */
export function sizesOf(moves: Float64Array): Float64Array {
  const sizes = new Float64Array(moves.length);
  let count = 0;
  for (let i = 0; i < moves.length; i++) if (Math.abs(moves[i]) > 0) sizes[count++] = Math.abs(moves[i]);
  return sizes.subarray(0, count);
}

/** The winsorized root mean square of the moves; NaN if nothing moves. */
export function robustSize(moves: Float64Array): number {
  const sizes = sizesOf(moves);
  const largest = quantile(sizes, CUT_OFF);
  return Math.sqrt(sizes.reduce((sum, size) => sum + Math.min(size, largest) ** 2, 0) / sizes.length);
}

/** Rows in a year, from their stamps in any order. Rows without dates are taken to be trading days. */
export function periodsPerYear(stamps: Float64Array | undefined): number {
  if (stamps === undefined) return TRADING_DAYS;
  const days = stamps.map((stamp) => Math.floor(stamp / DAY)).sort();
  const usual = quantile(sizesOf(steps(days)), 0.5);
  if (usual > 4) return CALENDAR_DAYS / usual;
  return days.filter(isWeekend).length > days.length / 4 ? CALENDAR_DAYS : TRADING_DAYS;
}
