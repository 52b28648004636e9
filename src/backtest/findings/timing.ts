import { runTimingTests, type Timing } from "../../core/hit-tests.js";
import type { BacktestSettings } from "../options.js";
import type { Sample } from "../sample.js";

/** Fewer could not resolve the smallest size at which these tests are held. */
const FEWEST_SHUFFLES = 1999;
/** A test stops early once its p-value is sure to be above this. */
const LARGE_P = 0.025;

/** Whether the hits fell on other days than chance would pick, given their number. */
export function timingOf(sample: Sample, { simulations, seed }: BacktestSettings): Timing {
  const hits = sample.hitDays.length;
  if (hits === 0 || hits === sample.rows.length)
    return { closeness: 1, lulls: 1, dynamicQuantile: 1, lowForecasts: 1 };
  const shuffles = Math.max(simulations, FEWEST_SHUFFLES);
  const enough = Math.ceil(shuffles * LARGE_P);
  return runTimingTests(sample, { shuffles, enough, seed });
}
