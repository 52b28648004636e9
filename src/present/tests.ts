// Every test of a backtest, with a row for each model.
import type { Test } from "../backtest/tests.js";
import { fixed, pValue, significant } from "../format/numbers.js";
import type { TextTable } from "../format/table.js";
import type { StudyBacktest } from "../study/types.js";
import { zoneOf } from "./backtests.js";
import { SHORTFALL_TESTS, type TestEntry } from "./test-meanings.js";

const shownP = (test?: Test): string => pValue(test?.monteCarloPValue ?? test?.pValue);

export function testTable(title: string, tests: TestEntry[], results: StudyBacktest[]): TextTable {
  const reasons = tests.flatMap(({ key, column }) => {
    const reason = results.find((result) => result[key].reason)?.[key].reason;
    return reason ? `${column} (${reason[0].toLowerCase()}${reason.slice(1, -1)})` : [];
  });
  return {
    title,
    header: ["model", ...tests.map(({ column }) => column)],
    rows: results.map((result) => [result.model, ...tests.map(({ key }) => shownP(result[key]))]),
    caption:
      reasons.length > 0
        ? `A dash is a test that these days do not allow: ${reasons.join("; ")}.`
        : undefined,
  };
}

export function statisticsTable(tests: TestEntry[], results: StudyBacktest[]): TextTable {
  const cell = ({ statistic, df, pValue: p }: Test): string =>
    df === undefined ? fixed(statistic, 2) : `${fixed(statistic, 2)} (${pValue(p)})`;
  return {
    header: ["model", ...tests.map(({ column }) => column)],
    rows: results.map((result) => [result.model, ...tests.map(({ key }) => cell(result[key]))]),
    caption: "In brackets: the asymptotic χ² p-value, where the test has one.",
  };
}

/** The tests of ES, then the comparisons between models and the measures that are no tests. */
export function otherMeasuresTable(title: string, results: StudyBacktest[]): TextTable {
  const tests = testTable(title, SHORTFALL_TESTS, results);
  return {
    ...tests,
    header: [
      ...tests.header,
      "quantile loss",
      "joint loss",
      "confidence set",
      "Diebold–Mariano",
      "success rate",
      "traffic light",
    ],
    rows: results.map((result, i) => {
      const { quantileLoss, jointLoss } = rankedLosses(result);
      return [
        ...tests.rows[i],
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
