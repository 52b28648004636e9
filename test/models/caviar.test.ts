import { describe, expect, it } from "vitest";
import { fit, forecast, roll, seriesFromReturns, sliceSeries } from "../../src/index.js";
import { realSeries } from "../support/data.js";
import { expectClose, expectError } from "../support/expect.js";
import { warmOptima, warmPasses } from "../support/optima.js";
import { describeShared } from "../support/shared.js";
import { garchSeries } from "../support/simulate.js";
import { bestOfRandomStarts, expectSolves, MODELS, percent, twin } from "./caviar.js";

describe.each(MODELS)("%s", (model) => {
  it.each([
    ["long", 0.99],
    ["short", 0.95],
  ])("matches its plain twin, and no random start beats it (%s, %d)", (side, level) => {
    const series = seriesFromReturns({ returns: percent, unit: "percent" });
    const { params, objective } = fit(series, { model, side, level });
    const evaluate = twin(model, percent, side, 1 - level);
    const plain = evaluate(Object.values(params));
    expectClose(objective, plain.objective, 1e-12);
    const rival = bestOfRandomStarts(twin(model, percent, side, 1 - level), Object.keys(params).length);
    expect(objective).toBeLessThan(rival * (1 + 1e-7));

    const [risk] = forecast(series, { model, window: 801, sides: [side], levels: [level] });
    const ratios = plain.losses.map((loss, t) => loss / plain.path[t]).filter((ratio) => ratio > 1.001);
    expectClose(risk.valueAtRisk, plain.path[801], 1e-10);
    expectClose(
      risk.expectedShortfall,
      (plain.path[801] * ratios.reduce((a, b) => a + b)) / ratios.length,
      1e-10,
    );
  });

  it.each(["60% zeros", "one huge day"])("solves a programme with %s, and rolls through it", (name) =>
    expectSolves(model, name),
  );

  it("reaches a cold fit's optimum at `baseLevel` in each window of an expanding roll", () => {
    const series = seriesFromReturns({ returns: percent, unit: "percent" });
    const warm = warmOptima(series, {
      model: { name: `${model}+evt`, baseLevel: 0.9 },
      window: 780,
      expanding: true,
    });
    const cold = Array.from(
      { length: 21 },
      (_, i) => fit(sliceSeries(series, 0, 780 + i), { model, level: 0.9 }).objective,
    );
    expectClose(warm, cold, 1e-6);
  });

  it("refuses a window with too few losses beyond its level, unless a tail takes over", async () => {
    const options = { window: 250, levels: [0.999] };
    const series = garchSeries(400, 1);
    await expectError(
      () => forecast(series, { model, ...options }),
      "TOO_LITTLE_DATA",
      /3000 days.*lower the level/,
    );
    expect(forecast(series, { model: `${model}+evt`, ...options })[0].valueAtRisk).toBeGreaterThan(0);
  });
});

describe.each(["caviar-sav", "caviar-as"])("%s, refitted on a shortlist of days", (model) => {
  // A wrong shortlist gives no wrong number: the fit is only made again, on every day, in over 100 passes.
  it("seldom has to search a second time", async () => {
    const passes = warmPasses(await realSeries(), { model, window: 1000, days: 250, levels: [0.95] });
    expect(passes / 250).toBeLessThan(80);
  });

  it("reaches a cold fit's optimum when the last fit says little about which days are hits", () => {
    // The volatility jumps tenfold and back, and each window shares only half of its days with the one before.
    const returns = garchSeries(1500, 3, { mu: 0 }).returns.map((r, t) => (t % 370 < 90 ? 10 * r : r));
    const series = seriesFromReturns({ returns });
    const [window, refit] = [200, 100];
    for (let end = 450; end <= 1500; end += 150) {
      const warm = warmOptima(sliceSeries(series, 0, end), {
        model,
        window,
        refit,
        days: 250,
        levels: [0.9],
      });
      for (const day of [refit, 2 * refit]) {
        const cold = fit(sliceSeries(series, end - 250 + day - window, end - 250 + day), {
          model,
          level: 0.9,
        });
        expectClose(warm[day], cold.objective, 1e-6, `day ${day} of the roll to ${end}`);
      }
    }
  });
});

describeShared("caviar-igarch on a short window with two minima at the same β₂", () => {
  // The rivals are the best of 40 Nelder–Mead searches.
  it.each([
    ["twii-daily.csv", 650, "short", 0.975, [0.391676, 0.713237, 1.0138]],
    ["twii-daily.csv", 179, "long", 0.95, [5.57957, 0, 0.812195]],
    ["csi300-daily.csv", 2574, "long", 0.975, [0.172524, 0.703369, 2.09489]],
  ])("finds the lower one (%s from day %d)", async (file, start, side, level, rival) => {
    const returns = (await realSeries(file)).returns.slice(start, start + 250).map((r) => 100 * r);
    const { objective } = fit(seriesFromReturns({ returns, unit: "percent" }), {
      model: "caviar-igarch",
      side,
      level,
    });
    expect(objective).toBeLessThan(
      twin("caviar-igarch", returns, side, 1 - level)(rival).objective * (1 + 1e-6),
    );
  });
});

describe("caviar-igarch on normal GARCH returns, for which it is the true model", () => {
  const truth = { beta1: 3e-6 * 1.6448536 ** 2, beta2: 0.89, beta3: 0.09 * 1.6448536 ** 2 };

  it("has standard errors that cover the truth about as often as they should", () => {
    const fits = Array.from({ length: 100 }, (_, seed) =>
      fit(garchSeries(4000, seed, { mu: 0 }), { model: "caviar-igarch", level: 0.95 }),
    );
    for (const [name, value] of Object.entries(truth)) {
      const within = (errors) =>
        fits.filter((f) => Math.abs(f.params[name] - value) < errors * f.standardErrors[name]).length;
      expect(within(1.96), name).toBeGreaterThan(82);
      expect(within(0.674), name).toBeLessThan(66);
    }
  });

  it("hits at the nominal rate under a tail", () => {
    const series = garchSeries(7000, 5, { mu: 0 });
    const { returns, forecasts } = roll(series, {
      model: "caviar-igarch+evt",
      window: 2000,
      refit: 25,
      levels: [0.99],
    });
    expect(Math.abs(returns.filter((r, i) => -r > forecasts[0].valueAtRisk[i]).length - 50)).toBeLessThan(
      3 * Math.sqrt(50),
    );
  });
});
