// Every test of a backtest, with a row for each model.
import type { Test } from "../backtest/tests.js";
import { fixed, pValue, significant } from "../format/numbers.js";
import type { TextTable } from "../format/table.js";
import type { StudyBacktest } from "../study/types.js";
import { zoneOf } from "./backtests.js";
import type { TestEntry } from "./test-meanings.js";

/** The most accurate that the test has. */
function shownP(test?: Test & { exactPValue?: number }): string {
  return pValue(test?.exactPValue ?? test?.monteCarloPValue ?? test?.pValue);
}

/** A study that was saved by an earlier version lacks some tests. */
export function testsIn(tests: TestEntry[], results: StudyBacktest[]): TestEntry[] {
  return tests.filter(({ key }) => results.some((result) => result[key]));
}

export function testTable(title: string, tests: TestEntry[], results: StudyBacktest[]): TextTable {
  const columnsByReason = new Map<string, string[]>();
  for (const { key, column } of tests) {
    const reason = results.find((result) => result[key]?.reason)?.[key]?.reason;
    if (reason) columnsByReason.set(reason, [...(columnsByReason.get(reason) ?? []), column]);
  }
  const reasons = [...columnsByReason].map(
    ([reason, columns]) => `${columns.join(", ")} (${reason[0].toLowerCase()}${reason.slice(1, -1)})`,
  );
  return {
    title,
    header: ["model", ...tests.map(({ column }) => column)],
    rows: results.map((result) => [result.model, ...tests.map(({ key }) => shownP(result[key]))]),
    caption:
      reasons.length > 0 ? `A dash is a test that could not be made: ${reasons.join("; ")}.` : undefined,
  };
}

export function statisticsTable(tests: TestEntry[], results: StudyBacktest[]): TextTable {
  const cell = (test?: Test): string =>
    fixed(test?.statistic, 2) + (test?.df === undefined ? "" : ` (${pValue(test.pValue)})`);
  return {
    header: ["model", ...tests.map(({ column }) => column)],
    rows: results.map((result) => [result.model, ...tests.map(({ key }) => cell(result[key]))]),
    caption: "In brackets: the asymptotic χ² p-value, where the test has one.",
  };
}

/** The comparisons between models, and the measures that are no tests. */
export function otherMeasuresTable(title: string, results: StudyBacktest[]): TextTable {
  return {
    title,
    header: [
      "model",
      "quantile loss",
      "joint loss",
      "confidence set",
      "Diebold–Mariano",
      "success rate",
      "traffic light",
    ],
    rows: results.map((result) => {
      const { quantileLoss, jointLoss } = rankedLosses(result);
      return [
        result.model,
        significant(quantileLoss),
        fixed(jointLoss, 3),
        pValue(result.ranking?.pValue),
        shownP(result.ranking?.dieboldMariano),
        fixed(result.successRate, 3),
        zoneOf(result),
      ];
    }),
  };
}

/** On the common days. A model's own losses are those only if it has no other days. */
function rankedLosses(result: StudyBacktest): { quantileLoss?: number; jointLoss?: number } {
  const { ranking, days } = result;
  return ranking?.days === days ? result : (ranking ?? {});
}
