import { describe, expect, it } from "vitest";
import { simulate } from "../../bench/rejections.js";
import { backtest, compareModels } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { hitsOf, mean } from "./twins.js";

const correct = simulate("correct", 1500, 0.99, 1);
const days = [...correct.returns.keys()];
const hits = hitsOf(correct);
const quiet = days.filter((day) => correct.returns[day] > 0);
const worstFirst = days.toSorted(
  (a, b) => correct.returns[a] / correct.valueAtRisk[a] - correct.returns[b] / correct.valueAtRisk[b],
);
const without = (blank, input = correct) => {
  const gaps = new Set(blank);
  return { ...input, status: days.map((day) => (gaps.has(day) ? "failed" : "ok")) };
};

describe("days without a forecast", () => {
  it("withhold a clean verdict once they are over 1%", () => {
    const verdicts = [15, 16].map((count) => backtest(without(quiet.slice(100, 100 + count))).verdict);
    expect(verdicts).toEqual(["held up", "too many days missing"]);
    expect(backtest(without(days.slice(0, 100))).verdict).toBe("too many days missing");
  });

  it("count at every offset of a horizon", () => {
    const blank = quiet.filter((day) => day % 2 === 1).slice(0, 16);
    expect(backtest({ ...without(blank), horizon: 2 })).toMatchObject({
      verdict: "too many days missing",
      missing: { days: 16 },
    });
  });

  it("have their losses reported, on the side tested", () => {
    const blank = [...worstFirst.slice(0, 3), ...quiet.slice(50, 67)];
    const losses = blank.map((day) => -correct.returns[day]);
    const { missing } = backtest(without(blank));
    expect(missing).toMatchObject({ days: 20, share: 20 / 1500, hits: 3, worstLoss: Math.max(...losses) });
    expectClose(missing.meanLoss, mean(losses), 1e-12);
    expectClose(backtest({ ...without(blank), side: "short" }).missing.meanLoss, -mean(losses), 1e-12);
    expect(backtest(correct).missing).toBeUndefined();
  });

  it.each([
    ["the one worst day", worstFirst.slice(0, 1)],
    ["the worst day among three others", [worstFirst[0], ...quiet.slice(9, 12)]],
    ["four of the mildest hits", worstFirst.filter((day) => hits[day]).slice(-4)],
    ["the worst 2%", worstFirst.slice(0, 30)],
  ])("are a finding if they are %s", (_, blank) => {
    expect(backtest(without(blank)).verdict).toContain("worst days missing");
  });
});

describe("the ranking", () => {
  const wide = {
    ...correct,
    valueAtRisk: correct.valueAtRisk.map((x) => 1.3 * x),
    expectedShortfall: correct.expectedShortfall.map((x) => 1.3 * x),
  };

  it("holds the losses of the common days, beside each model's own", () => {
    const blank = worstFirst.slice(0, 300);
    const results = compareModels({ wide, gappy: without(blank) });
    const full = results.find(({ model }) => model === "wide");
    const common = backtest(without(blank, wide));
    expect(full.ranking).toMatchObject({
      days: 1200,
      meanLoss: common.jointLoss,
      jointLoss: common.jointLoss,
      quantileLoss: common.quantileLoss,
    });
    expect(full.jointLoss).toBe(backtest(wide).jointLoss);
  });

  it("keeps half the days, however the models' gaps add up", () => {
    const results = compareModels({
      wide,
      early: without(days.slice(0, 600)),
      late: without(days.slice(800)),
      middle: without(days.slice(500, 700)),
    });
    expect(Object.fromEntries(results.map(({ model, ranking }) => [model, ranking?.days]))).toEqual({
      wide: 800,
      early: 800,
      middle: 800,
      late: undefined,
    });
  });
});
