import { describe, expect, it } from "vitest";
import { backtest, roll, seriesFromBars, seriesFromReturns } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { barsOfReturns, garchReturns, intradayReturns } from "../support/simulate.js";

const SIGNS = { long: -1, short: 1 };
const sides = ["long", "short"];
const returns = garchReturns(700, 5);
const series = seriesFromReturns({ returns });
const bars = seriesFromBars(barsOfReturns(intradayReturns(330, 2, 4)));

describe("a roll's pit", () => {
  it.each([1, 7])(
    "is the mid-rank in the window of historical simulation, refitted every %i days",
    (refit) => {
      const ticks = returns.map((r) => Math.round(r * 1000) / 1000 || 0.001);
      const options = { model: "constant+fhs", window: 203, sides, refit };
      for (const { side, pit } of roll(seriesFromReturns({ returns: ticks }), options).forecasts) {
        const losses = ticks.map((r) => SIGNS[side] * r);
        const expected = pit.map((_, day) => {
          const start = day - (day % refit);
          const rank = (other) => (Math.sign(other - losses[203 + day]) + 1) / 2;
          return (losses.slice(start, start + 203).reduce((sum, other) => sum + rank(other), 0) + 0.5) / 204;
        });
        expect(pit).toEqual(expected);
      }
    },
  );

  it.each([
    ...["garch+evt", "garch+fhs", "gjr+sstd", "garch+nig", "pooled", "caviar-sav+evt"].map((model) => [
      model,
      {},
    ]),
    ["garch+t", { horizon: 5, paths: 1000 }],
    ["pooled", { horizon: 3, paths: 1000 }],
    ["garch+ged", { inSample: true, window: undefined, refit: undefined }],
    ["nig-dcs", { refit: 100 }],
    ["har+evt", { horizon: 5, window: 230, paths: 1000 }, bars],
    ["nig-dcs-bootstrap", { window: 300, days: 30, refit: 30, levels: [0.8] }, bars],
  ])("of %s %j is under 1 − level just on the hits", (model, options, data = series) => {
    const rolled = roll(data, { model, window: 499, refit: 20, levels: [0.91], sides, ...options });
    let hits = 0;
    for (const { side, level, valueAtRisk, pit } of rolled.forecasts) {
      const p = 1 - level;
      for (const [day, u] of pit.entries()) {
        const isHit = SIGNS[side] * rolled.returns[day] > valueAtRisk[day];
        hits += Number(isHit);
        // A sample's own quantile can be a rank off.
        if (!(Math.abs(u - p) < 0.002)) expect([day, u < p, u > p]).toEqual([day, isHit, !isHit]);
      }
    }
    expect(hits).toBeGreaterThan(2);
  });

  it("of a law adds up to 1 over the two sides", () => {
    const [long, short] = roll(series, {
      model: "ewma+normal",
      window: 500,
      levels: [0.99],
      sides,
    }).forecasts;
    expectClose(
      long.pit.map((u, day) => u + short.pit[day]),
      Array(200).fill(1),
      1e-12,
    );
  });

  it.each(["ensemble", "caviar-sav"])("is absent from %s", (model) => {
    expect(roll(series, { model, window: 500, days: 2 }).forecasts[0]).not.toHaveProperty("pit");
  });

  it("is NaN just where the forecast failed", () => {
    const pegged = seriesFromReturns({ returns: returns.map((r, day) => (day < 300 ? 0.001 : r)) });
    const [{ pit, status }] = roll(pegged, { model: "constant+fhs", window: 250, levels: [0.95] }).forecasts;
    expect(new Set(status)).toEqual(new Set(["ok", "failed"]));
    expect(Array.from(pit, Number.isNaN)).toEqual(status.map((name) => name === "failed"));
  });

  it.each([
    { window: 500, expanding: true },
    { window: 500, expanding: true, horizon: 3, paths: 500 },
    { inSample: true, days: 200 },
  ])("is NaN on closed and excluded days, and elsewhere as without them: %j", (options) => {
    const common = { model: "ewma+fhs", levels: [0.95], ...options };
    const halted = seriesFromReturns({
      returns: [...returns.slice(0, 600), ...Array(6).fill(0), ...returns.slice(600)],
    });
    const [{ pit, passedOver }] = roll(halted, {
      ...common,
      days: options.days && 206,
      exclude: [halted.dates[550]],
    }).forecasts;
    expect(passedOver).toEqual(expect.arrayContaining([50, 100, 105]));
    expect([...pit.keys()].filter((day) => Number.isNaN(pit[day]))).toEqual(passedOver);
    const plain = seriesFromReturns({ returns: returns.filter((_, day) => day !== 550) });
    const [expected] = roll(plain, { ...common, days: options.days && 199 }).forecasts;
    expect(pit.filter((u) => !Number.isNaN(u))).toEqual(expected.pit);
  });

  it.each([
    ["constant+fhs", 100],
    ["constant+fhs", 200],
    ["pooled", 60],
  ])("of %s on %i days is trusted by the backtest, though its ranks are coarse", (model, window) => {
    const rolled = roll(series, { model, window, sides });
    for (const path of rolled.forecasts)
      expect(backtest({ returns: rolled.returns, ...path }).notes).toBeUndefined();
  });
});
