import { describe, expect, it } from "vitest";
import { forecast, roll, seriesFromReturns } from "../../src/index.js";
import { FILTER_NAMES, modelsOf } from "../../src/models/catalogue.js";
import { expectClose } from "../support/expect.js";
import { garchReturns } from "../support/simulate.js";
import { testAwkwardSeries } from "./awkward.js";

describe("awkward series", () =>
  testAwkwardSeries(
    FILTER_NAMES.map((filter) => modelsOf(filter)[0]),
    4,
    ["a flat stretch", "a suspension that lasts", "a peg that breaks"],
  ));

describe("a suspension", () => {
  const returns = garchReturns(900, 2).map((r, day) => (day >= 700 && day < 800 ? 0 : r));
  const series = seriesFromReturns({ returns });
  const options = { window: 600, levels: [0.99] };

  it.each(["ewma+normal", "garch+evt", "ensemble"])(
    "never leaves %s a forecast that has decayed to nothing",
    (model) => {
      const [{ valueAtRisk, status }] = roll(series, { model, ...options }).forecasts;
      expect(valueAtRisk.filter((value) => value < 0.1 * valueAtRisk[100])).toHaveLength(0);
      expect(status.slice(250)).not.toContain("failed");
    },
  );

  it("is no data to nig-dcs, which does not take it for calm", () => {
    const [first, last] = [700, 800].map(
      (day) => forecast(series, { model: "nig-dcs", ...options, date: series.dates[day] })[0],
    );
    expect(last.status).toBe("ok");
    expectClose(last.valueAtRisk, first.valueAtRisk, 0.5);
  });

  it("that lasts to the end gets a note, and a status once the forecast has decayed", () => {
    const rolled = roll(seriesFromReturns({ returns: returns.slice(0, 800) }), {
      model: "ewma+normal",
      ...options,
    });
    expect([rolled.notes, rolled.forecasts[0].status.at(-1)]).toEqual([
      [expect.stringMatching(/last 100 returns are zero/)],
      "failed",
    ]);
  });
});
