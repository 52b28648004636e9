import { HIT_TESTS, type HitResults, runHitTests } from "../core/hit-tests.js";
import { kernel } from "../core/instance.js";
import { weibullFit } from "../core/tail-tests.js";
import { monteCarloPValue } from "./monte-carlo.js";
import type { BacktestSettings } from "./options.js";
import type { Sample } from "./sample.js";
import { chiSquareTest, type Test } from "./tests.js";

export type HitTestName = (typeof HIT_TESTS)[number];

export interface TrafficLight {
  /** Of at most this many hits, from a correct model. */
  probability: number;
  zone: "green" | "yellow" | "red";
}

/** More models' regressors than this would not stay in the processor's cache. */
const MOST_SIMULATED_TOGETHER = 16;

/** Takes samples of one level. Those with equally many days share their simulations. */
export function hitTests(samples: Sample[], settings: BacktestSettings): Record<HitTestName, Test>[] {
  const results = new Map<Sample, HitResults>();
  return samples.map((sample) => {
    if (!results.has(sample)) {
      const alike = samples
        .filter((other) => other.rows.length === sample.rows.length && !results.has(other))
        .slice(0, MOST_SIMULATED_TOGETHER);
      for (const [i, own] of runHitTests(alike, sample.p, settings).entries()) results.set(alike[i], own);
    }
    return namedTests(results.get(sample) as HitResults, settings.moments);
  });
}

function namedTests(
  { statistics, monteCarlo, rank }: HitResults,
  moments: number,
): Record<HitTestName, Test> {
  const transitions = "It needs a hit, and a day without one, before the last day.";
  const durations = "There is no hit, and so no duration.";
  const facts: Record<HitTestName, [df: number, whyUndefined: string]> = {
    kupiec: [1, "There is no day to test."],
    independence: [1, transitions],
    conditionalCoverage: [2, transitions],
    dynamicQuantile: [rank, "It needs at least 19 days."],
    durationCoverage: [1, durations],
    durationIndependence: [moments - 1, "It needs two hits, and a day without one before the last of them."],
    durationConditional: [moments, durations],
  };
  const tests = HIT_TESTS.map((name, i): [HitTestName, Test] => {
    const [df, reason] = facts[name];
    return [
      name,
      Number.isNaN(statistics[i])
        ? { reason }
        : { ...chiSquareTest(statistics[i], df), monteCarloPValue: monteCarlo[i] },
    ];
  });
  return Object.fromEntries(tests) as Record<HitTestName, Test>;
}

/** A `shape` under 1 means that the hits cluster. */
export function durationWeibull(sample: Sample, settings: BacktestSettings): Test<{ shape: number }> {
  const { statistic, shape } = weibullFit(sample.hitDays, sample.rows.length);
  if (Number.isNaN(statistic)) return { reason: "It needs at least 3 hits." };
  return {
    ...chiSquareTest(statistic, 1),
    monteCarloPValue: monteCarloPValue("durationWeibull", statistic, sample, settings),
    shape,
  };
}

/** P(at most `hits`) and P(at least `hits`), for independent hits. */
export function binomialTails(hits: number, days: number, p: number): [number, number] {
  const { betaRatio } = kernel();
  return [
    hits >= days ? 1 : betaRatio(days - hits, hits + 1, 1 - p, p),
    hits === 0 ? 1 : betaRatio(hits, days - hits + 1, p, 1 - p),
  ];
}

/** The Basel Committee's zones (1996). */
export function trafficLight(hits: number, days: number, p: number): TrafficLight {
  const [probability] = binomialTails(hits, days, p);
  // On a handful of days even no hit at all has a high cumulative probability.
  return {
    probability,
    zone: probability < 0.95 || hits === 0 ? "green" : probability < 0.9999 ? "yellow" : "red",
  };
}
