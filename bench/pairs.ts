// Hot loops beside their JavaScript twins. A new row is one entry. The playground runs them too.

import { type DailySums, sumDays } from "../src/core/realized.js";
import { confidenceSetPValues, studentizedPValue } from "../src/core/resample.js";
import type { FilterSpec } from "../src/core/specs.js";
import { checkAgreement, checkPValues, flat } from "./agreement.js";
import { caviarProfile } from "./probes/caviar.js";
import { type Evaluate, withObjective } from "./probes/likelihood.js";
import { withNigAt } from "./probes/nig.js";
import { pooledPasses } from "./probes/pooled.js";
import { simulatedBars } from "./simulate.js";
import { confidenceSetTwin, studentizedTwin } from "./twins/bootstrap.js";
import { caviarProfileTwin } from "./twins/caviar.js";
import { garchTwin } from "./twins/garch.js";
import { nigTwin } from "./twins/nig.js";
import { type PooledPass, pooledTwin } from "./twins/pooled.js";
import { sumDaysTwin } from "./twins/realized.js";

export interface KernelRow {
  name: string;
  /** The hot loop that it stands for in the geometric mean. */
  loop?: string;
  /** The most that it may take, in warm tseries fits. */
  budget?: number;
  /** `run` answers in the kernel's order, or not at all if the peer is missing. */
  peer?: { name: string; target: number; run(): { seconds: number; answer: Float64Array } | undefined };
  /** Where the answers are p-values from so many resamples, and agree only within sampling error. */
  resamples?: number;
  /** Each side does the work `repeats` times (default once) and returns its answer in pieces. */
  prepare(): { kernel(): ArrayLike<number>[]; twin(): ArrayLike<number>[]; repeats?: number };
}

/** `sp500` is that index's daily returns. */
export const kernelPairs = (sp500: Float64Array): KernelRow[] => [
  {
    name: "Intraday aggregation, 2,854 × 240 simulated returns",
    loop: "aggregation",
    budget: 0.78,
    prepare() {
      const { returns, starts } = simulatedBars(2854, 240);
      const pieces = (s: DailySums): Float64Array[] => [s.rv, s.rq, s.bpv, s.rsPlus, s.rsMinus];
      return {
        kernel: () => pieces(sumDays(returns, starts)),
        twin: () => pieces(sumDaysTwin(returns, starts)),
      };
    },
  },
  {
    name: "Pooled filter, 1,000 simulated weekdays with realized variance",
    loop: "pooled",
    prepare: pooledPair,
  },
  {
    name: "GARCH likelihood and gradient, 1,000 S&P 500 days",
    loop: "GARCH",
    prepare() {
      const returns = sp500.slice(0, 1000);
      const spec: FilterSpec = {
        factory: "createGarch",
        law: "createNormalLaw",
        columns: [returns],
        settings: [0],
      };
      return likelihoodPair(spec, garchTwin(returns), [0.03, 0.02, 0.88, 0.09]);
    },
  },
  ...["symmetric", "asymmetric", "indirect"].map((name, form) => ({
    name: `CAViaR profile, ${name}, 48 values of β₂, 2,000 S&P 500 days`,
    loop: name === "indirect" ? "indirect CAViaR" : "CAViaR",
    prepare() {
      const losses = sp500.slice(0, 2000).map((r) => -100 * r);
      const memories = Array.from({ length: 48 }, (_, i) => (i + 1) / 7);
      const request = { losses, form, probability: 0.05, memories };
      return {
        kernel: () => Object.values(caviarProfile(request)),
        twin: () => Object.values(caviarProfileTwin(request)),
      };
    },
  })),
  {
    name: "NIG likelihood and gradient at two points, 1,456 S&P 500 days",
    loop: "NIG",
    prepare() {
      const returns = sp500.slice(0, 1456);
      const none = new Float64Array();
      const spec: FilterSpec = {
        factory: "createNigDaily",
        law: "createNormalLaw",
        columns: [returns, none, none],
        settings: [0, 0, 30, 0],
      };
      const a = [0.05, 1, 0.01, 0.3, 4, 0.05, 0.9, 2, 0.02, -0.1, 1, 0.01];
      const b = [0.02, 2, 0.02, 0.1, 3, 0.08, 0.5, 3, 0.01, 0.05, 2, 0.02];
      const twin = nigTwin(returns);
      const [ofA, ofB] = [new Float64Array(12), new Float64Array(12)];
      const repeats = 500;
      const repeat = (pass: () => ArrayLike<number>[]): ArrayLike<number>[] => {
        for (let i = 1; i < repeats; i++) pass();
        return pass();
      };
      return {
        kernel: () => withNigAt(spec, a, (run) => repeat(() => [run.evaluateTwo(0, a, b)])),
        twin: () => repeat(() => [[twin(a, ofA), twin(b, ofB)], ofA, ofB]),
        repeats,
      };
    },
  },
  {
    name: "ES bootstrap, 50 hits × 10,000 resamples",
    loop: "ES bootstrap",
    budget: 0.57,
    resamples: 10_000,
    prepare() {
      const values = sp500.slice(0, 50).map(Math.abs);
      return {
        kernel: () => [[studentizedPValue(values, 1, { resamples: 10_000, seed: 1 })]],
        twin: () => [[studentizedTwin(values, 1, 10_000, 1)]],
      };
    },
  },
  {
    name: "Confidence set, 7 models × 1,000 days × 5,000 resamples",
    budget: 3.8,
    resamples: 5000,
    prepare() {
      const losses = Array.from({ length: 7 }, (_, i) => sp500.slice(150 * i, 150 * i + 1000).map(Math.abs));
      return {
        kernel: () => [confidenceSetPValues(losses, true, { resamples: 5000, seed: 1 })],
        twin: () => [confidenceSetTwin(losses, 5000, 1)],
      };
    },
  },
];

function pooledPair(): ReturnType<KernelRow["prepare"]> {
  const [count, repeats] = [1000, 200];
  const bars = simulatedBars(count, 12);
  const returns = Float64Array.from({ length: count }, (_, day) =>
    bars.returns.subarray(bars.starts[day], bars.starts[day + 1]).reduce((a, b) => a + b),
  );
  const sizes = sumDays(bars.returns, bars.starts).rv.map(Math.sqrt);
  // Day 4, 5 January 1970, was a Monday.
  const dates = Float64Array.from({ length: count + 1 }, (_, t) => 4 + t + 2 * Math.floor(t / 5));
  const days = dates.slice(0, count);
  const spec: FilterSpec = {
    factory: "createPooled",
    law: "createNormalLaw",
    columns: [returns, sizes],
    dates: {
      days,
      before: days.map((_, t) => dates[Math.max(t - 1, 0)]),
      ahead: dates.slice(-2),
      horizon: 1,
    },
    settings: [-0.12],
  };
  const gaps = dates.map((_, t) => (t > 0 && t % 5 === 0 ? Math.sqrt(1.1) : 1));
  const twin = pooledTwin({ returns, sizes, gaps });
  const pieces = (pass: PooledPass): ArrayLike<number>[] => [
    [pass.leverage, pass.weekendFactor, pass.volatility],
    pass.residuals,
  ];
  return {
    kernel: () => pieces(pooledPasses(spec, repeats)),
    twin() {
      for (let i = 1; i < repeats; i++) twin();
      return pieces(twin());
    },
    repeats,
  };
}

/** Enough passes at a time that building the filter does not count. */
function likelihoodPair(
  spec: FilterSpec,
  twin: Evaluate,
  coordinates: number[],
): ReturnType<KernelRow["prepare"]> {
  const repeats = 1000;
  const point = Float64Array.from(coordinates);
  const run = (evaluate: Evaluate): ArrayLike<number>[] => {
    const gradient = new Float64Array(point.length);
    let value = 0;
    for (let i = 0; i < repeats; i++) value = evaluate(point, gradient);
    return [[value], gradient];
  };
  return { kernel: () => withObjective(spec, spec.columns[0].length, run), twin: () => run(twin), repeats };
}

/** Prepares a row, and throws unless its two sides agree. */
export function checkedPair(row: KernelRow): Required<ReturnType<KernelRow["prepare"]>> {
  const { kernel, twin, repeats = 1 } = row.prepare();
  if (row.resamples) checkPValues(row.name, flat(kernel()), flat(twin()), row.resamples);
  else checkAgreement(row.name, flat(kernel()), flat(twin()), 1e-9);
  return { kernel, twin, repeats };
}
