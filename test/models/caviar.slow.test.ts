import { describe, expect, it } from "vitest";
import { fit, seriesFromReturns, sliceSeries } from "../../src/index.js";
import { realSeries } from "../support/data.js";
import { expectClose } from "../support/expect.js";
import { warmOptima } from "../support/optima.js";
import { describeShared } from "../support/shared.js";
import { AWKWARD, expectSolves, MODELS } from "./caviar.js";

describe.each(MODELS)("%s", (model) => {
  it.each(Object.keys(AWKWARD))("solves a programme with %s, and rolls through it", (name) =>
    expectSolves(model, name),
  );
});

describe("a CAViaR fit on the S&P 500", () => {
  it("converges on 200,000 days, to the parameters of the 5,000 that they repeat", async () => {
    const { returns } = await realSeries();
    const [once, repeated] = [5000, 200_000].map((length) =>
      fit(seriesFromReturns({ returns: Float64Array.from({ length }, (_, t) => returns[t % 5000]) }), {
        model: "caviar-sav",
        level: 0.95,
      }),
    );
    expect(repeated.converged).toBe(true);
    expectClose(repeated.params.beta2, once.params.beta2, 0.02);
  });
});

describe("a daily CAViaR roll on the S&P 500", () => {
  // In these blocks, a day that leaves the window lowers the objective at some β₂ by more than its own loss.
  it.each([2000, 3750, 4000])("keeps the optimum of a cold fit for 250 days from day %d", async (first) => {
    const series = seriesFromReturns({
      returns: (await realSeries()).returns.slice(first - 1000, first + 250),
    });
    const [model, level] = ["caviar-as", 0.95];
    const warm = warmOptima(series, { model, window: 1000, days: 250, levels: [level] });
    const cold = warm.map((_, i) => fit(sliceSeries(series, i, i + 1000), { model, level }).objective);
    expectClose(warm, cold, 1e-5);
  });
});

describeShared("a daily CAViaR roll keeps the optimum of a cold fit through crashes", () => {
  const years = ["csi300-daily.csv", "hsi-daily.csv"].flatMap((file) => [
    [file, 2008],
    [file, 2015],
  ]);
  it.each(years)("%s in %d", async (file, year) => {
    // Without highs and lows no day counts as closed, so each window of the roll is a plain slice.
    const { measures: _, ...series } = sliceSeries(await realSeries(file), 0, `${year + 1}-01-01`);
    const first = series.dates.findIndex((date) => date >= `${year}`);
    for (const [model, level] of MODELS.flatMap((name) => [
      [name, 0.95],
      [name, 0.99],
    ])) {
      const warm = warmOptima(series, {
        model,
        window: 1000,
        days: series.dates.length - first,
        levels: [level],
      });
      const cold = warm.map(
        (_, i) => fit(sliceSeries(series, first + i - 1000, first + i), { model, level }).objective,
      );
      expectClose(warm, cold, 1e-4, `${model} ${level}`);
    }
  });
});
