import { describe, expect, it } from "vitest";
import { fit, forecast, roll, seriesFromBars, seriesFromReturns, sliceSeries } from "../../src/index.js";
import { realSeries } from "../support/data.js";
import { expectClose, expectError } from "../support/expect.js";
import { barsOfReturns, garchReturns, garchSeries, intradayReturns } from "../support/simulate.js";

const series = garchSeries(1000, 1);
const descending = (values) => Array.from(values).sort((a, b) => b - a);
const historical = (returns) => descending(returns.map((r) => -r))[Math.floor(0.05 * returns.length + 1e-9)];

describe("roll", () => {
  const options = { model: "constant+fhs", window: 400, levels: [0.95] };

  it("makes 600 forecasts from 1,000 returns, each from exactly the 400 before it", () => {
    const rolled = roll(series, options);
    expect(rolled.dates).toEqual(series.dates.slice(400));
    expect(rolled.returns).toEqual(series.returns.slice(400));
    expect([...rolled.forecasts[0].valueAtRisk]).toEqual(
      rolled.dates.map((_, i) => historical(series.returns.slice(i, i + 400))),
    );
  });

  it("expands from the start of the series, whichever days are asked for", () => {
    const rolled = roll(series, { ...options, expanding: true, days: 300 });
    expect([...rolled.forecasts[0].valueAtRisk]).toEqual(
      rolled.dates.map((_, i) => historical(series.returns.slice(0, 700 + i))),
    );
  });

  it.each([7, 300, "never"])("holds the tail between refits (%s)", (refit) => {
    const since = (i) => (refit === "never" ? 0 : i - (i % refit));
    const rolled = roll(series, { ...options, refit });
    expect([...rolled.forecasts[0].valueAtRisk]).toEqual(
      rolled.dates.map((_, i) => historical(series.returns.slice(since(i), since(i) + 400))),
    );
  });

  it("goes on filtering with held parameters", () => {
    const { mu, omega, alpha, beta } = fit(sliceSeries(series, 0, 600), { model: "garch" }).params;
    const { volatility, returns } = roll(series, { model: "garch+normal", window: 600, refit: "never" });
    const stepped = volatility.map((sigma, i) =>
      Math.sqrt(omega + alpha * (returns[i] - mu) ** 2 + beta * sigma ** 2),
    );
    expectClose(volatility.slice(1), stepped.slice(0, -1), 1e-9);
  });

  it("defaults to two thirds of a short series, the long side and two levels", () => {
    const rolled = roll(sliceSeries(series, 0, 600), { model: "ewma+normal" });
    expect(rolled.dates).toHaveLength(200);
    expect(rolled.forecasts.map(({ side, level }) => `${side} ${level}`)).toEqual([
      "long 0.975",
      "long 0.99",
    ]);
  });

  it.each(["garch+evt", "gjr+evt"])("%s stays with cold fits through the crash of 2008", async (model) => {
    const sp500 = sliceSeries(await realSeries(), 0, "2009-06-01");
    const warm = roll(sp500, { model, window: 1000, days: 250, levels: [0.99] });
    const cold = warm.dates.map(
      (date) => forecast(sp500, { model, window: 1000, levels: [0.99], date })[0].valueAtRisk,
    );
    expectClose(warm.forecasts[0].valueAtRisk, cold, 1e-4);
  });

  it.each(["garch+evt", "ewma+fhs", "har+evt", "loghar+evt"])(
    "%s fails on flat windows, and recovers",
    (model) => {
      const byDay = intradayReturns(900, 3).map((day, i) => (i >= 300 && i < 520 ? day.map(() => 0) : day));
      const flat = seriesFromBars(barsOfReturns(byDay));
      const [{ status, valueAtRisk }] = roll(flat, { model, window: 200 }).forecasts;
      expect(status.slice(300, 321)).toEqual(new Array(21).fill("failed"));
      expect([...status.slice(0, 100), ...status.slice(520)]).not.toContain("failed");
      expect(status.map((name) => name === "failed")).toEqual(
        Array.from(valueAtRisk, (value) => !(value > 0)),
      );
      const last = forecast(flat, { model, window: 200, date: flat.dates.at(-1) })[0];
      expectClose(valueAtRisk.at(-1), last.valueAtRisk, 1e-4);
    },
  );

  it.each([
    ["60% zeros", garchReturns(700, 5).map((r, i) => (i % 5 < 3 ? 0 : r))],
    ["a 20-sigma day", garchReturns(700, 6).map((r, i) => (i === 550 ? -0.25 : r))],
    ["price limits", garchReturns(700, 7).map((r) => Math.max(-0.012, Math.min(0.012, r)))],
  ])("forecasts every day of a series with %s", (_, returns) => {
    for (const model of ["garch+evt", "gjr+normal", "constant+evt", "ewma+evt"]) {
      for (const path of roll(seriesFromReturns({ returns }), { model, window: 500 }).forecasts) {
        expect(
          path.valueAtRisk.every((value, i) => value > 0 && path.expectedShortfall[i] >= value),
          model,
        ).toBe(true);
      }
    }
  });
});

describe("forecast", () => {
  it("takes a series that has been through JSON, bars and all", () => {
    const bars = seriesFromBars(barsOfReturns(intradayReturns(200, 1, 4)));
    for (const model of ["harq+evt", "nig-dcs-intraday"]) {
      expect(forecast(JSON.parse(JSON.stringify(bars)), { model })).toEqual(forecast(bars, { model }));
    }
  });

  it("says when a fixed threshold is too high", () =>
    expectError(
      () => forecast(series, { model: { name: "garch+evt", threshold: 5 } }),
      "TOO_LITTLE_DATA",
      /lower threshold/,
    ));

  it("is dated the next weekday, and a date inside the series hides what follows", () => {
    const friday = seriesFromReturns({
      returns: series.returns.slice(0, 300),
      dates: series.dates.slice(0, 300),
    });
    const whole = seriesFromReturns({ returns: series.returns, dates: series.dates });
    expect(forecast(friday, { window: 250 })).toEqual(
      forecast(whole, { window: 250, date: series.dates[300] }),
    );
  });
});

describe("bad requests name their cause and remedy", () => {
  const zeros = seriesFromReturns({ returns: new Float64Array(500) });
  it.each([
    [
      "a flat series",
      () => roll(zeros, { model: "garch+evt" }),
      "NO_VARIATION",
      /no variation.*right column/,
    ],
    ["a flat fit", () => fit(zeros, { model: "garch" }), "NO_VARIATION", /500 returns/],
    [
      "a short series",
      () => forecast(sliceSeries(series, 0, 30)),
      "TOO_LITTLE_DATA",
      /at least \d+ days.*30 returns/,
    ],
    [
      "a long window",
      () => roll(series, { model: "garch+evt", window: 1000 }),
      "TOO_LITTLE_DATA",
      /1001 returns/,
    ],
    [
      "too many days",
      () => roll(series, { model: "ewma+fhs", window: 900, days: 200 }),
      "TOO_LITTLE_DATA",
      /days to 100/,
    ],
    [
      "an empty tail",
      () => forecast(series, { model: "ewma+fhs", window: 999, levels: [0.999] }),
      "TOO_LITTLE_DATA",
      /1000 days.*lower the level/,
    ],
    ["level 0.01", () => forecast(series, { levels: [0.01] }), "BAD_LEVEL", /mean 0\.99\?/],
    ["level 99", () => forecast(series, { levels: [99] }), "BAD_LEVEL", /mean 0\.99\?/],
    ["a misspelt model", () => forecast(series, { model: "garhc+evt" }), "UNKNOWN_MODEL", /"garch\+evt"/],
    [
      "a filter without a tail",
      () => forecast(series, { model: "garch" }),
      "UNKNOWN_MODEL",
      /garch\+evt, garch\+fhs/,
    ],
    ["a misspelt option", () => forecast(series, { windw: 500 }), "UNKNOWN_OPTION", /"window"/],
    [
      "an idle option",
      () => forecast(series, { model: { name: "garch+evt", link: "linear" } }),
      "UNKNOWN_OPTION",
      /no effect/,
    ],
    [
      "an intraday model",
      () => forecast(series, { model: "har+evt" }),
      "MODEL_NEEDS_DATA",
      /intraday bars.*garch, gjr/,
    ],
    ["an impossible date", () => forecast(series, { date: "2021-02-30" }), "BAD_OPTION", /calendar date/],
    ["NaN", () => seriesFromReturns({ returns: [0.01, NaN] }), "BAD_VALUE", /row 2/],
  ])("%s", (_, run, code, message) => expectError(run, code, message));
});
