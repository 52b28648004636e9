import { describe, expect, it } from "vitest";
import {
  backtest,
  fit,
  forecast,
  roll,
  seriesFromBars,
  seriesFromReturns,
  sliceSeries,
  study,
} from "../../src/index.js";
import { MODEL_NAMES } from "../../src/models/catalogue.js";
import { expectClose, expectError } from "../support/expect.js";
import { barsOfReturns, garchSeries, intradayReturns } from "../support/simulate.js";

const undated = garchSeries(700, 2);
const daily = seriesFromReturns({ returns: undated.returns, dates: undated.dates });
const barsInput = barsOfReturns(intradayReturns(420, 2));
const bars = seriesFromBars(barsInput);
const namesOf = ({ rolls }) => rolls.map(({ model }) => model);

describe("study", () => {
  it("holds what roll, backtest and forecast give for each model", async () => {
    const models = ["ensemble", "garch+t", { name: "constant+evt", label: "POT", tailFraction: 0.2 }];
    const options = { window: 400, sides: ["long", "short"] };
    const result = await study(daily, { ...options, models, position: 100 });
    for (const [i, model] of models.entries()) {
      const rolled = roll(daily, { ...options, model });
      const own = ({ model: label }) => label === rolled.model;
      expect(result.rolls[i]).toEqual(rolled);
      expect(result.backtests.filter(own)).toMatchObject(
        rolled.forecasts.map((path) => backtest({ returns: rolled.returns, ...path })),
      );
      expect(result.tomorrow.filter(own)).toMatchObject(
        forecast(daily, { ...options, model, position: 100 }),
      );
    }
    const first = result.backtests.slice(0, 3);
    expect(first.map(({ ranking }) => ranking.rank)).toEqual([1, 2, 3]);
    expect(first.map(({ jointLoss }) => jointLoss)).toEqual(
      first.map(({ jointLoss }) => jointLoss).sort((a, b) => a - b),
    );
  });

  it("fits each model, and the ensemble's members, on the last window", async () => {
    const { fits } = await study(daily, { window: 400, days: 5, models: ["ensemble", "gjr+evt"] });
    expect(fits.map(({ model }) => model)).toEqual(["gjr+evt", "caviar-as+evt"]);
    expect(fits[0]).toMatchObject({
      ...fit(sliceSeries(daily, -400), { model: "gjr+evt" }),
      from: daily.dates[300],
    });
  });

  it("chooses ten or so models that suit the data", async () => {
    const [ofDaily, ofBars] = await Promise.all(
      [daily, bars].map(async (series) => namesOf(await study(series, { days: 5 }))),
    );
    expect([ofDaily.length, ofBars.length]).toEqual([11, 12]);
    expect(ofDaily.join()).not.toMatch(/har|rgarch/);
    expect(ofBars).toEqual(expect.arrayContaining(["pooled", "ensemble", "harq+evt", "garch+evt"]));
  });

  it("runs everything on request", async () => {
    expect(namesOf(await study(bars, { models: "all", days: 2, window: 400 }))).toEqual([
      "ensemble",
      ...MODEL_NAMES,
    ]);
  });

  it("leaves out, with a note, a default model that cannot run; one that was asked for is an error", async () => {
    const options = { window: 500, days: 5, levels: [0.999] };
    expect((await study(daily, options)).notes).toEqual([
      expect.stringMatching(/^Left out constant\+fhs, ewma\+fhs: a window of 500/),
    ]);
    await expectError(
      () => study(daily, { ...options, models: ["ewma+fhs"] }),
      "TOO_LITTLE_DATA",
      /1000 days/,
    );
  });

  it("uses only the days from and to, both included", async () => {
    const [from, to] = [daily.dates[100], daily.dates[599]];
    const result = await study(daily, { models: ["ewma+fhs"], from, to });
    expect(result.rolls).toEqual([roll(sliceSeries(daily, 100, 600), { model: "ewma+fhs" })]);
  });

  it("gives in-sample values from one fit to the whole series, labelled as such", async () => {
    const { rolls } = await study(bars, {
      models: ["garch+normal", "har+fhs"],
      inSample: true,
      levels: [0.99],
    });
    const { volatility, params } = fit(bars, { model: "garch+normal" });
    expect(rolls[0]).toMatchObject({ inSample: true, dates: bars.dates.slice(22) });
    expectClose(
      rolls[0].forecasts[0].valueAtRisk,
      volatility.slice(22).map((sigma) => 2.32634787404 * sigma - params.mu),
      1e-10,
    );
    expect(rolls[1].volatility).toEqual(fit(bars, { model: "har" }).volatility);
  });

  it("scores variance forecasts against realized variance", async () => {
    const { rolls, varianceLosses } = await study(bars, { models: ["har+evt", "constant+fhs"], days: 100 });
    const errors = rolls[0].volatility.map((sigma, i) => bars.measures.rv[320 + i] - sigma ** 2);
    expect(varianceLosses.map(({ model }) => model)).toEqual(["har+evt"]);
    expectClose(varianceLosses[0].outOfSample.mse, errors.reduce((sum, e) => sum + e * e, 0) / 100, 1e-12);
  });

  it.each([{ days: 5 }, { inSample: true }])(
    "can be run again from its own settings (%j)",
    async (options) => {
      const result = await study(daily, { models: ["ewma+fhs"], ...options });
      expect(await study(daily, result.settings)).toEqual(result);
    },
  );

  it("is written to JSON with plain arrays and its format's version", async () => {
    const result = await study(daily, { models: ["ewma+fhs"], days: 3 });
    expect(JSON.parse(JSON.stringify(result))).toMatchObject({
      formatVersion: 1,
      rolls: [{ returns: [...result.rolls[0].returns] }],
    });
  });

  it.each([
    [{ models: ["garch+t", "garch+t"] }, "BAD_OPTION", /label/],
    [{ models: [] }, "BAD_OPTION", /empty/],
    [{ model: "garch+t" }, "UNKNOWN_OPTION", /"models"/],
    [{ preset: "garchpot" }, "BAD_OPTION", /garch-pot/],
    [{ preset: "harq-evt" }, "MODEL_NEEDS_DATA", /intraday bars/],
    [{ inSample: true, window: 300 }, "BAD_OPTION", /cannot take window/],
    [{ modelOptions: { link: "linear" } }, "UNKNOWN_OPTION", /no effect/],
    [{ from: "2100-01-01" }, "TOO_LITTLE_DATA", /runs from/],
  ])("refuses %j", (options, code, message) => expectError(() => study(daily, options), code, message));
});

describe("a preset", () => {
  it("shrinks to a short file and says so, and samples the bars as its paper does", async () => {
    const result = await study(bars, { preset: "rv-evt", paths: 200 });
    expect(result.settings).toMatchObject({ window: 254, days: 162, horizons: [1, 5], levels: [0.9, 0.95] });
    expect(result.notes.join()).toMatch(/paper has a window of 765.*window is 254/);
    expect(result.series.measures.rv).toEqual(seriesFromBars(barsInput, { kernel: true }).measures.rv);
  });

  it("gives way to options", async () => {
    const options = {
      window: 300,
      days: 20,
      horizon: 1,
      kernel: false,
      levels: [0.99],
      modelOptions: { link: "linear" },
    };
    const result = await study(bars, { preset: "rv-evt", ...options });
    expect(result.notes).toEqual([]);
    expect(result.rolls[0]).toEqual(
      roll(bars, {
        model: { name: "loghar+evt", link: "linear" },
        window: 300,
        days: 20,
        levels: [0.99],
        sides: ["long", "short"],
      }),
    );
  });

  it("keeps the paper's lengths on a long file, and reports the fit that made the forecasts", async () => {
    const series = garchSeries(2800, 3);
    const { settings, fits } = await study(series, { preset: "pot-caviar" });
    expect(settings).toMatchObject({ window: 2176, days: 500, refit: "never" });
    expect(fits[0]).toMatchObject({
      model: "caviar-sav",
      level: 0.95,
      from: series.dates[124],
      to: series.dates[2299],
    });
  });

  it("is in sample for garch-pot, unless a window is given", async () => {
    const [usual, rolling] = await Promise.all(
      [{}, { window: 600 }].map((options) => study(daily, { preset: "garch-pot", ...options })),
    );
    expect([usual.settings.inSample, rolling.settings.inSample]).toEqual([true, false]);
  });
});
