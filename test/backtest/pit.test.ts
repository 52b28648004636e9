import { describe, expect, it } from "vitest";
import { simulateSums, simulateWithPit } from "../../bench/rejections.js";
import { PIT_TESTS } from "../../src/backtest/pit-tests.js";
import { backtest, compareModels } from "../../src/index.js";
import { expectClose, expectError } from "../support/expect.js";
import { seeded } from "../support/random.js";
import { referenceJson } from "../support/reference.js";
import { csvColumns, describeShared, sharedJson, sharedPath } from "../support/shared.js";
import { every, withHits } from "./twins.js";

const correct = simulateWithPit("correct", 1000, 0.975, 3);
const without = backtest({ ...correct, pit: undefined });
const ofShortfall = ({ findings }) => findings.find(({ name }) => name === "ES too small");

/** Hits at 99% on these days, with these tail probabilities. */
function withPit(days, hitDays, pitOf) {
  const pit = Array(days).fill(0.5);
  for (const [i, day] of hitDays.entries()) pit[day] = pitOf(i);
  return { ...withHits(days, hitDays, 0.99, () => 1.4), pit };
}

function expectReference(actual, expected) {
  for (const [key, value] of Object.entries(expected)) {
    if (value === null) expect(actual[key], key).toEqual({ reason: expect.any(String) });
    else if (typeof value === "number") expect(actual[key]).toBe(value);
    else
      for (const part of Object.keys(value))
        expectClose(actual[key][part], value[part], 1e-7, `${key}.${part}`);
  }
}

it.each(referenceJson("more-backtests.json"))(
  "the tests agree with the reference on $name",
  ({ input, expected }) => {
    const result = backtest(input);
    expectReference(result, expected);
    expect(result.notes).toBeUndefined();
  },
);

describeShared("the Weibull test agrees with the reference on market data", () => {
  const table = csvColumns(sharedPath("reference/backtest-input.csv"));
  it.each(sharedJson("reference/more-backtests.json").filter(({ data }) => data))(
    "of $columns",
    ({ columns, level, expected }) => {
      const [returns, valueAtRisk] = ["return", `${columns}_var`].map((name) => table[name].map(Number));
      expectReference(backtest({ returns, valueAtRisk, level }), expected);
    },
  );
});

describe("the tests' definitions", () => {
  it("severity keeps its digits over 600 tail days, where the sum of uniforms is nearly normal", () => {
    const at = (share) => backtest(withPit(1200, every(2, 600), () => 0.01 * share)).shortfallSeverity.pValue;
    expectClose(at(0.5), 0.5, 1e-9);
    expectClose(at(0.5 - 1 / Math.sqrt(12 * 600)), 0.158655, 1e-3);
  });

  it("severity is s^k/k! while the sum s of pit/p is under 1", () => {
    const { shortfallSeverity } = backtest(withPit(500, every(90, 5), () => 1e-5));
    expectClose(shortfallSeverity.pValue, 0.005 ** 5 / 120, 1e-9);
  });

  it("a pit of exactly 1 − level is no tail day, and one of 0 gives finite statistics", () => {
    const result = backtest(withPit(300, [5, 100, 200], (i) => [0, 0.01, 0.001234][i]));
    expect(result.shortfallSeverity.count).toBe(2);
    for (const name of PIT_TESTS) expect(Number.isFinite(result[name].statistic), name).toBe(true);
  });

  it("the conditional test is the plain sum over all days, with tail days at both ends", () => {
    const input = withPit(40, [0, 1, 4, 6, 20, 36, 38, 39], (i) => 0.0011 * (i + 1));
    const d = input.pit.map((u) => Math.max(1 - u / 0.01, 0) - 0.005);
    const c = (lag) => d.slice(lag).reduce((sum, x, t) => sum + x * d[t], 0) / (40 - lag);
    const expected = 40 * [1, 2, 3, 4, 5].reduce((sum, lag) => sum + (c(lag) / c(0)) ** 2, 0);
    expectClose(backtest(input).duEscancianoConditional.statistic, expected, 1e-10);
  });

  it("evenly spaced hits put the Weibull shape on its bound", () => {
    const { shape, statistic } = backtest(withHits(41, [0, 10, 20, 30, 40])).durationWeibull;
    expectClose([shape, statistic], [10, 8 * Math.LN10], 1e-9);
  });

  it("Monte Carlo p-values tell clustered hits from independent ones, and do not depend on the other models", () => {
    const clustered = simulateWithPit("clustered", 1000, 0.975, 3);
    const short = { ...correct, status: Array(1000).fill("ok").fill("failed", 0, 300) };
    const inputs = { correct, clustered, short };
    for (const result of compareModels(inputs)) {
      for (const name of ["durationWeibull", "duEscancianoConditional"]) {
        expect(result[name]).toEqual(backtest(inputs[result.model])[name]);
        expect(result[name].monteCarloPValue < 0.05, name).toBe(result.model === "clustered");
      }
    }
  });

  it.each([1, 2, 5, 6, 40])("%i days that all lie in the tail give no NaN", (days) => {
    for (const pitOf of [() => 0.005, () => 0, (i) => 0.009 / (1 + i)])
      expect(JSON.stringify(backtest(withPit(days, every(1, days), pitOf)))).not.toContain("null");
  });

  it("those that need pit say so", () => {
    for (const pit of [undefined, Array(1000).fill(NaN), Array(1000).fill(null)])
      for (const name of PIT_TESTS)
        expect(backtest({ ...correct, pit })[name]).toEqual({
          reason: expect.stringMatching(/pit.*have none/),
        });
  });
});

describe("ES too small", () => {
  it("rests on severity where there is a pit, even without ES, and else on the bootstrap", () => {
    const result = backtest(correct);
    expect(ofShortfall(result).pValue).toBe(result.shortfallSeverity.pValue);
    expect(ofShortfall(backtest({ ...correct, expectedShortfall: undefined }))).toEqual(ofShortfall(result));
    expect(ofShortfall(without).pValue).toBe(without.shortfallBootstrap.pValue);
    expect(backtest(withPit(500, every(160, 3), () => 1e-4)).verdict).toBe("ES too small");
  });

  it("combines the severity of every offset of a horizon", () => {
    const input = simulateSums("correct", 1500, 0.95, 2, 3);
    const ofOffset = (offset) => {
      const own = (values) => values.filter((_, day) => day % 3 === offset);
      const [returns, valueAtRisk, pit] = [input.returns, input.valueAtRisk, input.pit].map(own);
      return backtest({ returns, valueAtRisk, pit, level: 0.95 }).shortfallSeverity.pValue;
    };
    const [a, b, c] = [0, 1, 2].map(ofOffset).sort((x, y) => x - y);
    expectClose(ofShortfall(backtest(input)).pValue, Math.min(3 * a, 1.5 * b, c), 1e-12);
  });

  it("is still found in an ES that is far smaller than its pit implies, and a smaller gap gets a note", () => {
    const long = simulateWithPit("correct", 8000, 0.95, 1);
    const times = (factor) =>
      backtest({ ...long, expectedShortfall: long.expectedShortfall.map((x) => factor * x) });
    expect([ofShortfall(times(1)).found, times(1).notes]).toEqual([false, undefined]);
    expect(ofShortfall(times(0.8)).found).toBe(true);
    expect(ofShortfall(times(0.96)).found).toBe(false);
    expect(times(0.96).notes).toEqual([expect.stringMatching(/shortfallBootstrap finds its ES too small/)]);
  });
});

describe("a wrong pit", () => {
  it.each([
    ["of the other orientation", correct.pit.map((u) => 1 - u), /give 1 − pit/],
    ["in percent", correct.pit.map((u) => 100 * u), /row \d+.*not percentages/],
    ["below 0", correct.pit.with(7, -0.1), /-0.1 in row 8/],
    ["as text", Array.from(correct.pit, String), /row 1/],
    ["of another length", correct.pit.slice(1), /999 values of pit/],
  ])("%s is an error", (_, pit, message) =>
    expectError(() => backtest({ ...correct, pit }), "BAD_VALUE", message),
  );

  it.each([
    ["a row late", correct.pit.map((_, day) => correct.pit.at(day - 1)), /disagree/],
    ["of a narrower model", correct.pit.map((u) => u * u), /disagree/],
    ["of a wider model", correct.pit.map(Math.sqrt), /disagree/],
    ["that is noise", correct.pit.map(seeded(1).uniform), /disagree/],
    ["with two decimals", correct.pit.map((u) => Number(u.toFixed(2))), /too few decimals/],
    ["with a gap", correct.pit.with(7, NaN), /missing on 1 /],
  ])("%s leaves the verdict to the bootstrap, and says so", (_, pit, message) => {
    const result = backtest({ ...correct, pit });
    expect(result.findings).toEqual(without.findings);
    expect(result.notes).toEqual([expect.stringMatching(message)]);
    expect(result.duEscanciano.caution ?? result.duEscanciano.reason).toBe(result.notes[0]);
  });

  it("of the other orientation makes no finding out of gains where there is no hit", () => {
    const result = backtest({ ...withHits(500, []), pit: Array(500).fill(0.5).fill(1e-6, 100, 104) });
    expect([ofShortfall(result).found, result.notes.length]).toEqual([false, 1]);
  });
});
