// A window's returns, gathered once for all the checks on it.
import { median } from "../median.js";
import type { Series } from "../series.js";

/** The values on each side of a day that give the scale of its time. */
const NEIGHBOURS = 40;
const FEWEST_NEIGHBOURS = 10;

/** The days of a window on which the price moved, oldest first. */
export interface Moves {
  rows: number[];
  returns: Float64Array;
  sizes: Float64Array;
  /** The median size. For a normal law, one standard deviation is 1.5 of it. */
  usual: number;
}

export function movesOf({ returns: all }: Series, window: readonly number[]): Moves {
  const rows = window.filter((row) => all[row] !== 0);
  const [returns, sizes] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (let place = 0; place < rows.length; place++) {
    returns[place] = all[rows[place]];
    sizes[place] = Math.abs(returns[place]);
  }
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
  for (let step = -1; step <= 1; step += 2) {
    const count = Math.min(NEIGHBOURS, step < 0 ? place : values.length - 1 - place);
    let alike = 0;
    for (let i = 1; i <= count && count >= FEWEST_NEIGHBOURS; i++)
      if (values[place + step * i] >= least && 2 * ++alike > count) return false;
  }
  return true;
}
