import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { SP500_PATH } from "../support/shared.js";
import { itSlow, sweep } from "../support/suite.js";

const cwd = scratchFolder({ "odd.csv": "return,var,side\n0.01,0.02,up\n" });
const flags = [
  "--models",
  "ewma+fhs,garch+t",
  "--days",
  "300",
  "--sides",
  "long,short",
  "--horizons",
  "1,5",
  "--paths",
  "500",
  "--refit",
  "50",
];
tailrisk(["study", SP500_PATH, ...flags, "--out", "."], { cwd });
const { backtests } = JSON.parse(readFileSync(join(cwd, "study.json"), "utf8"));
const test = (...args) => tailrisk(["backtest", ...args, "--json"], { cwd });

describe("backtest on a study's own forecasts.csv", () => {
  it("gives the study's results, for every side, level and horizon", () => {
    expect(JSON.parse(test("forecasts.csv").stdout)).toEqual(backtests);
  });

  itSlow("picks rows by its flags, and says when there are none", () => {
    const wanted = backtests.filter(({ side, horizon }) => side === "short" && horizon === 5);
    expect(JSON.parse(test("forecasts.csv", "--side", "short", "--horizon", "5").stdout)).toEqual(wanted);
    expect(test("forecasts.csv", "--level", "0.95")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/side long level 0.975/),
    });
  });

  it("refuses a side that it does not know", () => {
    expect(test("odd.csv")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/line 2: .*"up".*rename/),
    });
  });
});

describe("a bad cell among forecasts in rows is named by its line in the file", () => {
  const dates = weekdaysFrom("2020-01-06", 300);
  /** Two rows a day, which differ in the column `by`. The last row, on line 601, is `last`. */
  const errorOf = (by, kinds, last) => {
    const rows = dates.flatMap((date) => kinds.map((kind) => `${date},${kind},0.001,0.02,0.03`));
    rows[599] = `${dates[299]},${kinds[1]},${last}`;
    writeFileSync(join(cwd, "bad.csv"), [`date,${by},return,var,es`, ...rows].join("\n"));
    return test("bad.csv").stderr;
  };

  it.each(
    sweep([
      ["level", [0.975, 0.99], "0.001,oops,0.03", /Line 601 has "oops" in "var"/],
      ["model", ["a", "b"], "0.001,oops,0.03", /Line 601 has "oops" in "b_var"/],
      ["model", ["a", "b"], "0.001,0.02,-0.03", /"b_es" .* first on line 601/],
      ["model", ["a", "b"], "0.002,0.02,0.03", /On line 601, .* another return than line 600/],
    ]),
  )("with a column %s of %j, for %s", (by, kinds, last, message) => {
    expect(errorOf(by, kinds, last)).toMatch(message);
  });
});
