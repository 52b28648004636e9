import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { forecast, readSeries, seriesFromBars, simulateBars, study } from "../../src/index.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { garchReturns } from "../support/simulate.js";
import { itSlow } from "../support/suite.js";

const text = `return\n${garchReturns(420, 3).join("\n")}\n`;
const daily = await readSeries(text);
const intraday = seriesFromBars(simulateBars({ days: 420, barMinutes: 65 }));
const risk = { window: 400, levels: [0.99] };

const meanOf = (series, models, key = "valueAtRisk") =>
  models.reduce((sum, model) => sum + forecast(series, { ...risk, model })[0][key], 0) / models.length;

describe("a model option given to an ensemble", () => {
  it("reaches each member that takes it", async () => {
    const options = { tailFraction: 0.03, link: "linear" };
    const expected = meanOf(intraday, [
      { name: "gjr+evt", tailFraction: 0.03 },
      { name: "rgarch+evt", tailFraction: 0.03 },
      { name: "loghar+evt", ...options },
    ]);
    expect(meanOf(intraday, [{ name: "ensemble", ...options }])).toBeCloseTo(expected, 14);
    expect(meanOf(intraday, ["ensemble"])).not.toBeCloseTo(expected, 5);
    const { tomorrow } = await study(intraday, {
      ...risk,
      days: 1,
      models: ["ensemble", "garch+evt"],
      modelOptions: options,
    });
    expect(tomorrow[0].valueAtRisk).toBeCloseTo(expected, 14);
  });

  it("reaches members that the caller names, and is refused if none takes it", () => {
    const members = ["garch+evt", "gjr+t"];
    expect(meanOf(daily, [{ name: "ensemble", members, tailFraction: 0.2 }])).toBeCloseTo(
      meanOf(daily, [{ name: "garch+evt", tailFraction: 0.2 }, "gjr+t"]),
      14,
    );
    expect(() => meanOf(daily, [{ name: "ensemble", members, link: "linear" }])).toThrow(
      /link has no effect on garch\+evt, gjr\+t/,
    );
  });

  itSlow("works in forecast, size, study and batch", () => {
    const folder = scratchFolder({ "a.csv": text });
    const [file, out] = [join(folder, "a.csv"), join(scratchFolder(), "out")];
    const members = [
      { name: "gjr+evt", tailFraction: 0.03 },
      { name: "caviar-as+evt", tailFraction: 0.03, baseLevel: 0.9 },
    ];
    const run = (...args) =>
      JSON.parse(
        tailrisk([...args, ..."--window 400 --tail-fraction 0.03 --base-level 0.9 --json".split(" ")]).stdout,
      );
    const design = "--models ensemble --levels 0.99 --days 1".split(" ");
    run("batch", folder, "--out", out, "--workers", "1", ...design);
    const found = [
      run("forecast", file, "--model", "ensemble", "--levels", "0.99")[0],
      run("size", file, ..."--model ensemble --level 0.99 --allowed-loss 1 --average-loss 1".split(" "))
        .positions[0],
      run("study", file, ...design).tomorrow[0],
      JSON.parse(readFileSync(join(out, "instruments/a/study.json"), "utf8")).tomorrow[0],
    ];
    const expected = meanOf(daily, members, "expectedShortfall");
    for (const { expectedShortfall } of found) expect(expectedShortfall).toBeCloseTo(expected, 14);
  });
});
