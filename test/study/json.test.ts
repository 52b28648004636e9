import { describe, expect, it } from "vitest";
import { fit, forecast, law, seriesFromBars, simulateBars, study } from "../../src/index.js";
import { parseStudy, renderReport } from "../../src/report/index.js";

const series = seriesFromBars(simulateBars({ days: 160, barMinutes: 65 }));
const studied = await study(series, { models: ["garch+evt", "nig-dcs"], window: 150, days: 3, workers: 1 });
const throughJson = (value) => JSON.parse(JSON.stringify(value));

describe("JSON", () => {
  it.each([
    ["a study's roll", studied.rolls[0]],
    ["one of its paths", studied.rolls[0].forecasts[0]],
    ["a study's fit", studied.fits[0]],
    ["a NIG fit's paths", studied.fits[1].paths],
    ["a study's series", studied.series],
    ["a copy of a series", { ...series }],
    ["a series' measures", series.measures],
    ["a copy of a fit", { ...fit(series, { model: "gjr+t" }) }],
    ["a part of a parsed study", parseStudy(JSON.stringify(studied)).rolls],
    ["simulated bars", simulateBars({ days: 1 })],
    ["a law's sample", law("normal").sample(3)],
  ])("writes the arrays of %s as arrays", (_, part) => {
    const text = JSON.stringify(part);
    expect(text).not.toContain('{"0":');
    expect(text).toMatch(/\[-?\d/);
  });

  it("keeps every digit of a part", () => {
    expect(throughJson(studied.rolls[0]).returns).toEqual([...studied.rolls[0].returns]);
  });

  it.each([
    ["spreading", (value) => ({ ...value })],
    ["structuredClone", structuredClone],
  ])("reads back a study and a series that were copied by %s", (_, copy) => {
    const stored = parseStudy(JSON.stringify({ ...copy(studied), title: "x" }));
    expect(renderReport(stored) === renderReport(studied, { title: "x" })).toBe(true);
    const options = { model: "har+evt", window: 150 };
    expect(forecast(throughJson(copy(series)), options)).toEqual(forecast(series, options));
  });
});
