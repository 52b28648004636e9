import { expect, it } from "vitest";
import { fit } from "../../../src/index.js";
import { realSeries } from "../../support/data.js";
import { expectClose } from "../../support/expect.js";
import { describeShared, sharedJson } from "../../support/shared.js";
import { mean, meanSquare, testGarchFilter } from "./checks.js";

const news = ({ alpha, gamma, delta = 1 }, shock) => alpha * (Math.abs(shock) - gamma * shock) ** delta;

function after({ omega, beta, delta = 1 }, h, lastNews) {
  return { h: (omega + lastNews + beta * h ** (delta / 2)) ** (2 / delta) };
}

const twin = {
  open: (params, shocks) =>
    after(params, meanSquare(shocks), mean(shocks.map((shock) => news(params, shock)))),
  step: (params, { h }, shock) => after(params, h, news(params, shock)),
};

testGarchFilter({
  name: "aparch",
  twin,
  truth: { omega: 0.06, alpha: 0.12, gamma: 0.4, beta: 0.84, delta: 1.5 },
  points: [
    [0.04, 0.85, 0.02, 0.08, 1.4],
    [0.5, 0.1, 0.4, 0.01, 0.7],
    [0.1, 0.7, 0.1, 0.1, 2.8],
  ],
});

testGarchFilter({
  name: "tgarch",
  twin,
  truth: { omega: 0.06, alpha: 0.12, gamma: 0.5, beta: 0.85 },
  points: [
    [0.04, 0.85, 0.02, 0.08],
    [0.5, 0.1, 0.4, 0.01],
  ],
});

describeShared("aparch on the Nikkei", () => {
  it("gives Laurent's benchmark", async () => {
    const { model, params, logLikelihood, published, publishedErrors } =
      sharedJson("reference/more-fits.json").nikkei;
    const fitted = fit(await realSeries("nikkei.csv"), { model });
    expectClose(fitted.logLikelihood, logLikelihood, 1e-9);
    for (const name of Object.keys(params)) {
      expectClose(fitted.params[name], params[name], 1e-4, name);
      expect(Math.abs(fitted.params[name] - published[name]), name).toBeLessThan(5e-5);
      // The curvature in μ is unbounded near each return. Ours is measured with those points rounded off.
      expectClose(
        fitted.standardErrors[name],
        publishedErrors[name],
        name === "mu" ? 0.05 : 0.02,
        `the error of ${name}`,
      );
    }
  });
});
