import { Filter } from "../models/filter";

/**
 * Whether an ES is of a size that its window can support. A filter that has seen a peg begin can decay to
 * nothing, and one that has seen a peg break can explode; nobody should size a position from either.
 */
export function isPlausible(shortfall: f64, p: f64, horizon: i32, filter: Filter): bool {
  const daily = shortfall / Math.sqrt(horizon);
  const deviation = filter.windowDeviation;
  if (daily <= 0.01 * deviation) return false;
  // The limit is higher for a level so rare that the window expects less than one such loss. The largest
  // move is never below the deviation, so the first comparison only saves a pass over the window.
  const factor = 20 * Math.max(1, 1 / (p * filter.days));
  return daily < factor * deviation || daily < factor * largestMove(filter);
}

function largestMove(filter: Filter): f64 {
  let largest = 0.0;
  for (let t = 0; t < filter.days; t++) largest = Math.max(largest, Math.abs(filter.window[t]));
  return largest;
}
