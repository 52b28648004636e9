// A backtest as study.json holds it.
import type { Counts } from "../../backtest/backtest.js";
import type { Finding, FindingName } from "../../backtest/findings/findings.js";
import type { MissingDays } from "../../backtest/findings/missing-days.js";
import { PIT_TESTS } from "../../backtest/pit-tests.js";
import type { Ranking } from "../../backtest/ranking.js";
import type { Test } from "../../backtest/tests.js";
import type { TrafficLight } from "../../backtest/var-tests.js";
import { HIT_TESTS } from "../../core/hit-tests.js";
import { SIDES } from "../../series/series.js";
import type { StudyBacktest } from "../types.js";
import {
  count,
  each,
  flag,
  level,
  listOf,
  number,
  oneOf,
  optional,
  record,
  type Shape,
  text,
} from "./shapes.js";

/** What only some tests give. */
const DETAILS = ["exactPValue", "count", "shape", "mean", "sd"] as const;
type Details = Record<(typeof DETAILS)[number], number>;

/** A test has either its numbers or a reason, which one record cannot say. */
export const test = record<Pick<Test<Details>, keyof Test<Details>>>({
  ...each(["statistic", "df", "pValue", "monteCarloPValue", ...DETAILS], optional(number)),
  ...each(["reason", "caution"], optional(text)),
}) as Shape<Test<Details>>;

const counts = { ...each(["days", "hits"], count), expectedHits: number, shortfallHits: optional(number) };

/** Any name is taken, since later releases add findings. */
const finding = record<Finding>({ name: text as Shape<FindingName>, pValue: number, found: flag });

export const backtest: Shape<StudyBacktest> = record<StudyBacktest>({
  model: text,
  side: oneOf(SIDES),
  level,
  horizon: count,
  ...counts,
  allOffsets: optional(record<Counts>(counts)),
  missing: optional(
    record<MissingDays>({
      ...each(["days", "hits"], count),
      ...each(["share", "meanLoss", "worstLoss"], number),
    }),
  ),
  ...each(["successRate", "quantileLoss"], number),
  jointLoss: optional(number),
  statuses: record(each(["ok", "repaired", "carried", "failed"], count)),
  verdict: text,
  findings: optional(listOf(finding)),
  ...each([...HIT_TESTS, "shortfallBootstrap", "acerbiSzekely", "calibration"], test),
  ...each(["durationWeibull", ...PIT_TESTS], optional(test)),
  notes: optional(listOf(text)),
  trafficLight: record<TrafficLight>({ probability: number, zone: oneOf(["green", "yellow", "red"]) }),
  ranking: optional(
    record<Ranking>({
      rank: count,
      by: oneOf(["joint", "quantile"]),
      ...each(["days", "meanLoss", "pValue"], number),
      ...each(["quantileLoss", "jointLoss"], optional(number)),
      included: flag,
      dieboldMariano: test,
    }),
  ),
});
