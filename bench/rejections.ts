// How often each test and each finding rejects forecasts whose faults are known.
import { mean } from "../src/core/columns.js";
import { HIT_TESTS } from "../src/core/hit-tests.js";
import { type Backtest, type BacktestInput, backtest } from "../src/index.js";
import { xorshift } from "./twins/bootstrap.js";

export const CASES = ["correct", "VaR × 0.8", "VaR × 1.25", "clustered", "noisy", "ES × 0.8"] as const;
export type Case = (typeof CASES)[number];

const SHORTFALL_TESTS = [
  "shortfallBootstrap",
  "acerbiSzekely",
  "calibration",
  "shortfallSeverity",
  "berkowitz",
] as const;
const MONTE_CARLO_TESTS = [...HIT_TESTS, "durationWeibull", "duEscancianoConditional"] as const;
export const FINDINGS = [
  "too many hits",
  "too few hits",
  "clustered hits",
  "hits could be foreseen",
  "ES too small",
];
/** Of VaR and of ES. */
const FACTORS: Partial<Record<Case, [number, number]>> = {
  "VaR × 0.8": [0.8, 0.8],
  "VaR × 1.25": [1.25, 1.25],
  "ES × 0.8": [1, 0.8],
};
/** In the clustered case, the chance of a hit on the day after one. */
const REPEAT = 0.25;
/** In the noisy case, the chance of a hit is this many times p on one day in ten, and lower on the others. */
const NOISE = 7;

/** Of Student's t with 4 degrees of freedom: the loss exceeded with probability `p`, and the mean beyond it. */
function quantile(p: number): number {
  const root = Math.sqrt(4 * p * (1 - p));
  return Math.sign(0.5 - p) * 2 * Math.sqrt(Math.max(Math.cos(Math.acos(root) / 3) / root - 1, 0));
}

function shortfall(p: number): number {
  const squared = quantile(p) ** 2;
  return (0.375 * (1 + squared / 4) ** -2.5 * (4 + squared)) / (3 * p);
}

/** The chance of a loss above `x`. It is the inverse of `quantile`. */
function survival(x: number): number {
  const sine = x / Math.sqrt(4 + x * x);
  return ((1 - sine) ** 2 * (2 + sine)) / 4;
}

/**
 * The tail probability of the shock `x`, under a law that has this VaR and ES at `p`. Its tail is the true one beyond
 * the quantile at `aim`, moved and stretched.
 */
function pitOf(x: number, p: number, aim: number, risk: number, beyond: number): number {
  const threshold = quantile(aim);
  if (x <= risk) return p + ((1 - p) * (survival((x * threshold) / risk) - aim)) / (1 - aim);
  return (p / aim) * survival(threshold + ((x - risk) * (shortfall(aim) - threshold)) / (beyond - risk));
}

export function simulate(kind: Case, days: number, level: number, seed: number): BacktestInput {
  const { pit: _pit, ...input } = simulateWithPit(kind, days, level, seed);
  return input;
}

/** GARCH losses with t(4) shocks, and forecasts that know the true scale. */
export function simulateWithPit(kind: Case, days: number, level: number, seed: number): BacktestInput {
  const next = xorshift(seed);
  const uniform = (): number => (next() + 0.5) / 2 ** 32;
  const p = 1 - level;
  const [factor, shortfallFactor] = FACTORS[kind] ?? [1, 1];
  const [returns, valueAtRisk, expectedShortfall, pit] = [0, 1, 2, 3].map(() => new Float64Array(days));
  let [variance, hit] = [1, false];
  for (let day = 0; day < days; day++) {
    const chance: number = kind !== "clustered" ? p : hit ? REPEAT : (p * (1 - REPEAT)) / (1 - p);
    hit = uniform() < chance;
    const scale = Math.sqrt(variance / 2);
    const loss = scale * quantile(hit ? p * uniform() : p + (1 - p) * uniform());
    returns[day] = -loss;
    const aim = kind !== "noisy" ? p : uniform() < 0.1 ? NOISE * p : (p * (1 - 0.1 * NOISE)) / 0.9;
    valueAtRisk[day] = scale * (factor * quantile(aim));
    expectedShortfall[day] = scale * (shortfallFactor * shortfall(aim));
    pit[day] = pitOf(loss / scale, p, aim, valueAtRisk[day] / scale, expectedShortfall[day] / scale);
    variance = 0.05 + 0.05 * loss * loss + 0.9 * variance;
  }
  return { returns, valueAtRisk, expectedShortfall, pit, level };
}

/** Draws that stand for the law of a sum. The rate of hits at 99% is then off by about 1% of itself. */
const DRAWS = 1_000_000;
const sortedSums = new Map<number, Float64Array>();

function shocks(count: number, seed: number): Float64Array {
  const next = xorshift(seed);
  return Float64Array.from({ length: count }, () => quantile((next() + 0.5) / 2 ** 32));
}

/** Draws of a sum of `horizon` shocks, in rising order. */
function lawOfSum(horizon: number): Float64Array {
  if (!sortedSums.has(horizon)) {
    const draws = shocks(DRAWS * horizon, 987_654_321);
    const sums = new Float64Array(DRAWS);
    for (let i = 0; i < draws.length; i++) sums[i % DRAWS] += draws[i];
    sortedSums.set(horizon, sums.sort());
  }
  return sortedSums.get(horizon) as Float64Array;
}

function shareAbove(sorted: Float64Array, x: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > x) high = middle;
    else low = middle + 1;
  }
  return (sorted.length - low + 0.5) / (sorted.length + 1);
}

/**
 * Overlapping sums of `horizon` t(4) shocks. Each is multiplied by the scale known on its first day, which follows
 * the GARCH recursion on the shocks before. So the forecasts are exact, and every offset shares the shocks.
 */
export function simulateSums(
  kind: Case,
  days: number,
  level: number,
  seed: number,
  horizon: number,
): BacktestInput {
  const draws = shocks(days + horizon, seed);
  const law = lawOfSum(horizon);
  const tail = law.subarray(-Math.round((1 - level) * DRAWS));
  const [risk, beyond] = [tail[0], mean(tail)];
  const [factor, shortfallFactor] = FACTORS[kind] ?? [1, 1];
  const [returns, valueAtRisk, expectedShortfall, pit] = [0, 1, 2, 3].map(() => new Float64Array(days));
  let variance = 1;
  for (let day = 0; day < days; day++) {
    const scale = Math.sqrt(variance / 2);
    for (let step = 0; step < horizon; step++) returns[day] -= scale * draws[day + step];
    valueAtRisk[day] = scale * factor * risk;
    expectedShortfall[day] = scale * shortfallFactor * beyond;
    pit[day] = shareAbove(law, -returns[day] / (scale * factor));
    variance = 0.05 + 0.05 * (scale * draws[day]) ** 2 + 0.9 * variance;
  }
  return { returns, valueAtRisk, expectedShortfall, pit, level, horizon };
}

/** An undefined test does not reject. */
function rejectionsOf(result: Backtest, size: number): [row: string, rejected: boolean][] {
  const rejects = (pValue = 1): boolean => pValue <= size;
  const found = FINDINGS.map((finding): [string, boolean] => [finding, result.verdict.includes(finding)]);
  return [
    ...MONTE_CARLO_TESTS.flatMap((name): [string, boolean][] => [
      [`${name}, χ²`, rejects(result[name].pValue)],
      [`${name}, Monte Carlo`, rejects(result[name].monteCarloPValue)],
    ]),
    ...SHORTFALL_TESTS.map((name): [string, boolean] => [name, rejects(result[name].pValue)]),
    ["duEscanciano, normal", rejects(result.duEscanciano.pValue)],
    ["duEscanciano, exact", rejects(result.duEscanciano.exactPValue)],
    ...found,
    ["any finding", result.findings.some(({ found }) => found)],
  ];
}

/** The share of `samples` that each test rejects at `size`, and that get each finding. */
export function rejectionRates(
  kind: Case,
  days: number,
  level: number,
  samples: number,
  { horizon = 1, withPit = true, size = 0.05 } = {},
): Record<string, number> {
  const rates: Record<string, number> = {};
  for (let seed = 1; seed <= samples; seed++) {
    const { pit, ...input } =
      horizon > 1 ? simulateSums(kind, days, level, seed, horizon) : simulateWithPit(kind, days, level, seed);
    const result = backtest(withPit ? { ...input, pit } : input, { seed, resamples: 999 });
    for (const [row, rejected] of rejectionsOf(result, size))
      rates[row] = (rates[row] ?? 0) + Number(rejected) / samples;
  }
  return rates;
}
