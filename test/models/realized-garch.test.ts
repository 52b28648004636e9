import { describe, expect, it } from "vitest";
import { fit, forecast, law, roll, seriesFromReturns } from "../../src/index.js";
import { hessianErrors, isNominal, moved, PLAIN_LAWS } from "../laws/plain.js";
import { realSeries } from "../support/data.js";
import { expectClose, expectError } from "../support/expect.js";
import { seeded } from "../support/random.js";
import { garchSeries } from "../support/simulate.js";

const { exp, log, sqrt } = Math;
const TRUTH = {
  mu: 5e-4,
  omega: -0.32,
  beta: 0.6,
  gamma: 0.35,
  xi: -0.4,
  phi: 1,
  tau1: -0.08,
  tau2: 0.1,
  sigmaU: 0.45,
};

function simulate(days, seed, draw = (random) => random.normal()) {
  const { mu, omega, beta, gamma, xi, phi, tau1, tau2, sigmaU } = TRUTH;
  const random = seeded(seed);
  const [returns, rv] = [[], []];
  for (let t = 0, logH = -9.2; t < days; t++) {
    const z = draw(random);
    const logX = xi + phi * logH + tau1 * z + tau2 * (z * z - 1) + sigmaU * random.normal();
    returns.push(mu + exp(logH / 2) * z);
    rv.push(exp(logX));
    logH = omega + beta * logH + gamma * logX;
  }
  return seriesFromReturns({ returns, measures: { rv } });
}

const withRv = ({ returns, measures }, change) =>
  seriesFromReturns({ returns, measures: { rv: measures.rv.map(change) } });

const lawAt = (name, values) =>
  law(name, Object.fromEntries(Object.keys(PLAIN_LAWS[name][0]).map((key, i) => [key, values[i]])));

/** The model straight from its equations, with no parameter solved for. */
function plainTwin({ returns, measures: { rv } }, name) {
  const sorted = rv.toSorted();
  const floor = 0.0005 * (sorted[rv.length >> 1] + sorted[(rv.length - 1) >> 1]);
  return ([mu, omega, beta, gamma, xi, phi, tau1, tau2, sigmaU, ...ofLaw]) => {
    const { logDensity } = lawAt(name, ofLaw);
    let logH = log(returns.reduce((sum, r) => sum + (r - mu) ** 2, 0) / returns.length);
    let logLikelihood = 0;
    for (const [t, r] of returns.entries()) {
      const z = (r - mu) / exp(logH / 2);
      const logX = log(Math.max(rv[t], floor));
      const u = logX - xi - phi * logH - tau1 * z - tau2 * (z * z - 1);
      logLikelihood += logDensity(z) - logH / 2 - log(sigmaU * sqrt(2 * Math.PI)) - (u / sigmaU) ** 2 / 2;
      logH = omega + beta * logH + gamma * logX;
    }
    return { logLikelihood, tomorrow: exp(logH / 2) };
  };
}

describe.each(Object.keys(PLAIN_LAWS))("rgarch+%s", (name) => {
  const model = `rgarch+${name}`;
  const [ofLaw, draw] = PLAIN_LAWS[name];

  it.each([500, 501])("stands at the peak of its plain twin on %i days, and forecasts as it does", (days) => {
    const series = withRv(simulate(days, 1, draw), (x, t) => (t === 77 ? 0 : x));
    const { params, standardErrors, logLikelihood } = fit(series, { model });
    const usual = series.measures.rv.slice(55, 77).sort();
    const read = Math.max((usual[10] + usual[11]) / 2, series.returns[77] ** 2);
    const [twin, point] = [
      plainTwin(
        withRv(series, (x, t) => (t === 77 ? read : x)),
        name,
      ),
      Object.values(params),
    ];
    expectClose(logLikelihood, twin(point).logLikelihood, 1e-10);
    for (const [i, error] of Object.values(standardErrors).entries()) {
      for (const by of [-0.002, 0.002])
        expect(twin(moved(point, i, by * error)).logLikelihood).toBeLessThan(logLikelihood);
    }
    const [row] = forecast(series, { model, window: days, levels: [0.99] });
    expectClose(
      row.valueAtRisk,
      twin(point).tomorrow * lawAt(name, point.slice(9)).valueAtRisk(0.99) - params.mu,
      1e-6,
    );
  });

  it("recovers its parameters, with a nominal hit rate on both sides", () => {
    const series = simulate(6000, 2, draw);
    const { params, standardErrors, converged } = fit(series, { model });
    expect(converged).toBe(true);
    for (const [key, value] of Object.entries({ ...TRUTH, ...ofLaw }))
      expect(Math.abs(params[key] - value), key).toBeLessThan(3.5 * standardErrors[key]);
    const rolled = roll(series, { model, window: 2000, refit: 100, sides: ["long", "short"] });
    expect(rolled.forecasts.map((path) => isNominal(rolled, path))).toEqual([true, true, true, true]);
  });
});

describe("realized GARCH", () => {
  it.each(["normal", "t", "nig"])("has the standard errors of the twin's whole Hessian, with %s", (name) => {
    const series = simulate(400, 3, PLAIN_LAWS[name][1]);
    const { params, standardErrors } = fit(series, { model: `rgarch+${name}` });
    const [twin, errors] = [plainTwin(series, name), Object.values(standardErrors)];
    const steps = errors.map((error) => 5e-4 * error);
    expectClose(
      errors,
      hessianErrors((p) => twin(p).logLikelihood, Object.values(params), steps),
      2e-3,
    );
  });

  it("forecasts through days of zero rv", () => {
    const { uniform } = seeded(5);
    const series = withRv(simulate(1500, 4), (x) => (uniform() < 0.03 ? 0 : x));
    const rolled = roll(series, { model: "rgarch+t", window: 1000, levels: [0.975] });
    expect(new Set(rolled.forecasts[0].status)).toEqual(new Set(["ok"]));
    expect(isNominal(rolled, rolled.forecasts[0])).toBe(true);
  });

  it.each([
    ["zero until lately", (x, t) => (t < 300 ? 0 : x)],
    ["constant", () => 1e-4],
  ])("fails aloud where rv is %s", async (_, change) => {
    const series = withRv(simulate(400, 6), change);
    await expectError(() => fit(series, { model: "rgarch+t" }), "FIT_FAILED", /cannot be fitted/);
    expect(new Set(roll(series, { model: "rgarch+t", window: 390 }).forecasts[0].status)).toEqual(
      new Set(["failed"]),
    );
  });

  it("warns where rv is mostly zero", () => {
    const [{ warnings }] = forecast(
      withRv(simulate(400, 6), (x, t) => (t % 3 ? 0 : x)),
      { model: "rgarch+t" },
    );
    expect(warnings.map(({ code }) => code)).toEqual(["MISSING_MEASURE"]);
  });

  it("runs on the S&P 500's daily highs and lows", async () => {
    const rolled = roll(await realSeries(), {
      model: "rgarch-range+sstd",
      window: 1000,
      days: 1000,
      levels: [0.975],
    });
    expect(new Set(rolled.forecasts[0].status)).toEqual(new Set(["ok"]));
    expect(isNominal(rolled, rolled.forecasts[0])).toBe(true);
  });

  it.each([
    ["rgarch+t", /realized measure rv/],
    ["rgarch-range+t", /highs and lows/],
  ])("%s says what the data lack", (model, message) =>
    expectError(() => fit(garchSeries(300, 1), { model }), "MODEL_NEEDS_DATA", message),
  );
});
