// A backtest as study.json holds it.
import type { Ranking } from "../../backtest/compare.js";
import type { Test } from "../../backtest/tests.js";
import type { TrafficLight } from "../../backtest/var-tests.js";
import { HIT_TESTS } from "../../core/hit-tests.js";
import { SIDES } from "../../series/series.js";
import type { StudyBacktest } from "../types.js";
import { count, each, flag, level, number, oneOf, optional, record, type Shape, text } from "./shapes.js";

/** A test has either its numbers or a reason, which one record cannot say. */
export const test = record<Pick<Test, keyof Test>>({
  ...each(["statistic", "df", "pValue", "monteCarloPValue"], optional(number)),
  ...each(["reason", "caution"], optional(text)),
}) as Shape<Test>;

export const backtest: Shape<StudyBacktest> = record<StudyBacktest>({
  model: text,
  side: oneOf(SIDES),
  level,
  ...each(["horizon", "days", "hits"], count),
  ...each(["expectedHits", "successRate", "quantileLoss"], number),
  ...each(["shortfallHits", "jointLoss"], optional(number)),
  statuses: record(each(["ok", "repaired", "carried", "failed"], count)),
  verdict: text,
  ...each([...HIT_TESTS, "shortfallBootstrap", "acerbiSzekely", "calibration"], test),
  trafficLight: record<TrafficLight>({ probability: number, zone: oneOf(["green", "yellow", "red"]) }),
  ranking: optional(
    record<Ranking>({
      rank: count,
      by: oneOf(["joint", "quantile"]),
      ...each(["days", "meanLoss", "pValue"], number),
      included: flag,
      dieboldMariano: test,
    }),
  ),
});
