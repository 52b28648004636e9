import { withWorkspace } from "./workspace.js";

/** As assembly/backtest/hit-tests.ts orders them. */
export const HIT_TESTS = [
  "kupiec",
  "independence",
  "conditionalCoverage",
  "dynamicQuantile",
  "durationCoverage",
  "durationIndependence",
  "durationConditional",
] as const;

interface Hits {
  losses: Float64Array;
  valueAtRisk: Float64Array;
  hitDays: number[];
}

export interface HitResults {
  statistics: Float64Array;
  monteCarlo: Float64Array;
  /** Of the dynamic quantile regression. */
  rank: number;
}

/** The models have equally many days, so one simulation serves them all. */
export function runHitTests(
  models: Hits[],
  p: number,
  { moments, simulations, seed }: { moments: number; simulations: number; seed: number },
): HitResults[] {
  return withWorkspace((space) => {
    const { kernel } = space;
    const count = HIT_TESTS.length;
    const tests = kernel.hitTestsOf(models[0].losses.length, p, moments);
    let last = 0;
    const results = models.map(({ losses, valueAtRisk, hitDays }) => {
      const [ofLosses, ofRisk, ofHits] = [losses, valueAtRisk, hitDays].map((values) => space.put(values));
      last = kernel.testedModelOf(tests, ofLosses, ofRisk, ofHits, hitDays.length, last);
      return kernel.hitResultsOf(last);
    });
    kernel.simulateHitTests(tests, last, simulations, seed);
    return results.map((address) => {
      const out = space.take(address, 2 * count + 1);
      return {
        statistics: out.subarray(0, count),
        monteCarlo: out.subarray(count, 2 * count),
        rank: out[2 * count],
      };
    });
  });
}

/** See assembly/backtest/look-ahead.ts. */
export function lookAheadPValue({ losses, valueAtRisk }: Hits): number {
  return withWorkspace((space) =>
    space.kernel.lookAheadPValue(space.put(losses), space.put(valueAtRisk), losses.length),
  );
}

/** The p-values of assembly/resample/hit-timing.ts. */
export interface Timing {
  closeness: number;
  lulls: number;
  dynamicQuantile: number;
  lowForecasts: number;
}

export function runTimingTests(
  { losses, valueAtRisk, hitDays }: Hits,
  { shuffles, enough, seed }: { shuffles: number; enough: number; seed: number },
): Timing {
  return withWorkspace((space) => {
    const { kernel } = space;
    const timing = kernel.hitTimingOf(
      space.put(losses),
      space.put(valueAtRisk),
      space.put(valueAtRisk.toSorted()),
      losses.length,
    );
    const out = kernel.timingPValues(timing, space.put(hitDays), hitDays.length, shuffles, enough, seed);
    const [closeness, lulls, dynamicQuantile, lowForecasts] = space.take(out, 4);
    return { closeness, lulls, dynamicQuantile, lowForecasts };
  });
}
