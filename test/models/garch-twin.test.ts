import { describe, expect, it } from "vitest";
import { withObjective } from "../../bench/probes/likelihood.js";
import { garchReturns } from "../support/simulate.js";

const mean = (values) => values.reduce((sum, x) => sum + x, 0) / values.length;

/** The negative log likelihood of returns divided by their deviation, a log a day. */
function plain(returns, [mu, omega, beta, up, down = up]) {
  const centre = mean(returns);
  const unit = Math.sqrt(mean(returns.map((r) => (r - centre) ** 2)));
  const shocks = returns.map((r) => r / unit - mu);
  let h = omega + ((up + down) / 2 + beta) * mean(shocks.map((e) => e * e));
  let value = 0;
  for (const e of shocks) {
    value += 0.5 * (Math.log(2 * Math.PI * h) + (e * e) / h);
    h = omega + (e < 0 ? down : up) * e * e + beta * h;
  }
  return value;
}

describe.each([
  ["createGarch", [0.05, 0.04, 0.85, 0.1]],
  ["createGjr", [0.05, 0.04, 0.85, 0.03, 0.15]],
])("the objective of %s", (factory, point) => {
  it.each([31, 32, 33, 1000, 1001])("has a plain twin's value and slopes over %d days", (days) => {
    const returns = garchReturns(days, 5);
    const gradient = new Float64Array(point.length);
    const spec = { factory, law: "createNormalLaw", columns: [returns], settings: [0] };
    const value = withObjective(spec, days, (evaluate) => {
      evaluate(
        point.map((x) => x / 2),
        gradient,
      );
      return evaluate(point, gradient);
    });
    expect(value).toBeCloseTo(plain(returns, point), 9);
    for (const [i, slope] of gradient.entries()) {
      const at = (step) => plain(returns, point.with(i, point[i] + step));
      expect(slope).toBeCloseTo((at(1e-6) - at(-1e-6)) / 2e-6, 4);
    }
  });
});
