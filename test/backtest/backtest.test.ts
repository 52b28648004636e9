import { describe, expect, it } from "vitest";
import { simulate } from "../../bench/rejections.js";
import { varianceLosses } from "../../src/backtest/variance-losses.js";
import { backtest, compareModels, dieboldMariano, modelConfidenceSet } from "../../src/index.js";
import { expectClose, expectError } from "../support/expect.js";
import { every, withHits } from "./twins.js";

const correct = simulate("correct", 1000, 0.975, 3);
const scaled = (factor) => ({
  ...correct,
  valueAtRisk: correct.valueAtRisk.map((x) => factor * x),
  expectedShortfall: correct.expectedShortfall.map((x) => factor * x),
});
const counted = (days, hits, level) => backtest(withHits(days, every(Math.floor(days / hits), hits), level));
const numbersIn = (value) => (typeof value === "object" ? Object.values(value).flatMap(numbersIn) : [value]);

describe("published figures", () => {
  it("Kupiec's statistic and p-value", () => {
    expect([15, 9, 3].map((hits) => counted(500, hits).kupiec.statistic.toFixed(2))).toEqual([
      "13.16",
      "2.61",
      "0.94",
    ]);
    expect(counted(500, 9).kupiec.pValue).toBeCloseTo(0.106, 3);
    expect(counted(1000, 9).kupiec.pValue).toBeCloseTo(0.7465, 4);
  });

  it("the success rate", () => expect(counted(1157, 52, 0.95).successRate).toBeCloseTo(0.8989, 4));

  it("the Basel zones", () => {
    const zones = [0, 4, 5, 9, 10].map((hits) => counted(250, hits).trafficLight.zone);
    expect(zones).toEqual(["green", "green", "yellow", "yellow", "red"]);
  });
});

describe("awkward samples", () => {
  it("a long sample with exactly its share of hits has Kupiec 0", () => {
    expect(counted(5000, 250, 0.95).kupiec.statistic).toBeCloseTo(0, 9);
  });

  it("with no hit, or one on the last day, undefined tests say why", () => {
    const none = counted(250, 0);
    expect(none.kupiec.statistic).toBeCloseTo(5.0252, 4);
    for (const key of [
      "independence",
      "durationCoverage",
      "shortfallBootstrap",
      "acerbiSzekely",
      "calibration",
    ])
      expect(none[key]).toEqual({ reason: expect.stringMatching(/hit/) });
    for (const key of ["independence", "durationIndependence", "shortfallBootstrap"])
      expect(counted(250, 1)[key]).toEqual({ reason: expect.stringMatching(/hit/) });
  });

  it.each([1, 2, 3, 19, 40])("%i days of no hits or all hits give no NaN", (days) => {
    for (const hits of [0, days]) {
      const result = backtest(withHits(days, every(1, hits), 0.99, (i) => 1.2 + i / 50));
      expect(numbersIn(result).filter((x) => typeof x === "number" && !Number.isFinite(x))).toEqual([]);
      expectClose(result.kupiec.statistic, -2 * days * Math.log(hits ? 0.01 : 0.99), 1e-9);
      expect(result.verdict).toMatch(hits ? /^too many hits/ : /^too few days to tell$/);
    }
  });

  it("no day is an error", () => expectError(() => backtest(withHits(0, [])), "TOO_LITTLE_DATA", /no day/));

  it("a negative VaR is an error that gives the convention, and the model", async () => {
    await expectError(() => backtest(scaled(-1)), "BAD_VALUE", /positive losses/);
    await expectError(() => compareModels({ correct, odd: scaled(-1) }), "BAD_VALUE", /^"odd": /);
  });

  it("a constant VaR costs DQ a degree of freedom", () => {
    const constant = { ...correct, valueAtRisk: Array(1000).fill(1.7) };
    expect([correct, constant].map((input) => backtest(input).dynamicQuantile.df)).toEqual([7, 6]);
  });

  it("a halved ES is rejected by all three tests", () => {
    const result = backtest({ ...correct, expectedShortfall: scaled(0.5).expectedShortfall });
    for (const key of ["shortfallBootstrap", "acerbiSzekely", "calibration"])
      expect(result[key].pValue).toBeLessThan(0.05);
    expect(result.verdict).toBe("ES too small");
  });

  it("a loss equal to VaR is no hit", () => expect(backtest(withHits(50, [9], 0.99, () => 1)).hits).toBe(0));
});

describe("the days tested", () => {
  const only = (keep) => {
    const [returns, valueAtRisk, expectedShortfall] = [
      correct.returns,
      correct.valueAtRisk,
      correct.expectedShortfall,
    ].map((values) => values.filter((_, day) => keep(day)));
    return { ...correct, returns, valueAtRisk, expectedShortfall };
  };

  const testsOf = ({ verdict: _, findings: _findings, allOffsets: _all, missing: _missing, ...tests }) =>
    tests;

  it("a horizon keeps every h-th day", () => {
    expect(testsOf(backtest(correct, { horizon: 3 }))).toEqual({
      ...testsOf(backtest(only((day) => day % 3 === 0))),
      horizon: 3,
    });
  });

  it("failed days are dropped and counted", () => {
    const status = Array.from({ length: 1000 }, (_, day) =>
      day < 30 ? "failed" : day < 35 ? "carried" : "ok",
    );
    const input = { ...correct, status, valueAtRisk: correct.valueAtRisk.slice().fill(NaN, 0, 30) };
    const statuses = { ok: 965, repaired: 0, carried: 5, failed: 30 };
    expect(testsOf(backtest(input))).toEqual({ ...testsOf(backtest(only((day) => day >= 30))), statuses });
    const ranked = compareModels({
      input,
      wide: scaled(2),
      dead: { ...correct, status: Array(1000).fill("failed") },
    });
    expect(ranked.map(({ model, days, ranking }) => [model, days, ranking?.days])).toEqual([
      ["input", 970, 970],
      ["wide", 1000, 970],
      ["dead", 0, undefined],
    ]);
  });

  it("days that are passed over are left out, and are not missing", () => {
    const passedOver = Array.from({ length: 100 }, (_, i) => 200 + i);
    const input = { ...correct, passedOver, status: Array(1000).fill("ok").fill("failed", 250, 300) };
    const expected = backtest(only((day) => day < 200 || day >= 300));
    expect(backtest(input)).toEqual(expected);
    expect(compareModels({ input })).toMatchObject([{ ...expected, ranking: { days: 900 } }]);
  });

  it.each([2, 7, 10])("a horizon of %i counts open days, so that no offset overlaps", (horizon) => {
    const isOpen = (day) => day % 7 < 5;
    const passedOver = [...correct.returns.keys()].filter((day) => !isOpen(day));
    expect(backtest({ ...correct, passedOver }, { horizon })).toEqual(backtest(only(isOpen), { horizon }));
  });

  it("forecasts that are given every h rows stay at one offset, whatever is passed over", () => {
    const status = Array.from({ length: 1000 }, (_, day) => (day % 5 === 0 ? "ok" : "failed"));
    const valueAtRisk = correct.valueAtRisk.map((value, day) => (day % 5 === 0 ? value : NaN));
    const input = { ...correct, valueAtRisk, status, horizon: 5 };
    const between = [...status.keys()].filter((day) => day % 5 > 0);
    for (const passedOver of [[203, 611], between])
      expect(backtest({ ...input, passedOver })).toEqual(backtest(input));
  });

  it.each([[[1000]], [[-1]], [[0.5]], [["3"]], [[true]], [7]])("passedOver %j is refused", (passedOver) =>
    expectError(() => backtest({ ...correct, passedOver }), "BAD_VALUE", /passedOver/),
  );

  it("the short side of negated returns is the long side", () => {
    const short = backtest({ ...correct, returns: correct.returns.map((r) => -r), side: "short" });
    expect(short).toEqual({ ...backtest(correct), side: "short" });
  });
});

describe("losses", () => {
  const [a, b] = [0, 300].map((start) => correct.returns.slice(start, start + 300).map(Math.abs));

  it.each(["range", "max"])("twins get one p-value, whatever the unit (%s)", (statistic) => {
    const pValues = (factor) => {
      const [x, y] = [a, b].map((losses) => losses.map((loss) => factor * loss));
      const set = modelConfidenceSet({ a: x, b: y, a2: x, b2: y }, { statistic });
      return Object.fromEntries(set.map(({ name, pValue }) => [name, pValue]));
    };
    const set = pValues(1);
    expect([set.a2, set.b2]).toEqual([set.a, set.b]);
    expect(Math.min(set.a, set.b)).toBeLessThan(1);
    expect(pValues(1e-8)).toEqual(set);
  });

  it("Diebold-Mariano is undefined for equal losses", () =>
    expect(dieboldMariano(a, a).reason).toMatch(/same/));

  it("variance losses skip missing forecasts, and QLIKE days without movement", () => {
    const { days, mse, mae, qlike } = varianceLosses(
      Float64Array.of(1, 2, NaN, 1),
      Float64Array.of(2, 1, 5, 0),
    );
    expectClose([days, mse, mae, qlike], [3, 11 / 3, 5 / 3, (0.25 + Math.LN2) / 2], 1e-12);
  });
});
