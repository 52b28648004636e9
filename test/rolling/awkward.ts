import fc from "fast-check";
import { expect, it } from "vitest";
import { fit, forecast, roll, study, TailriskError } from "../../src/index.js";
import { forecastsCsv, renderReport } from "../../src/report/index.js";
import { awkwardSeries, SPOILERS } from "../support/awkward.js";
import { garchSeries } from "../support/simulate.js";

const WINDOW = 300;
const SCHEDULES = [
  { window: WINDOW },
  { window: WINDOW, refit: 4 },
  { window: WINDOW, expanding: true },
  { window: WINDOW, horizon: 3, paths: 200 },
  { inSample: true, days: 20 },
];

/** The result, or nothing if it ends in our own error. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TailriskError)) throw error;
  }
}

/** Puts each model through `runs` awkward series, and a study through each of these kinds of them. */
export function testAwkwardSeries(models, runs, kinds) {
  const cases = fc.record({
    kind: fc.constantFrom(...Object.keys(SPOILERS)),
    seed: fc.integer({ min: 1, max: 1e6 }),
    at: fc.oneof(fc.integer({ min: 0, max: WINDOW }), fc.integer({ min: WINDOW - 20, max: WINDOW + 5 })),
    schedule: fc.constantFrom(...SCHEDULES),
  });
  const ordinary = garchSeries(400, 1);
  const before = forecast(ordinary);

  it.each([...["ensemble", ...models].entries()])(
    "give model %d, %s, a sound number, a status or our own error",
    (index, model) => {
      let sound = 0;
      const check = ({ kind, seed, at, schedule }) => {
        const series = awkwardSeries(kind, WINDOW + 8, seed, at);
        const fitted = unlessRefused(() => fit(series, { model }));
        expect(Object.values(fitted?.params ?? {}).filter((value) => !Number.isFinite(value))).toEqual([]);
        const rolled = unlessRefused(() => roll(series, { model, sides: ["long", "short"], ...schedule }));
        for (const { valueAtRisk, expectedShortfall, status } of rolled?.forecasts ?? []) {
          for (const [day, name] of status.entries()) {
            const [risk, shortfall] = [valueAtRisk[day], expectedShortfall[day]];
            if (name === "failed") expect([risk, shortfall]).toEqual([NaN, NaN]);
            else expect(risk > 0 && shortfall >= risk && shortfall < 40, `${risk} ${shortfall}`).toBe(true);
            sound += Number(name !== "failed");
          }
        }
      };
      fc.assert(fc.property(cases, check), { seed: index, numRuns: runs, endOnFailure: true });
      expect(sound).toBeGreaterThan(0);
      expect(forecast(ordinary)).toEqual(before);
    },
  );

  it.each(kinds)("with %s go through a study and its report", async (kind) => {
    const result = await study(awkwardSeries(kind, 360, 3, 250), {
      window: WINDOW,
      sides: ["long", "short"],
    });
    const outcomes = 60 - (result.rolls[0].forecasts[0].passedOver?.length ?? 0);
    expect(result.backtests.filter(({ days, statuses }) => days + statuses.failed !== outcomes)).toEqual([]);
    expect(forecastsCsv(result)).not.toMatch(/NaN|Infinity/);
    expect(
      renderReport(result)
        .replace(/<script.*?<\/script>/gs, "")
        .match(/[^>]*(NaN|Infinity|undefined)[^<]*/g),
    ).toBeNull();
  });
}
