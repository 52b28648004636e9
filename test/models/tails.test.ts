import { describe, expect, it } from "vitest";
import { fitGpd, forecast, roll, seriesFromReturns } from "../../src/index.js";
import { expectClose, expectError } from "../support/expect.js";
import { seeded } from "../support/random.js";

function paretoSample(count, shape, seed) {
  const { uniform } = seeded(seed);
  return Array.from({ length: count }, () =>
    shape === 0 ? -Math.log(uniform()) : (uniform() ** -shape - 1) / shape,
  );
}

const logLikelihood = (excesses, shape, scale) =>
  excesses.reduce((sum, y) => sum - Math.log(scale) - (1 + 1 / shape) * Math.log1p((shape * y) / scale), 0);

const riskOf = (losses, model, levels) =>
  forecast(seriesFromReturns({ returns: losses }), {
    model,
    levels,
    sides: ["short"],
    window: losses.length,
  });

describe("fitGpd", () => {
  it.each([-0.3, 0, 0.2, 0.6])("recovers the shape %d, at a peak of a plain likelihood", (shape) => {
    const sample = paretoSample(5001, shape, 11);
    const fitted = fitGpd(sample, { threshold: 0 });
    expect(Math.abs(fitted.shape - shape)).toBeLessThan(3 * fitted.standardErrors.shape);
    expect(Math.abs(fitted.scale - 1)).toBeLessThan(3 * fitted.standardErrors.scale);
    expectClose(fitted.logLikelihood, logLikelihood(sample, fitted.shape, fitted.scale), 1e-11);
    for (const [byShape, byScale] of [
      [1e-5, 0],
      [-1e-5, 0],
      [0, 1e-5],
      [0, -1e-5],
    ]) {
      expect(logLikelihood(sample, fitted.shape + byShape, fitted.scale + byScale)).toBeLessThan(
        fitted.logLikelihood,
      );
    }
  });

  it("gives the exponential law where the second moment is exactly that law's", () => {
    // Mean 1 and mean square 2 make the score in the shape vanish at 0.
    const sample = paretoSample(400, 0, 5);
    const mean = sample.reduce((a, b) => a + b) / 400;
    const square = (power) => sample.reduce((sum, y) => sum + (y / mean) ** (2 * power), 0) / 400;
    const first = (power) => sample.reduce((sum, y) => sum + (y / mean) ** power, 0) / 400;
    let [low, high] = [0.5, 1.5];
    while (high - low > 1e-14) {
      const middle = (low + high) / 2;
      if (square(middle) > 2 * first(middle) ** 2) high = middle;
      else low = middle;
    }
    const fitted = fitGpd(
      sample.map((y) => (y / mean) ** low),
      { threshold: 0 },
    );
    expect(Math.abs(fitted.shape)).toBeLessThan(1e-9);
    expectClose(fitted.scale, first(low), 1e-9);
  });

  it("flags equal excesses, and a shape of 1.2, at their bounds", () => {
    expect(fitGpd(new Array(50).fill(2), { threshold: 1 })).toMatchObject({ shape: -0.5, atBound: true });
    expect(fitGpd(paretoSample(5000, 1.2, 3))).toMatchObject({ shape: 0.9, atBound: true });
  });

  it("refuses a handful of excesses", () =>
    expectError(() => fitGpd(paretoSample(30, 0, 1)), "TOO_LITTLE_DATA", /Only 3 of 30/));
});

describe("tails", () => {
  const losses = paretoSample(1000, 0.2, 9);
  const sorted = losses.toSorted((a, b) => b - a);
  const sum = (values) => values.reduce((a, b) => a + b, 0);

  it("evt follows the GPD beyond the threshold, and the sample below it", () => {
    const { threshold: u, shape, scale } = fitGpd(losses);
    const [deep, edge, mild] = riskOf(losses, "constant+evt", [0.995, 0.9, 0.8755]);
    const valueAtRisk = u + (scale / shape) * (0.05 ** -shape - 1);
    const tailMean = u + scale / (1 - shape);
    expect(u).toBe(sorted[100]);
    expectClose(
      [deep.valueAtRisk, deep.expectedShortfall],
      [valueAtRisk, (valueAtRisk + scale - shape * u) / (1 - shape)],
      1e-12,
    );
    expectClose([edge.valueAtRisk, edge.expectedShortfall], [u, tailMean], 1e-12);
    expectClose(
      [mild.valueAtRisk, mild.expectedShortfall],
      [sorted[124], (100 * tailMean + sum(sorted.slice(100, 124)) + 0.5 * sorted[124]) / 124.5],
      1e-12,
    );
  });

  it("evt takes a fixed threshold", () => {
    const [fixed] = riskOf(losses, { name: "constant+evt", threshold: sorted[60] }, [0.99]);
    const [byShare] = riskOf(losses, { name: "constant+evt", tailFraction: 0.06 }, [0.99]);
    expectClose(fixed.expectedShortfall, byShare.expectedShortfall, 1e-9);
  });

  function expectRollAsEachWindow(returns, window) {
    const options = { model: "constant+evt", window, levels: [0.995], sides: ["short"] };
    const [rolled] = roll(seriesFromReturns({ returns }), options).forecasts;
    const alone = rolled.expectedShortfall.map(
      (_, day) =>
        riskOf(returns.slice(day, day + window), options.model, options.levels)[0].expectedShortfall,
    );
    expectClose(rolled.expectedShortfall, alone, 1e-8);
  }

  it.each([-0.45, 0, 0.3, 0.9])("evt rolls to the fit of each window alone, at a shape of %d", (shape) => {
    const returns = paretoSample(670, shape, 4);
    expectRollAsEachWindow(returns, 600);
  });

  it("evt rolls to the fit of each window alone, where the likelihood has two peaks", () => {
    // The large losses leave the window one by one, and the small excesses take over.
    const { uniform } = seeded(1);
    const returns = Array.from({ length: 1130 }, (_, t) =>
      t < 1000 && t % 18 === 0 ? 0.05 + 0.001 * uniform() : 0.0005 * uniform(),
    );
    expectRollAsEachWindow(returns, 1000);
  });

  it("fhs tells apart losses that share their first eight digits", () => {
    const { uniform } = seeded(2);
    const returns = Array.from({ length: 340 }, (_, t) => (t % 2 ? 0.01 : -0.01) * (1 + 1e-8 * uniform()));
    const options = { model: "constant+fhs", window: 300, levels: [0.95], sides: ["long", "short"] };
    for (const { side, valueAtRisk, pit } of roll(seriesFromReturns({ returns }), options).forecasts) {
      const all = returns.map((value) => (side === "long" ? -value : value));
      const windows = Array.from(pit, (_, day) => all.slice(day, day + 300).sort((a, b) => b - a));
      const quantiles = windows.map((window) => window[15]);
      const ranks = windows.map((window, day) => window.filter((loss) => loss > all[day + 300]).length);
      const shares = ranks.map((rank) => (rank + 0.5) / 301);
      expectClose(valueAtRisk, quantiles, 1e-13);
      expectClose(pit, shares, 1e-13);
    }
  });

  it("fhs weighs the loss at VaR by its fraction", () => {
    const [risk] = riskOf(losses, "constant+fhs", [0.9875]);
    expectClose(
      [risk.valueAtRisk, risk.expectedShortfall],
      [sorted[12], (sum(sorted.slice(0, 12)) + 0.5 * sorted[12]) / 12.5],
      1e-12,
    );
  });

  it("evt reads the sample when most excesses are zero", () => {
    const sparse = losses.map((loss, i) => (i % 33 === 0 ? loss : i % 4 === 0 ? -1 : 0));
    const [[extreme], [empirical]] = ["constant+evt", "constant+fhs"].map((model) =>
      riskOf(sparse, model, [0.99]),
    );
    expect(extreme).toEqual({ ...empirical, model: "constant+evt", status: "repaired" });
  });

  it("evt keeps ES finite, and says so, when the tail has no mean", () => {
    const [risk] = riskOf(paretoSample(2000, 1.2, 3), "constant+evt", [0.99]);
    expect(risk.status).toBe("repaired");
    expect(risk.expectedShortfall / risk.valueAtRisk).toBeGreaterThan(1);
    expect(risk.expectedShortfall / risk.valueAtRisk).toBeLessThan(20);
  });
});
