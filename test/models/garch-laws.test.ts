import { describe, expect, it } from "vitest";
import { withObjective } from "../../bench/probes/likelihood.js";
import { fit, law, roll, seriesFromReturns } from "../../src/index.js";
import { isNominal, moved, PLAIN_LAWS } from "../laws/plain.js";
import { expectClose } from "../support/expect.js";
import { specOf } from "../support/nig.js";
import { seeded } from "../support/random.js";
import { garchReturns, garchSeries } from "../support/simulate.js";

const LAWS = Object.keys(PLAIN_LAWS);
const pairs = (filters) => filters.flatMap((filter) => LAWS.map((name) => [filter, name]));

/** Two points in the search's coordinates: an ordinary one, and one far from the optimum. */
const POINTS = {
  garch: [
    [0.03, 0.05, 0.85, 0.1],
    [-0.4, 0.5, 0.1, 0.6],
  ],
  gjr: [
    [0.03, 0.05, 0.85, 0.04, 0.15],
    [-0.4, 0.5, 0.1, 0.7, 0.01],
  ],
  rgarch: [
    [0.03, 0.05, 0.6, 0.3],
    [-0.4, -0.1, 0.9, 0.02],
  ],
  normal: [[], []],
  t: [[0.15], [0.46]],
  sstd: [
    [-0.2, 0.15],
    [1.5, 0.011],
  ],
  ged: [[0.3], [-0.3]],
  nig: [
    [-0.2, 0.6],
    [2, -2.5],
  ],
};
POINTS["rgarch-range"] = POINTS.rgarch;

describe.each(pairs(["garch", "gjr", "rgarch", "rgarch-range"]))("%s+%s", (filter, name) => {
  it.each([200, 201])("has the gradient of its likelihood on %i days", (days) => {
    const returns = garchReturns(days, 1);
    const { normal } = seeded(2);
    const measure = () => returns.map((r) => (0.3 * r * r + 6e-5) * Math.exp(0.4 * normal()));
    const series = seriesFromReturns({ returns, measures: { rv: measure(), range: measure() } });
    withObjective(specOf(series, `${filter}+${name}`), days, (evaluate, size) => {
      const [gradient, spare] = [new Float64Array(size), new Float64Array(size)];
      for (const which of [0, 1]) {
        const point = [...POINTS[filter][which], ...POINTS[name][which]];
        evaluate(point, gradient);
        for (let i = 0; i < size; i++) {
          const slope =
            (evaluate(moved(point, i, 1e-6), spare) - evaluate(moved(point, i, -1e-6), spare)) / 2e-6;
          expect(Math.abs(gradient[i] - slope), `${i} at ${point}`).toBeLessThan(
            1e-5 * (1 + Math.abs(slope)),
          );
        }
      }
    });
  });
});

describe.each(pairs(["garch", "gjr"]))("%s+%s on its own simulated returns", (filter, name) => {
  const model = `${filter}+${name}`;
  const [ofLaw, draw] = PLAIN_LAWS[name];
  const truth = { mu: 3e-4, omega: 3e-6, alpha: 0.06, beta: 0.88, ...(filter === "gjr" && { gamma: 0.07 }) };
  const series = garchSeries(6001, 11, { ...truth, draw });

  it("recovers its parameters, and reports the likelihood of its law", () => {
    const { params, standardErrors, converged, logLikelihood, standardizedReturns, volatility } = fit(
      series,
      { model },
    );
    expect(converged).toBe(true);
    for (const [key, value] of Object.entries({ ...truth, ...ofLaw })) {
      expect(Math.abs(params[key] - value), key).toBeLessThan(3.5 * standardErrors[key]);
      expect(standardErrors[key], key).toBeLessThan(0.5 * Math.abs(value));
    }
    const { logDensity } = law(name, Object.fromEntries(Object.keys(ofLaw).map((key) => [key, params[key]])));
    const summed = standardizedReturns.reduce(
      (sum, z, t) => sum + logDensity(z) - Math.log(volatility[t]),
      0,
    );
    expectClose(logLikelihood, summed, 1e-11);
  });

  it("has a nominal hit rate on both sides", () => {
    const rolled = roll(series, { model, window: 2000, refit: 100, sides: ["long", "short"] });
    expect(rolled.forecasts.map((path) => isNominal(rolled, path))).toEqual([true, true, true, true]);
  });
});

describe("awkward returns", () => {
  const withZeros = (share) => {
    const { uniform } = seeded(4);
    const returns = garchReturns(1000, 3, { draw: (random) => random.student(6) });
    return seriesFromReturns({ returns: returns.map((r) => (uniform() < share ? 0 : r)) });
  };

  it.each(["t", "sstd", "ged", "nig"])("near-normal ones give garch+%s the normal law's VaR", (name) => {
    const series = garchSeries(2100, 5);
    const [found, normal] = [name, "normal"].map(
      (tail) => roll(series, { model: `garch+${tail}`, window: 2000, levels: [0.975] }).forecasts[0],
    );
    expect(new Set(found.status)).toEqual(new Set(["ok"]));
    expectClose(found.valueAtRisk, normal.valueAtRisk, 0.06);
  });

  it("a tenth of zeros leaves garch+ged a forecast for every day, with a nominal hit rate", () => {
    const rolled = roll(withZeros(0.1), { model: "garch+ged", window: 600, levels: [0.975] });
    expect(rolled.forecasts[0].valueAtRisk.every((value) => value > 0.005)).toBe(true);
    expect(isNominal(rolled, rolled.forecasts[0])).toBe(true);
  });

  it("a few zeros, at the cusp of garch+ged, do not stop its search", () => {
    const { status } = roll(withZeros(0.07), { model: "garch+ged", window: 600, levels: [0.975] })
      .forecasts[0];
    expect(new Set(status)).toEqual(new Set(["ok"]));
  });

  it.each(["t", "sstd", "ged", "nig"])(
    "60%% of zeros hands the forecasts of garch+%s to evt, and says so",
    (name) => {
      const series = withZeros(0.6);
      const [found, extreme] = [name, "evt"].map(
        (tail) => roll(series, { model: `garch+${tail}`, window: 600, refit: 7 }).forecasts[0],
      );
      expect(found).toEqual({ ...extreme, status: extreme.status.map(() => "repaired") });
      expect(fit(series, { model: `garch+${name}` }).notes.join()).toMatch(/returns are zero.*garch\+evt/);
    },
  );

  it("the law takes over again once the zeros have left the window", () => {
    const series = seriesFromReturns({
      returns: withZeros(0).returns.map((r, day) => (day < 200 && day % 2 ? 0 : r)),
    });
    const { status } = roll(series, { model: "garch+t", window: 600 }).forecasts[0];
    expect(status).toEqual(status.map((_, start) => (start < 80 ? "repaired" : "ok")));
  });
});
