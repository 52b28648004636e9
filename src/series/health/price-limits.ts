// The daily price limits of exchanges. Sizes here are those of simple returns.
import type { Unit } from "../series.js";

const LIMITS = [0.05, 0.07, 0.1, 0.15, 0.2, 0.3];
export const LOWEST_LIMIT = LIMITS[0];
/** Rounding to the tick leaves a move at the limit within this share of it. */
const SLACK = 0.015;
const FEWEST_AT_LIMIT = 3;

/** The size of a log return as a simple one. A profit in money has none. */
export function simpleSizeOf(move: number, unit: Unit): number {
  return unit === "money" ? 0 : Math.abs(Math.expm1(move / (unit === "percent" ? 100 : 1)));
}

export function isAt(size: number, limit: number): boolean {
  return Math.abs(size / limit - 1) <= SLACK;
}

/** The limit of some exchange that a move of this size stops at. */
export function limitAt(size: number): number | undefined {
  return LIMITS.find((limit) => isAt(size, limit));
}

export function isPast(size: number, limit: number): boolean {
  return size > limit * (1 + 4 * SLACK);
}

/** The limit at which moves pile up and which few pass, or Infinity if the market shows none. */
export function priceLimit(sizes: readonly number[]): number {
  const isLimit = (limit: number): boolean => {
    const at = sizes.filter((size) => isAt(size, limit)).length;
    return at >= FEWEST_AT_LIMIT && at > sizes.filter((size) => isPast(size, limit)).length;
  };
  return LIMITS.findLast(isLimit) ?? Infinity;
}
