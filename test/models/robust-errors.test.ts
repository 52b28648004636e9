// Robust errors against the sandwich of a plain likelihood, in which every parameter is free.
import { describe, expect, it } from "vitest";
import { fit, law, seriesFromBars, seriesFromReturns } from "../../src/index.js";
import { inverseOf } from "../laws/plain.js";
import { realSeries } from "../support/data.js";
import { expectClose } from "../support/expect.js";
import { deviation, nigReturns, plainDaily, standardParams, sum } from "../support/nig.js";
import { seeded } from "../support/random.js";
import { describeShared } from "../support/shared.js";
import { barsOfReturns, garchSeries, intradayReturns } from "../support/simulate.js";

/** `termsAt` gives each day's log likelihood, and `sizes` the rough size of each error. */
function sandwichErrors(termsAt, point, sizes) {
  const step = (i) => 2e-3 * sizes[i];
  const at = (...moves) => termsAt(moves.reduce((p, [i, sign]) => p.with(i, p[i] + sign * step(i)), point));
  const scores = point.map((_, i) => {
    const [above, below] = [at([i, 1]), at([i, -1])];
    return above.map((term, t) => (term - below[t]) / (2 * step(i)));
  });
  const corner = (i, j, a, b) => a * b * sum(at([i, a], [j, b]));
  const bread = inverseOf(
    point.map((_, i) =>
      point.map(
        (_, j) =>
          -(corner(i, j, 1, 1) + corner(i, j, 1, -1) + corner(i, j, -1, 1) + corner(i, j, -1, -1)) /
          (4 * step(i) * step(j)),
      ),
    ),
  );
  return bread.map((row) =>
    Math.sqrt(sum(scores[0].map((_, t) => sum(row.map((weight, j) => weight * scores[j][t])) ** 2))),
  );
}

function expectSandwich({ params, robustErrors }, termsAt, names = Object.keys(params)) {
  const errors = names.map((name) => robustErrors[name]);
  expectClose(
    errors,
    sandwichErrors(
      termsAt,
      names.map((name) => params[name]),
      errors,
    ),
    0.01,
    "robust error",
  );
}

describe("the robust errors are a plain likelihood's sandwich", () => {
  const heavy = garchSeries(800, 3, {
    alpha: 0.1,
    beta: 0.8,
    draw: ({ normal, uniform }) => normal() * (uniform() < 0.05 ? 3 : 0.76),
  });

  it.each(["normal", "t"])("in garch+%s with an AR mean", (name) => {
    const fitted = fit(heavy, { model: { name: `garch+${name}`, mean: "ar1" } });
    const ofLaw = Object.keys(fitted.params)[5];
    expectSandwich(fitted, ([mu, ar1, omega, alpha, beta, shape]) => {
      const { logDensity } = law(name, ofLaw ? { [ofLaw]: shape } : {});
      const shocks = Array.from(heavy.returns, (r, t) => r - mu - ar1 * ((heavy.returns[t - 1] ?? mu) - mu));
      let h = omega + (alpha + beta) * deviation(shocks, 0) ** 2;
      return shocks.map((shock) => {
        const term = logDensity(shock / Math.sqrt(h)) - Math.log(h) / 2;
        h = omega + alpha * shock ** 2 + beta * h;
        return term;
      });
    });
  });

  const bars = seriesFromBars(barsOfReturns(intradayReturns(700, 8)));

  it("in realized GARCH, the measurement's parameters included", () => {
    expectSandwich(
      fit(bars, { model: "rgarch+normal" }),
      ([mu, omega, beta, gamma, xi, phi, tau1, tau2, sigma]) => {
        let logH = 2 * Math.log(deviation(bars.returns, mu));
        return Array.from(bars.returns, (r, t) => {
          const [z, logX] = [(r - mu) * Math.exp(-logH / 2), Math.log(bars.measures.rv[t])];
          const u = logX - xi - phi * logH - tau1 * z - tau2 * (z * z - 1);
          const term = -(logH + z * z + (u / sigma) ** 2) / 2 - Math.log(sigma);
          logH = omega + beta * logH + gamma * logX;
          return term;
        });
      },
    );
  });

  it("in HAR's link", () => {
    const levels = Array.from(fit(bars, { model: "loghar" }).volatility, (sigma) => sigma ** 2);
    const termsAt = ([a, b]) =>
      levels.map((x, t) => -(Math.log(a + b * x) + bars.returns[t + 22] ** 2 / (a + b * x)) / 2);
    expectSandwich(fit(bars, { model: { name: "loghar", link: "linear", mean: "zero" } }), termsAt, [
      "linkIntercept",
      "linkSlope",
    ]);
  });

  it("in nig-dcs", () => {
    const returns = nigReturns(
      600,
      seeded(1),
      [0.05, 0.7, 0.08, 0, 0.9, 0.1, 0.3, 0.8, 0.2, -0.1, 0.8, 0.1],
    ).map((r) => r / 100);
    const fitted = fit(seriesFromReturns({ returns }), { model: "nig-dcs" });
    const unit = deviation(returns);
    const standard = returns.map((r) => r / unit);
    const errors = Object.values(fitted.robustErrors).map((error, i) => (i === 0 ? error / unit : error));
    expectClose(
      errors,
      sandwichErrors((p) => plainDaily(standard, p).terms, standardParams(fitted, unit), errors),
      0.01,
    );
  });

  it("and a model without a likelihood has none", () => {
    for (const model of ["pooled", "har", "caviar-sav"])
      expect(fit(bars, { model }).robustErrors).toBeUndefined();
  });
});

describeShared("robust errors", () => {
  it("are the published ones on DEM/GBP", async () => {
    const { robustErrors } = fit(await realSeries("dem2gbp.csv"), { model: "garch+normal" });
    expectClose(Object.values(robustErrors), [0.009189, 0.006493, 0.05353, 0.07246], 1e-4);
  });
});
