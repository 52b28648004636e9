// See assembly/backtest/ and assembly/resample/null-laws.ts for what each of these computes.
import { withWorkspace } from "./workspace.js";

export function weibullFit(hitDays: number[], days: number): { statistic: number; shape: number } {
  return withWorkspace((space) => {
    const [statistic, shape] = space.take(
      space.kernel.weibullFit(space.put(hitDays), hitDays.length, days),
      2,
    );
    return { statistic, shape };
  });
}

export function calibrationStatistic(
  losses: Float64Array,
  valueAtRisk: Float64Array,
  shortfall: Float64Array,
  p: number,
): number {
  return withWorkspace((space) =>
    space.kernel.calibration(
      space.put(losses),
      space.put(valueAtRisk),
      space.put(shortfall),
      losses.length,
      p,
    ),
  );
}

export function berkowitzFit(
  pit: Float64Array,
  days: number,
  p: number,
): { statistic: number; mean: number; sd: number } {
  return withWorkspace((space) => {
    const [statistic, mean, sd] = space.take(
      space.kernel.berkowitzFit(space.put(pit), pit.length, days, p),
      3,
    );
    return { statistic, mean, sd };
  });
}

export function violationAutocorrelation(
  tailDays: number[],
  violations: Float64Array,
  days: number,
  p: number,
): number {
  return withWorkspace((space) =>
    space.kernel.violationAutocorrelation(
      space.put(tailDays),
      space.put(violations),
      tailDays.length,
      days,
      p,
    ),
  );
}

export function violationPValues(
  seen: number,
  count: number,
  days: number,
  p: number,
): { givenCount: number; overall: number } {
  return withWorkspace((space) => {
    const [givenCount, overall] = space.take(space.kernel.violationPValues(seen, count, days, p), 2);
    return { givenCount, overall };
  });
}

/** A value for each simulation. A statistic is NaN where it is undefined. */
export type NullLaws = Record<"durationWeibull" | "duEscancianoConditional" | "winsTies", Float64Array>;

export function simulateNullLaws(days: number, p: number, simulations: number, seed: number): NullLaws {
  return withWorkspace((space) => {
    const rows = space.take(space.kernel.simulateNullLaws(days, p, simulations, seed), 3 * simulations);
    const row = (index: number): Float64Array =>
      rows.subarray(index * simulations, (index + 1) * simulations);
    return { durationWeibull: row(0), duEscancianoConditional: row(1), winsTies: row(2) };
  });
}
