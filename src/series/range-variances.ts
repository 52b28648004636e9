import { logRatios } from "../core/realized.js";

/** Parkinson's variance of each high and low. */
export function rangeVariances(high: Float64Array, low: Float64Array): Float64Array {
  const ranges = logRatios(high, low);
  for (let i = 0; i < ranges.length; i++) ranges[i] *= ranges[i] / (4 * Math.LN2);
  return ranges;
}
