import { describe, expect, it } from "vitest";
import { fit, forecast, roll, seriesFromReturns, study } from "../../src/index.js";
import { quotedForecasts } from "../../src/present/answer.js";
import { dayOf, isoDate } from "../../src/series/calendar.js";
import { dailyRows, seriesOfRows, withHalt } from "../support/markets.js";
import { garchReturns, garchSeries } from "../support/simulate.js";

describe("a series of 70 days", () => {
  const series = garchSeries(70, 1);

  it.each([1, 10])("has a study that quotes what forecast gives, at a horizon of %d", async (horizon) => {
    const options = { horizon, paths: 200 };
    const studied = await study(series, { ...options, workers: 1 });
    expect(studied.settings.window).toBe(60);
    expect(quotedForecasts(studied)).toMatchObject(forecast(series, options));
  });

  it("is rolled from day 60 by the default model, and from two thirds by another", () => {
    expect(roll(series).dates).toEqual(series.dates.slice(60));
    expect(roll(series, { model: "ewma+normal" }).dates).toEqual(series.dates.slice(46));
  });

  it("keeps the days that a study asks for, and leaves out the default model", async () => {
    const { rolls, notes } = await study(series, { days: 20, workers: 1 });
    expect(rolls.map(({ model, dates }) => [model, dates.length])).toEqual([["ewma+normal", 20]]);
    expect(notes.join()).toMatch(/Left out pooled/);
  });

  it("is told of a model that it can carry", () => {
    expect(() => fit(series, { model: "garch+evt" })).toThrow(/at least 100 days.*pooled needs only 60/);
  });
});

it("counts a short weekly series in weeks", async () => {
  const dates = Array.from({ length: 45 }, (_, week) => isoDate(dayOf("2020-01-03") + 7 * week));
  const series = seriesFromReturns({ dates, returns: garchReturns(45, 1) });
  expect(() => forecast(series)).toThrow(/at least 60 weeks.*Give a longer history\.$/);
  expect(() => forecast(series, { horizon: 12 })).toThrow(/horizon of 12 weeks/);
  expect(() => roll(series, { window: 60 })).toThrow(/window of 60 weeks/);
  expect((await study(series, { workers: 1 })).notes.join()).toMatch(/a window of 30 weeks is too short/);
});

describe("a short window", () => {
  const series = garchSeries(1000, 2);

  it.each([
    ["ensemble", 150, 0.99, true],
    ["ensemble", 150, 0.975, true],
    ["ensemble", 250, 0.99, true],
    ["ensemble", 250, 0.975, false],
    ["garch+t", 399, 0.99, true],
    ["garch+t", 400, 0.99, false],
    ["garch+t", 1000, 0.999, false],
    ["constant+fhs", 150, 0.99, true],
    ["pooled+evt", 150, 0.99, true],
    ["pooled", 150, 0.99, false],
    ["pooled", 60, 0.99, false],
    ["ewma+normal", 60, 0.99, false],
  ])("for %s on %d days at %d is warned of: %s", (model, window, level, isWarned) => {
    const [{ warnings }] = forecast(series, { model, window, levels: [level] });
    expect(warnings.some(({ code }) => code === "SHORT_WINDOW")).toBe(isWarned);
  });
});

it("warns any model of a window that closed days have left under its shortest", () => {
  const series = seriesOfRows(withHalt(dailyRows(200, 1), 160, 15));
  const [{ warnings }] = forecast(series, { window: 65 });
  expect(warnings).toContainEqual({
    code: "SHORT_WINDOW",
    message: expect.stringMatching(/50 days.*needs 60/),
  });
});
