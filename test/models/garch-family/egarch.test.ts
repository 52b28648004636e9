import { describe, expect, it } from "vitest";
import { forecast, seriesFromReturns, sliceSeries } from "../../../src/index.js";
import { realSeries } from "../../support/data.js";
import { expectClose } from "../../support/expect.js";
import { seeded } from "../../support/random.js";
import { meanSquare, simulate, testGarchFilter } from "./checks.js";

const egarch = {
  name: "egarch",
  twin: {
    open: ({ omega, beta }, shocks) => ({ h: Math.exp(omega + beta * Math.log(meanSquare(shocks))) }),
    step({ omega, alpha, gamma, beta }, { h }, shock) {
      const z = shock / Math.sqrt(h);
      const size = Math.abs(z) - Math.sqrt(2 / Math.PI);
      return { h: Math.exp(omega + alpha * size + gamma * z + beta * Math.log(h)) };
    },
  },
  truth: { omega: 0.02, alpha: 0.18, gamma: -0.1, beta: 0.95 },
  points: [
    [0.01, 0.15, -0.1, 0.95],
    [-0.5, 0.7, 0.3, 0.2],
  ],
};

testGarchFilter(egarch);

it("egarch keeps a month's ES finite and steady under a very heavy tail", () => {
  const { student } = seeded(6);
  const returns = simulate(egarch, 1000, 5).map((r) => r * Math.abs(student(3)));
  const series = seriesFromReturns({ returns, unit: "percent" });
  const options = { model: "egarch+t", horizon: 22, paths: 4000, levels: [0.975] };
  const results = [1, 2, 3].map((seed) => forecast(series, { ...options, seed })[0]);
  expect(results.map(({ status }) => status)).toEqual(["ok", "ok", "ok"]);
  const shortfalls = results.map(({ expectedShortfall }) => expectedShortfall);
  expect(Math.max(...shortfalls) / Math.min(...shortfalls)).toBeLessThan(1.5);
});

describe.each([
  ["long", 1],
  ["short", -1],
])("egarch after a calm market jumps in favour of a %s position", (side, sign) => {
  async function forecastAfter(...moves) {
    const calm = sliceSeries(await realSeries(), 0, "2017-11-01").returns;
    const returns = [...calm, ...moves].map((r) => sign * r);
    const options = { model: { name: "egarch+normal", mean: "zero" }, levels: [0.99], sides: [side] };
    return { ...forecast(seriesFromReturns({ returns }), options)[0], recent: returns.slice(-10) };
  }

  it.each([[[0.1]], [[0.1, 0.0005]]])("keeps VaR on its floor after %j, and says so", async (moves) => {
    const { valueAtRisk, status, recent } = await forecastAfter(...moves);
    expect(status).toBe("repaired");
    expectClose(valueAtRisk, (2.326348 * Math.sqrt(meanSquare(recent))) / 3, 1e-6);
  });

  it("leaves an ordinary move alone", async () => {
    expect((await forecastAfter(0.015)).status).toBe("ok");
  });
});
