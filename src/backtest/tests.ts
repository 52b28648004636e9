import { kernel } from "../core/instance.js";

interface TestResult {
  statistic: number;
  df?: number;
  /** Asymptotic where there is a `df`, and in `duEscanciano`. Otherwise it is exact, or from a bootstrap. */
  pValue: number;
  /** From simulated independent hits. Prefer it: with few hits the asymptotic one is poor. */
  monteCarloPValue?: number;
  /** A reason not to rely on this test. */
  caution?: string;
}

/** A test's result with its own `Details`, or the reason why it is undefined on the data. */
export type Test<Details = unknown> =
  | (TestResult & Details & { reason?: undefined })
  | ({ [K in keyof (TestResult & Details)]?: undefined } & { reason: string });

export function chiSquareTest(statistic: number, df: number): TestResult {
  return { statistic, df, pValue: kernel().chiSquareSurvival(statistic, df) };
}
