// A window's returns, gathered once for all the checks on it.
import { median } from "../median.js";
import type { Series } from "../series.js";
import { gather } from "./layout.js";
import { sizesOf } from "./sizes.js";

/** The values on each side of a day that give the scale of its time. */
const NEIGHBOURS = 40;
const FEWEST_NEIGHBOURS = 10;

/** The days of a window on which the price moved, oldest first. */
export interface Moves {
  rows: readonly number[];
  returns: Float64Array;
  sizes: Float64Array;
  /** The median size. For a normal law, one standard deviation is 1.5 of it. */
  usual: number;
}

export function movesOf({ returns: all }: Series, window: readonly number[]): Moves {
  const rows = gather(all, window).includes(0) ? window.filter((row) => all[row] !== 0) : window;
  const returns = gather(all, rows);
  const sizes = sizesOf(returns);
  return { rows, returns, sizes, usual: median(sizes) };
}

/** The larger of the medians before and after a place, since a real crash is followed by large moves. */
export function scaleAround(values: Float64Array, place: number): number {
  const sides = [
    values.subarray(Math.max(place - NEIGHBOURS, 0), place),
    values.subarray(place + 1, place + 1 + NEIGHBOURS),
  ].filter((side) => side.length >= FEWEST_NEIGHBOURS);
  return sides.length > 0 ? Math.max(...sides.map(median)) : Infinity;
}

/** False only where a value cannot be so many times `scaleAround`. It spares the medians on nearly all days. */
export function mayStandOut(values: Float64Array, place: number, times: number): boolean {
  const least = values[place] / times;
  return (
    !isMostlyAtLeast(least, values, Math.max(place - NEIGHBOURS, 0), place) &&
    !isMostlyAtLeast(least, values, place + 1, Math.min(place + 1 + NEIGHBOURS, values.length))
  );
}

function isMostlyAtLeast(least: number, values: Float64Array, start: number, end: number): boolean {
  let count = 0;
  // Counting them all without a branch is three times as quick as stopping at half.
  for (let place = start; place < end; place++) count += Number(values[place] >= least);
  return end - start >= FEWEST_NEIGHBOURS && 2 * count > end - start;
}
