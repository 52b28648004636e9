import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { forecast, readSeries, sliceSeries } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { besidesShortWindow } from "../support/warnings.js";

async function at99(name, { end, model = "ensemble", ...options } = {}) {
  const series = sliceSeries(await readSeries(readFileSync(sharedPath(`data/awkward/${name}.csv`))), 0, end);
  return besidesShortWindow(forecast(series, { model, levels: [0.99], ...options })[0]);
}
const subjects = ({ warnings }) => warnings.map(({ code, date }) => `${code} ${date}`);

describeShared("real files that mislead", () => {
  it("bars that end at 09:35 give the forecast for that day", async () => {
    const risk = await at99("partial-last-day", { window: 286 });
    expect([risk.date, risk.valueAtRisk.toFixed(4), subjects(risk)]).toEqual([
      "2018-10-12",
      "0.0655",
      ["UNFINISHED_DAY 2018-10-12"],
    ]);
  });

  it.each([
    ["locked-limit-daily", "rgarch-range+evt", 0.1388],
    ["locked-limit-bars", "loghar+evt", 0.0291],
    ["zero-high-low", "rgarch-range+evt", 0.05],
  ])("%s leaves the VaR of %s above %d", async (name, model, least) => {
    const risk = await at99(name, { model });
    expect(risk.valueAtRisk).toBeGreaterThan(least);
    expect(risk.warnings.map(({ code }) => code)).toEqual(["LOCKED_DAY"]);
  });

  it.each([
    ["halted-four-days", 4, "2017-01-03"],
    ["suspended-20-days", 20, "2019-12-04"],
  ])("%s gives the VaR from before the halt", async (name, days, date) => {
    const [risk, before] = [await at99(name), await at99(name, { end: -days })];
    expect([risk.valueAtRisk, subjects(risk)]).toEqual([before.valueAtRisk, [`CLOSED_DAYS ${date}`]]);
  });

  it("weekends filled from Friday give the clean file's 1.16%", async () => {
    const risk = await at99("weekends-filled", { end: "2019-12-30" });
    expect([risk.date, risk.warnings]).toEqual(["2019-12-30", []]);
    expectClose(risk.valueAtRisk, 0.0116, 0.02);
  });

  it.each([
    ["ex-rights", "2022-06-20", 0.07],
    ["bad-tick", "2019-12-30", 0.0144],
  ])("%s is warned of on %s, and without it VaR is about %d", async (name, date, without) => {
    expect(subjects(await at99(name))).toEqual([`SUSPECT_DAY ${date}`]);
    expectClose((await at99(name, { exclude: [date] })).valueAtRisk, without, 0.2);
  });

  it("a hole of 320 days that moves the number is warned of", async () => {
    expect(subjects(await at99("320-day-gap"))).toEqual(["SUSPECT_DAY 2022-11-16"]);
  });

  it("200 days are all used", async () => {
    expect((await at99("200-days")).window).toBe(200);
  });
});
