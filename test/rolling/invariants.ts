import fc from "fast-check";
import { expect, it } from "vitest";
import { forecast, roll, seriesFromBars } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { barsOfReturns, intradayReturns } from "../support/simulate.js";

const DAYS = 12;
const seriesOf = (byDay, factor = 1) => seriesFromBars(barsOfReturns(byDay, factor));

/** ln(1 + 10⁴ x) is not free of scale, by definition. */
const UNIT_BOUND = ["loghar-cj", "loghar-sj"];
const RELATIVE = 1e-4;

/** The invariants of these models of one filter, each on `runs` series. */
export function testInvariants(filter, models, runs) {
  /** Each model in turn, on seeded data and windows of odd and even length. */
  const forAll = (check) => {
    for (const [index, model] of models.entries()) {
      const property = fc.property(
        fc.integer({ min: 1, max: 1e6 }),
        fc.integer({ min: 400, max: 501 }),
        (seed, window) =>
          check(intradayReturns(window + DAYS, seed), {
            model,
            window,
            levels: [0.95, 0.99],
            sides: ["long", "short"],
          }),
      );
      fc.assert(property, { seed: 7 + index, numRuns: runs, endOnFailure: true });
    }
  };

  it("gives the same bits twice, all ok or repaired, with ES ≥ VaR > 0", () =>
    forAll((byDay, options) => {
      const rolled = roll(seriesOf(byDay), options);
      expect(roll(seriesOf(byDay), options)).toEqual(rolled);
      for (const { valueAtRisk, expectedShortfall, status } of rolled.forecasts) {
        expect(status.filter((name) => name === "ok" || name === "repaired")).toHaveLength(DAYS);
        expect(valueAtRisk.every((value, day) => value > 0 && expectedShortfall[day] >= value)).toBe(true);
      }
    }));

  it("changes no forecast up to a day, by a bit, when all data from that day on change", () =>
    forAll((byDay, options) => {
      const kept = 5;
      const changed = byDay.map((day, index) =>
        index < options.window + kept ? day : day.map((r) => 0.002 - 3 * r),
      );
      const [before, after] = [byDay, changed].map((data) => roll(seriesOf(data), options).forecasts);
      for (const [index, path] of before.entries()) {
        for (const key of ["valueAtRisk", "expectedShortfall"]) {
          expect(after[index][key].slice(0, kept + 1)).toEqual(path[key].slice(0, kept + 1));
        }
      }
      expect(after).not.toEqual(before);
    }));

  if (!UNIT_BOUND.includes(filter)) {
    it.each([4, 1e-4])("scales with the data, times %d", (factor) =>
      forAll((byDay, options) => {
        const [plain, scaled] = [1, factor].map((by) => roll(seriesOf(byDay, by), options).forecasts);
        for (const [index, path] of plain.entries()) {
          for (const key of ["valueAtRisk", "expectedShortfall"]) {
            expectClose(
              scaled[index][key],
              path[key].map((value) => value * factor),
              RELATIVE,
              key,
            );
          }
        }
      }),
    );
  }

  // The pooled filter expects falls to raise risk more than rises. Its own test mirrors that prior as well.
  if (filter !== "pooled")
    it("gives for a long position in r what it gives for a short one in −r", () =>
      forAll((byDay, options) => {
        const long = roll(seriesOf(byDay), { ...options, sides: ["long"] }).forecasts;
        const short = roll(seriesOf(byDay, -1), { ...options, sides: ["short"] }).forecasts;
        for (const [index, path] of long.entries()) {
          for (const key of ["valueAtRisk", "expectedShortfall"])
            expectClose(short[index][key], path[key], RELATIVE, key);
        }
      }));

  it("lands, warm, where a cold fit on the last window does", () =>
    forAll((byDay, options) => {
      const series = seriesOf(byDay);
      // The NIG likelihood has peaks of nearly equal height; their forecasts are held to its reference's 3%.
      const tolerance = filter.startsWith("nig") ? 0.03 : RELATIVE;
      const warm = roll(series, options).forecasts;
      const cold = forecast(series, { ...options, date: series.dates.at(-1) });
      for (const [index, path] of warm.entries()) {
        for (const key of ["valueAtRisk", "expectedShortfall"])
          expectClose(path[key].at(-1), cold[index][key], tolerance, key);
      }
    }));
}
