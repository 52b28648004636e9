import { describe, expect, it } from "vitest";
import { residualSlopes, withObjective } from "../../bench/probes/likelihood.js";
import { expectClose } from "../support/expect.js";
import { seeded } from "../support/random.js";
import { garchReturns } from "../support/simulate.js";

const mean = (values) => values.reduce((sum, x) => sum + x, 0) / values.length;
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const meanSquare = (values) => dot(values, values) / values.length;

/** The normal log likelihood of residuals, less a constant. */
function plainGarch(residuals, [omega, beta, up, down = up]) {
  let h = omega + ((up + down) / 2 + beta) * meanSquare(residuals);
  let value = 0;
  for (const e of residuals) {
    value -= 0.5 * (Math.log(h) + (e * e) / h);
    h = omega + (e < 0 ? down : up) * e * e + beta * h;
  }
  return value;
}

/** The same with the measurement equation, whose errors are what Gram–Schmidt leaves of ln x. */
function plainRealized(residuals, [omega, beta, gamma], logX) {
  const logH = [Math.log(meanSquare(residuals))];
  for (const x of logX.slice(0, -1)) logH.push(omega + beta * logH.at(-1) + gamma * x);
  const z = residuals.map((e, t) => e * Math.exp(-0.5 * logH[t]));
  const basis = [];
  for (const column of [z.map(() => 1), logH, z, z.map((x) => x * x), logX]) {
    const without = (rest, b) => rest.map((x, t) => x - (dot(rest, b) / dot(b, b)) * b[t]);
    basis.push(basis.reduce(without, column));
  }
  return -0.5 * z.length * (mean(logH) + meanSquare(z) + Math.log(meanSquare(basis.at(-1))));
}

describe.each([
  ["createGarch", [0.04, 0.85, 0.1], plainGarch],
  ["createGjr", [0.04, 0.85, 0.03, 0.15], plainGarch],
  ["createRealizedGarch", [0.05, 0.6, 0.3], plainRealized],
])("the backward pass that %s gives a varying mean", (factory, coordinates, plain) => {
  it.each([40, 41])("has a plain twin's slope in each of %d residuals", (days) => {
    const mu = 0.2;
    const { normal } = seeded(3);
    const returns = garchReturns(days, 5);
    const measures = returns.map(() => 1e-4 * Math.exp(0.5 * normal()));
    const unit = Math.sqrt(meanSquare(returns) - mean(returns) ** 2);
    const residuals = [...returns].map((r) => r / unit - mu);
    const logX = [...measures].map((x) => Math.log(x / unit ** 2));
    const spec = { factory, law: "createNormalLaw", columns: [returns, measures], settings: [0] };
    const point = [mu, ...coordinates];

    const { slopes, gradient } = residualSlopes(spec, point);
    for (const [t, e] of residuals.entries()) {
      const at = (step) => plain(residuals.with(t, e + step), coordinates, logX);
      expect(slopes[t], `day ${t}`).toBeCloseTo((at(1e-6) - at(-1e-6)) / 2e-6, 6);
    }

    // The constant mean's pass must give the same gradient, for the negative log likelihood.
    const summed = new Float64Array(point.length);
    withObjective(spec, days, (evaluate) => evaluate(point, summed));
    expectClose([days * mean(slopes), ...gradient.subarray(1).map((x) => -x)], summed, 1e-11);
  });
});
