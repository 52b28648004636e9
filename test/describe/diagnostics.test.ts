import { describe, expect, it } from "vitest";
import { adjacentCorrelations } from "../../src/core/describe.js";
import { thresholdPoints } from "../../src/describe/thresholds.js";
import { describeSeries, fit, seriesFromBars, simulateBars } from "../../src/index.js";
import { barsCsv, tailrisk } from "../support/cli.js";
import { realSeries } from "../support/data.js";
import { expectClose } from "../support/expect.js";
import { SP500_PATH } from "../support/shared.js";
import { barsOfReturns, intradayReturns } from "../support/simulate.js";

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const sp500 = await realSeries();

describe("thresholds", () => {
  it.each([
    ["long", -1],
    ["short", 1],
  ])("follow their definitions on the %s side, with tied losses", (side, sign) => {
    const returns = sp500.returns.map((value) => Math.round(value * 1000) / 1000);
    const points = thresholdPoints(returns, side);
    expect(points.length).toBeGreaterThan(20);
    expect(new Set(points.map(({ threshold }) => threshold)).size).toBe(points.length);
    for (const { threshold, excesses, meanExcess, meanExcessError, hill, hillError } of points) {
      const above = returns.map((value) => sign * value).filter((loss) => loss > threshold);
      const spread = mean(above.map((loss) => (loss - mean(above)) ** 2));
      expect(excesses).toBe(above.length);
      expectClose(meanExcess, mean(above) - threshold, 1e-10);
      expectClose(meanExcessError, Math.sqrt(spread / (excesses - 1)), 1e-10);
      expectClose(hill, mean(above.map((loss) => Math.log(loss / threshold))), 1e-10);
      expectClose(hillError, hill / Math.sqrt(above.length), 1e-10);
    }
  });

  it("recover a Pareto shape on a bounded grid, and are empty for the side without losses", () => {
    const gains = Float64Array.from({ length: 100_000 }, (_, i) => ((i + 0.5) / 100_000) ** -0.3);
    const points = thresholdPoints(gains, "short");
    expect(points.length).toBeLessThanOrEqual(50);
    expectClose(points[0].hill, 0.3, 1e-3);
    expect(thresholdPoints(gains, "long")).toEqual([]);
  });
});

describe("diagnostics of a fit", () => {
  const byDay = intradayReturns(400, 3, 8).map((day) => day.with(2, day[2] + 2 * day[1]));
  const series = seriesFromBars(barsOfReturns(byDay));

  it("show that GARCH takes the volatility clusters out of the S&P 500", () => {
    const { returns, standardizedReturns, scores } = describeSeries(sp500, { model: "garch" });
    expect(standardizedReturns.archLm12.statistic).toBeLessThan(returns.archLm12.statistic / 20);
    expect(scores).toBeUndefined();
  });

  it("take the 22 days that HAR lacks from the first year", () => {
    const { realizedVariance, standardizedReturns } = describeSeries(series, { model: "har" });
    const [first, second] = realizedVariance.byYear.map(({ count }) => count);
    expect(standardizedReturns.byYear.map(({ count }) => count)).toEqual([first - 22, second]);
    expectClose(realizedVariance.mean, mean(series.measures.rv), 1e-12);
  });

  it("give each NIG score's autocorrelations, and find the dependent pair of slots", () => {
    const { scores, adjacentSlots } = describeSeries(series, { model: "nig-dcs-intraday" });
    const fitted = fit(series, { model: "nig-dcs-intraday" });
    for (const [name, score] of Object.entries(fitted.scores)) {
      const centred = score.map((value) => value - mean(score));
      const product = (lag) => centred.slice(lag).reduce((sum, value, t) => sum + value * centred[t], 0);
      const expected = Array.from({ length: 20 }, (_, i) => product(i + 1) / product(0));
      expectClose(scores[name].autocorrelations, expected, 1e-8, name);
    }
    const fittedSlots = Object.keys(fitted.params).filter((name) => /^slot\d+MuM$/.test(name));
    expect(adjacentSlots.length).toBe(fittedSlots.length - 1);
    expect(adjacentSlots.map(({ pearson }) => pearson.statistic > 0.4)).toEqual([true, false, false]);
  });

  it("match SciPy's Pearson test over the days that have both slots", () => {
    const rows = [1, 2, 2, 1, 9, Number.NaN, 3, 4, 4, 3, Number.NaN, 8, 5, 7, 7, 5];
    expectClose(
      adjacentCorrelations(Float64Array.from(rows), 2)[0],
      [6, 0.742857142857, 0.0906822157434],
      1e-10,
    );
  });
});

describe("tailrisk describe", () => {
  it("prints every table within 100 columns", () => {
    const { status, stdout } = tailrisk(["describe", "-", "--model", "nig-dcs-intraday"], {
      input: barsCsv(300),
    });
    expect(status).toBe(0);
    expect(stdout).toMatch(/Realized variance.*Jarque-Bera.*by year.*Hill.*scores.*adjacent slots/s);
    expect(stdout).not.toMatch(/NaN|undefined|^.{101}/m);
  });

  it("prints the library's result as JSON", () => {
    const { stdout } = tailrisk(["describe", SP500_PATH, "--side", "short", "--json"]);
    expect(JSON.parse(stdout)).toEqual(describeSeries(sp500, { side: "short" }));
  });

  it("refuses a model's option without a model", () => {
    const { status, stderr } = tailrisk(["describe", SP500_PATH, "--slot-minutes", "20"]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/Add --model/)]);
  });
});

it("a description has no note on standard errors, since it shows no parameters", () => {
  const series = seriesFromBars(simulateBars({ days: 100, barMinutes: 30 }));
  expect(fit(series, { model: "pooled" }).notes.join()).toMatch(/leverage/);
  expect(describeSeries(series, { model: "pooled" }).notes).toEqual([]);
});
