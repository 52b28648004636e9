// Each standard error is held to a value from both sides. A test that only asks for the truth to lie within
// three of them passes all the more easily when they are inflated.
import { describe, it } from "vitest";
import { fit, fitGpd, law, seriesFromBars, seriesFromReturns } from "../../src/index.js";
import { hessianErrors, inverseOf, moved, PLAIN_LAWS } from "../laws/plain.js";
import { expectClose } from "../support/expect.js";
import {
  deviation,
  intradayNigReturns,
  nigReturns,
  plainDaily,
  plainSlot,
  slotColumns,
  standardParams,
  sum,
} from "../support/nig.js";
import { seeded } from "../support/random.js";
import { barsOfReturns, garchReturns, garchSeries, intradayReturns } from "../support/simulate.js";
import { twin } from "./caviar.js";

function expectHessianErrors(errors, logLikelihood, point) {
  const steps = errors.map((error) => 2e-3 * error);
  expectClose(errors, hessianErrors(logLikelihood, point, steps), 5e-3, "standard error");
}

describe("the standard errors are those of a plain likelihood's Hessian", () => {
  it.each([["garch", "normal"], ...Object.keys(PLAIN_LAWS).map((name) => ["gjr", name])])(
    "in %s+%s",
    (filter, name) => {
      const [ofLaw, draw] = PLAIN_LAWS[name];
      const series = garchSeries(1000, 3, { alpha: 0.08, gamma: 0.1, beta: 0.8, draw });
      const { params, standardErrors } = fit(series, { model: `${filter}+${name}` });
      const logLikelihood = (point) => {
        const named = Object.fromEntries(Object.keys(params).map((key, i) => [key, point[i]]));
        const { mu, omega, alpha, gamma = 0, beta } = named;
        const { logDensity } = law(
          name,
          Object.fromEntries(Object.keys(ofLaw).map((key) => [key, named[key]])),
        );
        let h = omega + (alpha + gamma / 2 + beta) * deviation(series.returns, mu) ** 2;
        let total = 0;
        for (const r of series.returns) {
          total += logDensity((r - mu) / Math.sqrt(h)) - Math.log(h) / 2;
          h = omega + (alpha + (r < mu ? gamma : 0)) * (r - mu) ** 2 + beta * h;
        }
        return total;
      };
      expectHessianErrors(Object.values(standardErrors), logLikelihood, Object.values(params));
    },
  );

  it.each(["linear", "corrected"])("in HAR's %s link", (link) => {
    const series = seriesFromBars(barsOfReturns(intradayReturns(700, 8)));
    const simple = fit(series, { model: "loghar" }).volatility.map((sigma) => sigma ** 2);
    const squares = simple.map((level, t) => Math.log(series.measures.rv[t + 22] / level) ** 2);
    const correction = link === "corrected" ? Math.exp(sum(squares) / (squares.length - 4) / 2) : 1;
    const levels = simple.map((level) => correction * level);
    const { params, standardErrors } = fit(series, {
      model: { name: "loghar", link, mean: "zero" },
    });
    const logLikelihood = ([a, b]) =>
      -sum(levels.map((x, t) => Math.log(a + b * x) + series.returns[t + 22] ** 2 / (a + b * x))) / 2;
    const ofLink = ({ linkIntercept, linkSlope }) => [linkIntercept, linkSlope];
    expectHessianErrors(ofLink(standardErrors), logLikelihood, ofLink(params));
  });

  /** Standard errors for returns divided by `unit`, which changes only that of μ's level. */
  const inUnit = ({ standardErrors }, unit) =>
    Object.entries(standardErrors).map(([name, error]) => (/muM$/i.test(name) ? error / unit : error));

  it("in nig-dcs", () => {
    const truth = [0.05, 0.7, 0.08, 0, 0.9, 0.1, 0.3, 0.8, 0.2, -0.1, 0.8, 0.1];
    const returns = nigReturns(600, seeded(1), truth).map((r) => r / 100);
    const fitted = fit(seriesFromReturns({ returns }), { model: "nig-dcs" });
    const unit = deviation(returns);
    const standard = returns.map((r) => r / unit);
    expectHessianErrors(
      inUnit(fitted, unit),
      (p) => plainDaily(standard, p).logLikelihood,
      standardParams(fitted, unit),
    );
  });

  it("in a slot of nig-dcs-intraday, given the daily model", () => {
    const daily = [0, 0, 0, 0, 0.9, 0.03, 0.4, 0, 0, -0.1, 0, 0];
    const slot = [0.02, 0.7, 0.1, -0.3, 0.9, 0.1];
    const series = seriesFromBars(
      barsOfReturns(intradayNigReturns(600, seeded(1), daily, () => [slot, slot]).byDay),
    );
    const fitted = fit(series, { model: { name: "nig-dcs-intraday", slotMinutes: 15 } });
    const unit = deviation(series.returns);
    const p = standardParams(fitted, unit);
    const { path } = plainDaily(
      series.returns.map((r) => r / unit),
      p,
    );
    const [, column] = slotColumns(series, unit, 15);
    expectHessianErrors(
      inUnit(fitted, unit).slice(18),
      (q) => plainSlot(column, q, path).logLikelihood,
      p.slice(18),
    );
  });
});

it.each([-0.2, 0.1, 0.5])(
  "the GPD's standard errors are the spread of its estimates, at the shape %d",
  (shape) => {
    const { uniform } = seeded(1);
    const sample = () => Float64Array.from({ length: 1000 }, () => (3 * (uniform() ** -shape - 1)) / shape);
    const fits = Array.from({ length: 500 }, () => fitGpd(sample(), { threshold: 0 }));
    for (const key of ["shape", "scale"]) {
      const stated = sum(fits.map(({ standardErrors }) => standardErrors[key])) / fits.length;
      // The spread of 500 estimates has a standard error of 3.2% of itself.
      expectClose(stated, deviation(fits.map((fitted) => fitted[key])), 0.12, key);
    }
  },
);

it("CAViaR's standard errors are a plain sandwich of its path's slopes", () => {
  // At 5% of 2,892 days, Engle and Manganelli take in the 60 nearest days.
  const returns = garchReturns(2892, 2, { gamma: 0.08, alpha: 0.05 }).map((r) => 100 * r);
  const { params, standardErrors } = fit(seriesFromReturns({ returns, unit: "percent" }), {
    model: "caviar-as",
    level: 0.95,
  });
  const pathAt = (betas) => twin("caviar-as", returns, "long", 0.05)(betas).path;
  const point = Object.values(params);
  const slopes = point.map((_, i) => {
    const [above, below] = [1e-6, -1e-6].map((by) => pathAt(moved(point, i, by)));
    return returns.map((_, t) => (above[t] - below[t]) / 2e-6);
  });
  const path = pathAt(point);
  const distances = returns.map((r, t) => Math.abs(r + path[t]));
  const bandwidth = distances.toSorted()[59];
  const density = distances.map((distance) => (distance <= bandwidth ? 0.5 / bandwidth : 0));
  const inverse = inverseOf(
    slopes.map((a) => slopes.map((b) => sum(density.map((f, t) => f * a[t] * b[t])))),
  );
  const expected = inverse.map((row) => {
    const influence = returns.map((_, t) => sum(row.map((weight, j) => weight * slopes[j][t])));
    return Math.sqrt(0.05 * 0.95 * sum(influence.map((x) => x * x)));
  });
  expectClose(Object.values(standardErrors), expected, 1e-6);
});
