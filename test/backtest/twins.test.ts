import { describe, expect, it } from "vitest";
import { simulate } from "../../bench/rejections.js";
import { backtest, compareModels, dieboldMariano, modelConfidenceSet } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { seeded } from "../support/random.js";
import * as twins from "./twins.js";

const RESAMPLES = 10_000;

/** Within four standard errors of the difference of two estimates. */
function expectSameP(actual, expected) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(
    4 * Math.sqrt((2 * expected * (1 - expected)) / RESAMPLES),
  );
}

describe.each([
  ["independent hits", simulate("correct", 701, 0.95, 1)],
  ["clustered hits", simulate("clustered", 500, 0.9, 2)],
  ["a constant VaR, hit at both ends", twins.withHits(60, [0, 1, 3, 4, 5, 30, 57, 59], 0.9)],
  ["a run of 600 hits", twins.withHits(800, [2, ...twins.every(1, 600).map((day) => day + 90), 797], 0.9)],
])("on %s", (_, input) => {
  it("DQ is that of a plain regression", () => {
    const { statistic, df } = twins.dynamicQuantileTwin(input);
    expectClose(backtest(input).dynamicQuantile.statistic, statistic, 1e-9);
    expect(backtest(input).dynamicQuantile.df).toBe(df);
  });

  it.each([2, 3, 5])("the duration tests on %i moments follow the polynomials' closed form", (moments) => {
    const [result, p] = [backtest(input, { moments }), 1 - input.level];
    expectClose(result.durationCoverage.statistic, twins.durationTwin(input, 1, p), 1e-9);
    expectClose(result.durationConditional.statistic, twins.durationTwin(input, moments, p), 1e-9);
    expectClose(result.durationIndependence.statistic, twins.durationTwin(input, moments), 1e-9);
    expect([result.durationConditional.df, result.durationIndependence.df]).toEqual([moments, moments - 1]);
  });
});

describe("the ES bootstraps agree with plain resampling", () => {
  it.each([5, 13, 128, 129, 301])("on %i hits", (hits) => {
    const { uniform } = seeded(hits);
    const raw = Array.from({ length: hits }, () => -0.3 * Math.log(uniform()));
    const losses = raw.map((value) => value - twins.mean(raw) + 1.5 + 0.2 / Math.sqrt(hits));
    const input = twins.withHits(4 * hits, twins.every(4, hits), 0.76, (i) => losses[i]);
    const { shortfallBootstrap, acerbiSzekely } = backtest(input);
    const excesses = losses.map((loss) => loss / 1.5 - 1);
    expectClose(shortfallBootstrap.statistic, twins.tOf(excesses), 1e-9);
    expectSameP(shortfallBootstrap.pValue, twins.mcNeilFreyTwin(excesses, RESAMPLES, seeded(1)));
    const twin = twins.acerbiSzekelyTwin(input, RESAMPLES, seeded(2));
    expectClose(acerbiSzekely.statistic, twin.statistic, 1e-9);
    expectSameP(acerbiSzekely.pValue, twin.pValue);
  });

  it("on hits that are milder than their ES, which a one-sided test must not reject", () => {
    const { uniform } = seeded(1);
    const losses = Array.from({ length: 30 }, () => 1.05 + 0.8 * uniform());
    const input = twins.withHits(120, twins.every(4, 30), 0.75, (i) => losses[i]);
    const { statistic, pValue } = backtest(input).shortfallBootstrap;
    const excesses = losses.map((loss) => loss / 1.5 - 1);
    expect(statistic).toBeLessThan(-0.5);
    expectSameP(pValue, twins.mcNeilFreyTwin(excesses, RESAMPLES, seeded(1)));
  });

  it("skipping resamples without spread", () => {
    // Of the 256 resamples, 82 have no spread. Of the rest, 54 + 12 draw the large value two or three times.
    const input = twins.withHits(400, twins.every(100, 4), 0.99, (i) => (i === 0 ? 2.1 : 1.4));
    expectSameP(backtest(input).shortfallBootstrap.pValue, 66 / 174);
  });
});

describe("comparisons", () => {
  const { normal } = seeded(5);
  const common = Array.from({ length: 151 }, normal);
  const losses = [0, 0.1, 0.2, 0.3, 0.35].map((shift, i) =>
    common.map((x) => x + shift + (1 + 0.2 * i) * normal()),
  );

  it.each(["range", "max"])("the confidence set (%s) agrees with resampling day by day", (statistic) => {
    const expected = twins.confidenceSetTwin(losses, statistic, RESAMPLES, seeded(3));
    expect(expected.filter((p) => p > 0.01 && p < 0.99).length).toBeGreaterThan(1);
    for (const { name, pValue } of modelConfidenceSet({ ...losses }, { statistic, resamples: RESAMPLES }))
      expectSameP(pValue, expected[name]);
  });

  it.each([0, 7, undefined])("Diebold-Mariano with lags %s is the double sum", (lags) => {
    const expected = twins.dieboldMarianoTwin(losses[3], losses[0], lags ?? 4);
    expectClose(dieboldMariano(losses[3], losses[0], { lags }).statistic, expected, 1e-10);
  });
});

it("models that share their simulations get the p-values that each gets alone", () => {
  const options = { simulations: 99, resamples: 10 };
  // There are more of one length than are simulated together, and three that lack a day.
  const inputs = Array.from({ length: 20 }, (_, i) => {
    const input = simulate("correct", 200, 0.9, i + 1);
    return i % 9 === 1 ? { ...input, status: Array(200).fill("ok").with(i, "failed") } : input;
  });
  for (const { model, ranking: _, ...together } of compareModels({ ...inputs }, options))
    expect(together).toEqual(backtest(inputs[model], options));
});
