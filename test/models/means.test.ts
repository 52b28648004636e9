import { describe, expect, it } from "vitest";
import { withObjective } from "../../bench/probes/likelihood.js";
import { MeanForm } from "../../src/core/constants.js";
import {
  fit,
  forecast,
  roll,
  seriesFromBars,
  seriesFromReturns,
  simulateBars,
  sliceSeries,
  study,
} from "../../src/index.js";
import { realSeries } from "../support/data.js";
import { expectClose, expectError } from "../support/expect.js";
import { garchReturns } from "../support/simulate.js";

function armaSeries(days, seed, { mu, ar1, ma1 = 0 }) {
  let mean = mu;
  const returns = garchReturns(days, seed, { mu: 0 }).map((shock) => {
    const r = mean + shock;
    mean = mu + ar1 * (r - mu) + ma1 * shock;
    return r;
  });
  return seriesFromReturns({ returns });
}

describe.each([
  ["zero", []],
  ["ar1", [0.1, 0.3]],
  ["arma11", [0.1, 0.6, -0.35]],
])("the mean %s", (mean, own) => {
  it.each([60, 61])("has the gradient of finite differences on %d days", (days) => {
    const spec = {
      factory: "createGjr",
      law: "createNormalLaw",
      columns: [garchReturns(days, 2)],
      settings: [MeanForm[mean]],
    };
    const point = [...own, 0.04, 0.85, 0.03, 0.15];
    withObjective(spec, days, (evaluate) => {
      const [gradient, unused] = [0, 1].map(() => new Float64Array(point.length));
      evaluate(point, gradient);
      const at = (i, step) => evaluate(point.with(i, point[i] + step), unused);
      expectClose(
        gradient,
        point.map((_, i) => (at(i, 1e-6) - at(i, -1e-6)) / 2e-6),
        1e-6,
      );
    });
  });
});

describe("an ARMA mean", () => {
  const truth = { mu: 5e-4, ar1: 0.6, ma1: -0.3 };
  const series = armaSeries(4000, 4, truth);
  const model = { name: "garch+normal", mean: "arma11" };
  const { params, standardErrors, standardizedReturns, volatility } = fit(series, { model });

  it("is recovered from simulated returns", () => {
    for (const [name, value] of Object.entries(truth))
      expect(Math.abs(params[name] - value), name).toBeLessThan(3 * standardErrors[name]);
    expect(standardErrors.ar1).toBeLessThan(0.05);
  });

  it("goes on along each path, as its moving average says", () => {
    const { mu, ar1, ma1, omega, alpha, beta } = params;
    const shock = standardizedReturns.at(-1) * volatility.at(-1);
    let [mean, variance] = [
      mu + ar1 * (series.returns.at(-1) - mu) + ma1 * shock,
      omega + alpha * shock ** 2 + beta * volatility.at(-1) ** 2,
    ];
    let [total, spread] = [0, 0];
    for (let left = 4; left >= 0; left--) {
      total += mean;
      spread += variance * (1 + ((ar1 + ma1) * (1 - ar1 ** left)) / (1 - ar1)) ** 2;
      [mean, variance] = [mu + ar1 * (mean - mu), omega + (alpha + beta) * variance];
    }
    const options = {
      model,
      window: 4000,
      horizon: 5,
      levels: [0.95],
      sides: ["long", "short"],
      paths: 200_000,
    };
    const [long, short] = forecast(series, options).map(({ valueAtRisk }) => valueAtRisk);
    expectClose((long + short) / 2, 1.645 * Math.sqrt(spread), 0.02);
    expect(Math.abs((short - long) / 2 - total)).toBeLessThan(0.01 * Math.sqrt(spread));
  });

  it.each(["ar1", "arma11"])("rolls warm to where cold fits land, as %s", async (mean) => {
    const crisis = sliceSeries(await realSeries(), 0, "2009-01-01");
    const options = { model: { name: "gjr+t", mean }, window: 1000, levels: [0.99] };
    const { dates, forecasts } = roll(crisis, { ...options, days: 120 });
    for (let day = 9; day < 120; day += 10)
      expectClose(
        forecasts[0].valueAtRisk[day],
        forecast(crisis, { ...options, date: dates[day] })[0].valueAtRisk,
        0.005,
        dates[day],
      );
  });
});

describe("the option mean", () => {
  const series = seriesFromBars(simulateBars({ days: 300, barMinutes: 30 }));

  it.each(["garch+evt", "har+evt"])("takes window and constant for the default of %s", (name) => {
    for (const mean of ["window", "constant"])
      expect(forecast(series, { model: { name, mean } })).toEqual(forecast(series, { model: name }));
  });

  it("goes only to the models that have that mean", async () => {
    const { settings } = await study(series, {
      models: ["garch+evt", "har+evt"],
      modelOptions: { mean: "ar1" },
      days: 5,
      workers: 1,
    });
    expect(settings.models).toEqual([{ name: "garch+evt", mean: "ar1" }, "har+evt"]);
    await expectError(
      () => forecast(series, { model: { name: "har+evt", mean: "ar1" } }),
      "BAD_OPTION",
      /constant, window, zero/,
    );
  });
});
