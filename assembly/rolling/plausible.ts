import { Filter } from "../models/filter";

/** Days of trading that a filter needs after a suspension, to see what has changed. */
const RECOVERY_DAYS = 5;

/**
 * Whether an ES is of a size that its window can support. A filter that has seen a suspension decays to
 * nothing, and one that has seen a peg break can explode; nobody should size a position from either.
 */
export function isPlausible(shortfall: f64, p: f64, horizon: i32, filter: Filter, day: i32): bool {
  const daily = shortfall / Math.sqrt(horizon);
  const deviation = filter.windowDeviation;
  if (daily < 0.5 * deviation) return daily > 0.01 * deviation && !followsSuspension(filter, day);
  // The limit is higher for a level so rare that the window expects less than one such loss. The largest
  // move is never below the deviation, so the first comparison only saves a pass over the window.
  const factor = 20 * Math.max(1, 1 / (p * filter.days));
  return daily < factor * deviation || daily < factor * largestMove(filter);
}

function followsSuspension(filter: Filter, day: i32): bool {
  for (let t = max(day - RECOVERY_DAYS, 0); t < day; t++) if (filter.isSuspended(t)) return true;
  return false;
}

function largestMove(filter: Filter): f64 {
  let largest = 0.0;
  for (let t = 0; t < filter.days; t++) largest = Math.max(largest, Math.abs(filter.window[t]));
  return largest;
}
