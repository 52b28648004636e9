// The tests that read each day's tail probability u. A tail day has u < p, and its violation is H = 1 − u/p.

import { daysAbove } from "../core/columns.js";
import { VIOLATION_LAGS } from "../core/constants.js";
import { kernel } from "../core/instance.js";
import { berkowitzFit, violationAutocorrelation, violationPValues } from "../core/tail-tests.js";
import { monteCarloPValue } from "./monte-carlo.js";
import type { BacktestSettings } from "./options.js";
import type { Sample } from "./sample.js";
import { chiSquareTest, type Test } from "./tests.js";

export const PIT_TESTS = [
  "shortfallSeverity",
  "duEscanciano",
  "duEscancianoConditional",
  "berkowitz",
] as const;

export interface PitTests {
  /** `count` is the number of tail days. */
  shortfallSeverity: Test<{ count: number }>;
  /** Prefer `exactPValue`: `pValue` is from the normal law. */
  duEscanciano: Test<{ exactPValue: number }>;
  duEscancianoConditional: Test;
  /** With a tail day, it gives the normal law that fits Φ⁻¹(pit) in the tail. */
  berkowitz: Test<{ mean?: number; sd?: number }>;
}

/** A probability that was rounded to 0 is read as this, so that its normal quantile is finite. */
const LEAST_PIT = 1e-12;

interface TailDays {
  days: number[];
  pit: Float64Array;
  violations: Float64Array;
  /** ΣH. */
  total: number;
}

function tailDaysOf(all: Float64Array, p: number): TailDays {
  // 1 − 0.99 is a hair over 0.01, which must not make a tail day of a `pit` of 0.01.
  const days = daysAbove(p - 1e-15, all);
  const pit = new Float64Array(days.map((day) => (all[day] > 1e-300 ? all[day] : LEAST_PIT)));
  const violations = pit.map((u) => 1 - u / p);
  return { days, pit, violations, total: violations.reduce((sum, value) => sum + value, 0) };
}

/** The p-value of `shortfallSeverity`, where it is defined. */
export function severityPValue(pit: Float64Array, p: number): number | undefined {
  const { days, total } = tailDaysOf(pit, p);
  return days.length > 0 ? violationPValues(total, days.length, days.length, p).givenCount : undefined;
}

/** `doubt` says why the verdict does not rest on the sample's `pit`. */
export function pitTests(sample: Sample, settings: BacktestSettings, doubt?: string): PitTests {
  const { pit, p } = sample;
  if (!pit?.length || pit.includes(NaN)) {
    const reason = doubt ?? "It needs each day's tail probability, pit, and the forecasts have none.";
    return Object.fromEntries(PIT_TESTS.map((name) => [name, { reason }])) as unknown as PitTests;
  }
  const days = pit.length;
  const tail = tailDaysOf(pit, p);
  const count = tail.days.length;
  const caution = doubt !== undefined && { caution: doubt };
  const z = (tail.total - (days * p) / 2) / Math.sqrt(days * p * (1 / 3 - p / 4));
  const duEscanciano = { statistic: z, pValue: kernel().normalCdf(-z), exactPValue: 1, ...caution };
  if (count === 0) {
    const reason = "It needs a day whose pit is under 1 − level.";
    return {
      shortfallSeverity: { reason },
      duEscanciano,
      duEscancianoConditional: { reason },
      berkowitz: { ...chiSquareTest(-2 * days * kernel().logOf(1 - p), 2), ...caution },
    };
  }
  const { givenCount, overall } = violationPValues(tail.total, count, days, p);
  const autocorrelation = violationAutocorrelation(tail.days, tail.violations, days, p);
  const fit = berkowitzFit(tail.pit, days, p);
  return {
    shortfallSeverity: { statistic: tail.total / count, count, pValue: givenCount, ...caution },
    duEscanciano: { ...duEscanciano, exactPValue: overall },
    duEscancianoConditional: Number.isFinite(autocorrelation)
      ? {
          ...chiSquareTest(autocorrelation, VIOLATION_LAGS),
          monteCarloPValue: monteCarloPValue("duEscancianoConditional", autocorrelation, sample, settings),
          ...caution,
        }
      : { reason: `It needs more than ${VIOLATION_LAGS} days.` },
    berkowitz: Number.isNaN(fit.statistic)
      ? { reason: "Every day lies at one point of the tail." }
      : { ...fit, ...chiSquareTest(fit.statistic, 2), ...caution },
  };
}
