import { describe, expect, it } from "vitest";
import { fit, forecast, seriesFromReturns, sliceSeries } from "../../src/index.js";
import { realSeries } from "../support/data.js";
import { expectClose } from "../support/expect.js";
import { deviation } from "../support/nig.js";
import { seeded } from "../support/random.js";
import { describeShared, sharedJson } from "../support/shared.js";
import { percent } from "./caviar.js";

const next = (v, loss, beta, G, p) => v + beta * (1 / (1 + Math.exp(G * (v - loss))) - p);

/** The recursion written plainly, with G in the losses' own unit. */
function twin(losses, beta, G, p) {
  const path = [
    losses
      .slice(0, 300)
      .sort()
      .at(-Math.round(300 * p)),
  ];
  let objective = 0;
  for (const [t, loss] of losses.entries()) {
    objective += (loss > path[t] ? 1 - p : -p) * (loss - path[t]);
    path.push(next(path[t], loss, beta, G, p));
  }
  return { path, objective };
}

describe("caviar-adaptive", () => {
  const series = seriesFromReturns({ returns: percent, unit: "percent" });

  it.each([
    ["long", 0.99, 10],
    ["short", 0.95, 4],
  ])(
    "matches its plain twin, and no point of a fine grid beats it (%s, %d, steepness %d)",
    (side, level, steepness) => {
      const model = { name: "caviar-adaptive", steepness };
      const [losses, G] = [percent.map((r) => (side === "long" ? -r : r)), steepness / deviation(percent)];
      const { params, objective } = fit(series, { model, side, level });
      const plain = twin(losses, params.beta1, G, 1 - level);
      expectClose(objective, plain.objective, 1e-11);
      expectClose(
        forecast(series, { model, sides: [side], levels: [level] })[0].valueAtRisk,
        plain.path.at(-1),
        1e-10,
      );
      for (let i = 0; i <= 400; i++)
        expect(objective).toBeLessThan(twin(losses, i / 50 / G, G, 1 - level).objective * (1 + 1e-9));
    },
  );

  // The opening quantile is only an estimate, and it takes some thousands of days before that stops biasing β₁.
  it("recovers β₁ from returns whose quantile follows it, within errors of the right size", () => {
    const fits = Array.from({ length: 10 }, (_, seed) => {
      const { normal } = seeded(seed);
      let v = 1.645;
      const returns = Float64Array.from({ length: 6000 }, () => {
        const loss = (v * normal()) / 1.645;
        v = next(v, loss, 0.2, 10, 0.05);
        return -loss;
      });
      const model = { name: "caviar-adaptive", steepness: 10 * deviation(returns) };
      return fit(seriesFromReturns({ returns, unit: "percent" }), { model, level: 0.95 });
    });
    const scores = fits.map(({ params, standardErrors }) => (params.beta1 - 0.2) / standardErrors.beta1);
    expect(deviation(scores, 0)).toBeGreaterThan(0.5);
    expect(deviation(scores, 0)).toBeLessThan(2);
  });

  it("goes on along each path under a tail", () => {
    const model = "caviar-adaptive+fhs";
    const { params, standardizedReturns: z } = fit(series, { model });
    const G = 10 / deviation(percent);
    const tomorrow = twin(
      percent.map((r) => -r),
      params.beta1,
      G,
      0.05,
    ).path.at(-1);
    const { uniform } = seeded(2);
    const losses = Float64Array.from({ length: 40_000 }, () => {
      let [v, total] = [tomorrow, 0];
      for (let day = 0; day < 5; day++) {
        const loss = -v * z[Math.floor(uniform() * z.length)];
        [v, total] = [next(v, loss, params.beta1, G, 0.05), total + loss];
      }
      return total;
    }).sort();
    expectClose(
      forecast(series, { model, horizon: 5, levels: [0.95], paths: 40_000 })[0].valueAtRisk,
      losses[38_000],
      0.025,
    );
  });
});

describeShared("caviar-adaptive on Engle and Manganelli's data", () => {
  it("gives the six entries of their Table 1", async () => {
    for (const { column, steepness, level, objective, published } of sharedJson("reference/more-fits.json")
      .engleManganelli) {
      const series = sliceSeries(
        await realSeries("engle-manganelli.txt", { columns: { return: column + 1 } }),
        0,
        2892,
      );
      const fitted = fit(series, { model: { name: "caviar-adaptive", steepness }, level });
      expect(fitted.objective).toBeLessThan(objective * (1 + 1e-6));
      expect([fitted.params.beta1.toFixed(4), fitted.objective.toFixed(2)].map(Number)).toEqual([
        published.beta1,
        published.objective,
      ]);
    }
  });
});
