import { Doubles, doubles } from "../doubles";
import { betaRatio } from "../math/beta";
import { dot } from "../math/sums";
import { standardizeSample } from "./moments";

@unmanaged
class Correlation {
  count: f64;
  /** Pearson's r is NaN for a flat slot. */
  r: f64;
  /** The test is two-sided. */
  pValue: f64;
}

const CORRELATION_SIZE = i32(offsetof<Correlation>() / sizeof<f64>());

/** Returns the autocorrelations at lags 1 to `lags`. The values must have mean 0 and variance 1. */
export function autocorrelations(standardized: Doubles, count: i32, lags: i32): Doubles {
  const out = doubles(lags);
  for (let lag = 1; lag <= lags; lag++)
    out[lag - 1] = dot(standardized, standardized.from(lag), count - lag) / count;
  return out;
}

/**
 * Returns a `Correlation` for each slot and the next, over the days that have both. `returns` has a row of
 * slots for each day, NaN where one is missing.
 */
export function adjacentCorrelations(returns: Doubles, days: i32, slots: i32): Doubles {
  const out = doubles(CORRELATION_SIZE * slots);
  const earlier = doubles(days);
  const later = doubles(days);
  for (let slot = 0; slot + 1 < slots; slot++) {
    let count = 0;
    for (let day = 0; day < days; day++) {
      earlier[count] = returns[day * slots + slot];
      later[count] = returns[day * slots + slot + 1];
      count += i32(!isNaN(earlier[count] + later[count]));
    }
    standardizeSample(earlier, count);
    standardizeSample(later, count);
    const r = Math.max(-1, Math.min(1, dot(earlier, later, count) / count));
    const row = changetype<Correlation>(out.from(CORRELATION_SIZE * slot));
    row.count = count;
    row.r = r;
    row.pValue = count > 2 && !isNaN(r) ? betaRatio(0.5 * (count - 2), 0.5, 1 - r * r, r * r) : NaN;
  }
  return out;
}
