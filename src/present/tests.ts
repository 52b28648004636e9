// Every test of a backtest, with a row for each model.
import type { RankedBacktest } from "../backtest/compare.js";
import type { Test } from "../backtest/tests.js";
import { fixed, MISSING, pValue } from "../format/numbers.js";
import type { TextTable } from "../format/table.js";
import { SHORTFALL_TESTS, type TestEntry } from "./test-meanings.js";

const shownP = (test?: Test): string => pValue(test?.monteCarloPValue ?? test?.pValue);

export function testTable(title: string, tests: TestEntry[], results: RankedBacktest[]): TextTable {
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

export function statisticsTable(tests: TestEntry[], results: RankedBacktest[]): TextTable {
  const cell = ({ statistic, df, pValue: p }: Test): string =>
    df === undefined ? fixed(statistic, 2) : `${fixed(statistic, 2)} (${pValue(p)})`;
  return {
    header: ["model", ...tests.map(({ column }) => column)],
    rows: results.map((result) => [result.model, ...tests.map(({ key }) => cell(result[key]))]),
    caption: "In brackets: the asymptotic χ² p-value, where the test has one.",
  };
}

/** The tests of ES, then the comparisons between models and the measures that are no tests. */
export function otherMeasuresTable(title: string, results: RankedBacktest[]): TextTable {
  const tests = testTable(title, SHORTFALL_TESTS, results);
  return {
    ...tests,
    header: [...tests.header, "confidence set", "Diebold–Mariano", "success rate", "traffic light"],
    rows: results.map(({ ranking, successRate, trafficLight, days }, i) => [
      ...tests.rows[i],
      pValue(ranking?.pValue),
      shownP(ranking?.dieboldMariano),
      fixed(successRate, 3),
      days > 0 ? trafficLight.zone : MISSING,
    ]),
  };
}
