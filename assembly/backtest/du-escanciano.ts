// The tests of Du and Escanciano (2017) read the cumulative violations H = max(1 − u/p, 0) of the tail probabilities
// u. On a tail day, where u < p, a correct model's H is uniform.
import { Doubles, doubles } from "../doubles";
import { add, both, lanes, mul, mulAdd, sub } from "../math/lanes";
import { dot, sum } from "../math/sums";

export const VIOLATION_LAGS = 5;

/** Returns the Box–Pierce statistic of H − p/2, from the tail days alone. It is NaN without one. */
export function violationAutocorrelation(
  tailDays: Doubles,
  violations: Doubles,
  count: i32,
  days: i32,
  p: f64,
): f64 {
  if (count === 0 || days <= VIOLATION_LAGS) return NaN;
  const centre = 0.5 * p;
  const all = sum(violations, count);
  const variance = (dot(violations, violations, count) - p * all) / days + centre * centre;
  let squares = 0.0;
  for (let lag = 1; lag <= VIOLATION_LAGS; lag++) {
    // A day stands in two products, unless it is within `lag` days of an end.
    let products = -p * all;
    for (let i = 0; i < count; i++) {
      const day = tailDays[i];
      if (day < lag) products += centre * violations[i];
      if (day >= days - lag) products += centre * violations[i];
      for (let earlier = i - 1; earlier >= 0 && day - tailDays[earlier] <= lag; earlier--)
        if (day - tailDays[earlier] === lag) products += violations[i] * violations[earlier];
    }
    const correlation = (products / (days - lag) + centre * centre) / variance;
    squares += correlation * correlation;
  }
  return days * squares;
}

/**
 * Returns two chances that ΣH reaches `seen`: given `count` tail days, and with a binomial number of them. A sum of j
 * uniforms passes x with the chance Gⱼ(x) = (x Gⱼ₋₁(x) + (j − x) Gⱼ₋₁(x − 1))/j, in which nothing cancels.
 */
export function violationPValues(seen: f64, count: i32, days: i32, p: f64): Doubles {
  const pValues = doubles(2);
  // It holds Gⱼ(seen − i) for each i, which is 1 where that is below zero.
  const points = i32(seen) + 1;
  const chances = doubles(points + 2);
  chances.from(points).fill(1, 2);
  let logMass = days * Math.log1p(-p);
  for (let j = 1; j <= days; j++) {
    let x = lanes(seen, seen - 1);
    for (let i = 0; i < points; i += 2, x = add(x, both(-2))) {
      const weighted = mulAdd(x, chances.pair(i), mul(sub(both(j), x), chances.pair(i + 1)));
      chances.setPair(i, mul(weighted, both(1.0 / j)));
    }
    logMass += Math.log(((days - j + 1) * p) / (j * (1 - p)));
    const mass = Math.exp(logMass);
    if (j === count) pValues[0] = Math.min(chances[0], 1);
    pValues[1] = Math.min(pValues[1] + mass * chances[0], 1);
    if (j >= count && j > days * p && mass <= 1e-17 * pValues[1]) break;
  }
  return pValues;
}
