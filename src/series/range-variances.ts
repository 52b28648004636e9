import { logRatios } from "../core/realized.js";

const PARKINSON_DIVISOR = 4 * Math.LN2;

/** Parkinson's variance of each high and low. */
export function rangeVariances(high: Float64Array, low: Float64Array): Float64Array {
  const ranges = logRatios(high, low);
  for (let i = 0; i < ranges.length; i++) ranges[i] *= ranges[i] / PARKINSON_DIVISOR;
  return ranges;
}

export function rangeOfVariance(variance: number): number {
  return Math.sqrt(PARKINSON_DIVISOR * variance);
}

/** The log range of each day, taken to include the close before it. */
export function trueRanges(high: Float64Array, low: Float64Array, previous: Float64Array): Float64Array {
  return logRatios(
    high.map((price, day) => Math.max(price, previous[day])),
    low.map((price, day) => Math.min(price, previous[day])),
  );
}
