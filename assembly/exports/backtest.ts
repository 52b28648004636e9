import { DynamicQuantileTest } from "../backtest/dynamic-quantile";
import { HitTests } from "../backtest/hit-tests";
import { WeibullTest } from "../backtest/weibull";
import { Doubles, doubles } from "../doubles";
import { ConfidenceSet } from "../resample/confidence-set";
import { HitTiming } from "../resample/hit-timing";
import { TestedModel } from "../resample/monte-carlo";

export { berkowitzFit } from "../backtest/berkowitz";
export { calibration } from "../backtest/calibration";
export { daysAbove, sumInOrder } from "../backtest/columns";
export { violationAutocorrelation, violationPValues } from "../backtest/du-escanciano";
export { lookAheadPValue } from "../backtest/look-ahead";
export { jointLosses, quantileLosses } from "../backtest/losses";
export { addMultiple, longRunSum } from "../math/sums";
export { timingPValues } from "../resample/hit-timing";
export { simulateHitTests } from "../resample/monte-carlo";
export { simulateNullLaws } from "../resample/null-laws";
export { sparseSumPValue, studentizedPValue } from "../resample/shortfall";

export function hitTestsOf(days: i32, p: f64, moments: i32): HitTests {
  return new HitTests(days, p, moments);
}

/** `others` is the model that was tested before it, or 0. */
export function testedModelOf(
  tests: HitTests,
  losses: Doubles,
  valueAtRisk: Doubles,
  hitDays: Doubles,
  hits: i32,
  others: usize,
): TestedModel {
  const dynamicQuantile = new DynamicQuantileTest(losses, valueAtRisk, tests.days);
  return new TestedModel(tests, dynamicQuantile, hitDays, hits, changetype<TestedModel | null>(others));
}

export function hitResultsOf(model: TestedModel): Doubles {
  return model.results;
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
