import { HIT_TEST_COUNT, HitTests } from "../backtest/hit-tests";
import { WeibullTest } from "../backtest/weibull";
import { Doubles, doubles } from "../doubles";
import { Random } from "../math/random";
import { ConfidenceSet } from "../resample/confidence-set";
import { HitTiming } from "../resample/hit-timing";
import { monteCarloPValues } from "../resample/monte-carlo";

export { berkowitzFit } from "../backtest/berkowitz";
export { violationAutocorrelation, violationPValues } from "../backtest/du-escanciano";
export { jointLosses, quantileLosses } from "../backtest/losses";
export { longRunSum } from "../math/sums";
export { timingPValues } from "../resample/hit-timing";
export { simulateNullLaws } from "../resample/null-laws";
export { sparseSumPValue, studentizedPValue } from "../resample/shortfall";

export function hitTestsOf(losses: Doubles, valueAtRisk: Doubles, days: i32, p: f64, moments: i32): HitTests {
  return new HitTests(losses, valueAtRisk, days, p, moments);
}

/** The statistics, their Monte Carlo p-values, and the rank of the dynamic quantile regression. */
export function runHitTests(
  tests: HitTests,
  hitDays: Doubles,
  hits: i32,
  simulations: i32,
  seed: f64,
): Doubles {
  const out = doubles(2 * HIT_TEST_COUNT + 1);
  tests.measure(hitDays, hits, out);
  out[2 * HIT_TEST_COUNT] = tests.dynamicQuantile.rank;
  monteCarloPValues(tests, out, simulations, new Random(seed), out.from(HIT_TEST_COUNT));
  return out;
}

/** The statistic, and the shape. */
export function weibullFit(hitDays: Doubles, hits: i32, days: i32): Doubles {
  const test = new WeibullTest(days);
  const out = doubles(2);
  out[0] = test.measure(hitDays, hits);
  out[1] = test.shape;
  return out;
}

export function hitTimingOf(losses: Doubles, valueAtRisk: Doubles, sorted: Doubles, days: i32): HitTiming {
  return new HitTiming(losses, valueAtRisk, sorted, days);
}

export function confidenceSetPValues(
  losses: Doubles,
  count: i32,
  days: i32,
  byRange: bool,
  resamples: i32,
  seed: f64,
): Doubles {
  const set = new ConfidenceSet(losses, count, days, resamples, seed);
  if (byRange) set.useRange();
  else set.useMax();
  return set.pValues;
}

/** This is Šidák's adjustment, 1 − (1 − p)^k, with the k that takes a p-value of `size` to `cutOff`. */
export function sidakPValue(pValue: f64, size: f64, cutOff: f64): f64 {
  return -Math.expm1((Math.log1p(-pValue) * Math.log1p(-cutOff)) / Math.log1p(-size));
}
