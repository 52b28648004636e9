import { daysAbove, mean } from "../core/columns.js";
import { dailyLosses } from "../core/losses.js";
import { checkKeys } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Status } from "../rolling/results.js";
import type { Side } from "../series/series.js";
import { type Finding, findingsOn } from "./findings/findings.js";
import { type MissingDays, missingDays } from "./findings/missing-days.js";
import {
  BACKTEST_OPTIONS,
  type BacktestOptions,
  type BacktestSettings,
  backtestSettings,
} from "./options.js";
import { doubtOnPit, doubtOnShortfall } from "./pit-doubts.js";
import { type PitTests, pitTests } from "./pit-tests.js";
import { type BacktestInput, type Sample, samplesOf } from "./sample.js";
import { type ShortfallTests, shortfallTests } from "./shortfall-tests.js";
import type { Test } from "./tests.js";
import { durationWeibull, type HitTestName, hitTests, type TrafficLight, trafficLight } from "./var-tests.js";
import { verdictOn } from "./verdict.js";

export type Counts = Pick<Backtest, "days" | "hits" | "expectedHits" | "shortfallHits">;

export interface Backtest extends Record<HitTestName, Test>, ShortfallTests, PitTests {
  side: Side;
  level: number;
  horizon: number;
  /** The days tested. Over a longer horizon, this and the tests are of the first offset. */
  days: number;
  hits: number;
  expectedHits: number;
  /** Losses beyond ES. */
  shortfallHits?: number;
  /** How many forecasts had each status. The failed ones were dropped. */
  statuses: Record<Status, number>;
  /** Over a longer horizon: the counts of every offset together, on which the findings rest. */
  allOffsets?: Counts;
  /** The days that have an outcome but no forecast, at every offset. */
  missing?: MissingDays;
  /** What was found, as in "too many hits, clustered hits". Otherwise "held up", or why it cannot be told. */
  verdict: string;
  /** Each fault that was looked for, with the p-value that decides it. */
  findings: Finding[];
  /** What casts doubt on the `pit` that was given. */
  notes?: string[];
  durationWeibull: Test<{ shape: number }>;
  trafficLight: TrafficLight;
  /** The smaller of rate/p and p/rate. */
  successRate: number;
  quantileLoss: number;
  jointLoss?: number;
}

/** Tests forecasts of VaR, and of ES if given, against what happened. */
export function backtest(
  input: BacktestInput,
  options: BacktestOptions & Pick<BacktestInput, "horizon"> = {},
): Backtest {
  checkKeys(options, [...BACKTEST_OPTIONS, "horizon"], "backtest");
  const samples = samplesOf(options.horizon === undefined ? input : { ...input, horizon: options.horizon });
  const [sample] = samples;
  if (sample.rows.length === 0) {
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `There is no day to test: ${input.returns.length} returns, ${sample.statuses.failed} with a failed forecast. Give days that have both.`,
    );
  }
  const settings = backtestSettings(options);
  return testModels([samples], settings)[0];
}

/** Takes, for each model, a sample for each offset of the horizon. All are of one level. */
export function testModels(models: Sample[][], settings: BacktestSettings): Backtest[] {
  const firsts = models.map(([first]) => first);
  return hitTests(firsts, settings).map((ofHits, i) => testSamples(models[i], ofHits, settings));
}

function testSamples(
  samples: Sample[],
  ofHits: Record<HitTestName, Test>,
  settings: BacktestSettings,
): Backtest {
  const [sample] = samples;
  const { level, side, horizon, p, losses, valueAtRisk, shortfall, statuses } = sample;
  const [counts, allOffsets] = [countsOf([sample]), countsOf(samples)];
  const { days, hits } = counts;
  const doubt = doubtOnPit(samples);
  const tests = {
    ...ofHits,
    durationWeibull: durationWeibull(sample, settings),
    ...shortfallTests(sample, settings),
    ...pitTests(sample, settings, doubt),
  };
  const trusted = doubt ? samples.map((own) => ({ ...own, pit: undefined })) : samples;
  const findings = findingsOn(trusted, tests, settings);
  const note = doubt ?? (sample.pit && doubtOnShortfall(findings, tests.shortfallBootstrap));
  const missing = missingDays(samples);
  return {
    side,
    level,
    horizon,
    ...counts,
    statuses,
    ...(horizon > 1 && { allOffsets }),
    ...(missing && { missing }),
    verdict: verdictOn(findings, allOffsets.expectedHits / samples.length, missing),
    findings,
    ...(note && { notes: [note] }),
    ...tests,
    trafficLight: trafficLight(hits, days, p),
    successRate: Math.min(hits / (days * p), (days * p) / hits),
    quantileLoss: mean(dailyLosses(losses, p, valueAtRisk)),
    ...(shortfall && { jointLoss: mean(dailyLosses(losses, p, valueAtRisk, shortfall)) }),
  };
}

function countsOf(samples: Sample[]): Counts {
  const total = (count: (sample: Sample) => number): number =>
    samples.reduce((sum, sample) => sum + count(sample), 0);
  const days = total(({ rows }) => rows.length);
  const beyondShortfall = ({ losses, shortfall }: Sample): number =>
    shortfall ? daysAbove(losses, shortfall).length : 0;
  return {
    days,
    hits: total(({ hitDays }) => hitDays.length),
    expectedHits: Number((days * samples[0].p).toPrecision(12)),
    ...(samples[0].shortfall && { shortfallHits: total(beyondShortfall) }),
  };
}
