import { describe, expect, it } from "vitest";
import { summaryOf } from "../../src/batch/summary.js";
import { studySections } from "../../src/cli/print/study.js";
import { amount } from "../../src/format/numbers.js";
import { compareSizing } from "../../src/index.js";
import { answerTable } from "../../src/present/answer.js";
import { positionsTable } from "../../src/present/sizing.js";
import { unitCaption } from "../../src/present/units.js";
import { renderReport } from "../../src/report/index.js";
import { PAPER_RULE } from "../../src/sizing/position-size.js";
import { positionOf } from "../../src/sizing/positions.js";
import { chartIn } from "../report/studies.js";
import { AMBIGUOUS, pageText, seriesOf, studyWith, terminalText } from "./studies.js";

const OPTIONS = { models: ["ewma+normal"], levels: [0.99] };
const money = await studyWith(seriesOf({ size: 6000, unit: "money" }), OPTIONS);
const doubtful = await studyWith(seriesOf({ size: 0.1, unit: "percent", warnings: [AMBIGUOUS] }), OPTIONS);

it("an amount is grouped, and keeps four digits at least", () => {
  expect([14299.72, -1234567.8, 143.004, 0.0143, NaN].map(amount)).toEqual([
    "14,300",
    "-1,234,568",
    "143.00",
    "0.01430",
    "-",
  ]);
});

describe.each([
  ["money", money, (x) => Math.round(x).toLocaleString("en-US"), /in money/, /profits in money.*prices/],
  ["a doubtful unit", doubtful, (x) => x.toPrecision(4), /in the file's own unit/, /in doubt.*--unit/],
])("a series in %s", (_, result, text, unit, refusal) => {
  const [risk] = result.tomorrow;
  const asPreset = { ...result, settings: { ...result.settings, preset: "rv-evt" } };

  it("shows the bare numbers, and says what they are in", () => {
    const table = answerTable(result);
    expect(table.rows[0].slice(2, 4)).toEqual([text(risk.valueAtRisk), text(risk.expectedShortfall)]);
    expect(table.caption).toMatch(unit);
    expect(pageText(renderReport(result))).toContain(`losing more than ${text(risk.valueAtRisk)} in one day`);
  });

  it("draws them unscaled, with no percent sign on an axis of returns", () => {
    const page = renderReport(result);
    const [{ returns }] = result.rolls;
    const [line, row] = result.series.unit === "money" ? ["profit", "Profits"] : ["return", "Returns"];
    expect(chartIn(page, "ewma+normal: long")[line]).toEqual(
      Array.from(returns, (x) => Number(x.toPrecision(5))),
    );
    expect(pageText(page)).not.toMatch(/"xKind":"date"[^}]*"yUnit":"%"|shown in percent/);
    expect(new RegExp(`${row}, in .*? Tests`).exec(pageText(page))[0]).not.toContain("%");
  });

  it("is not sized, by the command's rule or the paper's", () => {
    expect(() => positionOf(risk, result.series, PAPER_RULE)).toThrow(refusal);
    for (const shown of [terminalText(...studySections(asPreset)), pageText(renderReport(asPreset))]) {
      expect(shown).toMatch(refusal);
      expect(shown).not.toContain("rounded down");
    }
  });
});

it("trades are not sized by an ES in money", () => {
  const trades = [{ date: money.rolls[0].dates[5], side: "long", profit: -1 }];
  expect(() => compareSizing(trades, money.rolls[0], { ...PAPER_RULE, unit: "money" })).toThrow(/in money/);
});

it("a batch's summary claims no unit that is in doubt", () => {
  expect([money, doubtful].map((result) => summaryOf("A", result).split(",")[8])).toEqual(["money", ""]);
});

describe("a large log loss", () => {
  const risk = { side: "long", level: 0.99, valueAtRisk: Math.LN2, expectedShortfall: Math.log(4) };

  it("is given as a share of the position too", () => {
    expect(unitCaption([risk, { ...risk, side: "short" }], "fraction")).toBe(
      "VaR and ES are losses in log return. " +
        "The 99% VaR of 69.31% is 50.00% of a long position's value, and the ES of 138.63% is 75.00%. " +
        "The 99% VaR of 69.31% is 100.00% of a short position's value, and the ES of 138.63% is 300.00%.",
    );
    const inPercent = { ...risk, valueAtRisk: 69.3147, expectedShortfall: 138.63 };
    expect(unitCaption([inPercent], "percent")).toContain("69.31% is 50.00%");
    expect(unitCaption([risk], "percent")).toBeUndefined();
  });

  it("gets no contracts from 100% on, and the table says why", () => {
    const position = positionOf({ ...risk, status: "ok" }, { unit: "fraction" }, PAPER_RULE);
    expect(position.contracts).toBeNaN();
    expect(positionsTable("", [position], PAPER_RULE, "daily").caption).toContain("100% or more");
  });
});
