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

export function runHitTests(
  {
    losses,
    valueAtRisk,
    hitDays,
    p,
  }: { losses: Float64Array; valueAtRisk: Float64Array; hitDays: number[]; p: number },
  { moments, simulations, seed }: { moments: number; simulations: number; seed: number },
): { statistics: Float64Array; monteCarlo: Float64Array; rank: number } {
  return withWorkspace((space) => {
    const { kernel } = space;
    const count = HIT_TESTS.length;
    const tests = kernel.hitTestsOf(space.put(losses), space.put(valueAtRisk), losses.length, p, moments);
    const out = space.take(
      kernel.runHitTests(tests, space.put(hitDays), hitDays.length, simulations, seed),
      2 * count + 1,
    );
    return {
      statistics: out.subarray(0, count),
      monteCarlo: out.subarray(count, 2 * count),
      rank: out[2 * count],
    };
  });
}

/** The p-values of assembly/resample/hit-timing.ts. */
export interface Timing {
  closeness: number;
  lulls: number;
  dynamicQuantile: number;
  lowForecasts: number;
}

export function runTimingTests(
  { losses, valueAtRisk, hitDays }: { losses: Float64Array; valueAtRisk: Float64Array; hitDays: number[] },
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
