import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { backtest, forecast, readSeries, roll } from "../../src/index.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { PRICES, WITH_SPLIT, wholeMoney } from "./prices.js";

describe("the example Node script", () => {
  const folder = scratchFolder({
    "prices.csv": PRICES,
    "split.csv": WITH_SPLIT,
    "empty.csv": "date,close\n",
  });
  const run = (...args) =>
    spawnSync(process.execPath, [join(ROOT, "examples/check-and-forecast.mjs"), ...args], {
      cwd: folder,
      encoding: "utf8",
    });

  it("prints the library's forecast in money, and its backtest", async () => {
    const series = await readSeries(PRICES);
    const [{ valueAtRisk, expectedShortfall }] = forecast(series, { levels: [0.99] });
    const { returns, forecasts } = roll(series, { levels: [0.99] });
    const hits = returns.filter((value, day) => -value > forecasts[0].valueAtRisk[day]).length;
    const { status, stdout } = run("prices.csv");
    expect(status).toBe(0);
    expect(stdout.trim().split("\n")).toEqual([
      "A long position of 1,000,000 on 2020-04-20, at 99%:",
      `VaR is ${wholeMoney(valueAtRisk)} and ES is ${wholeMoney(expectedShortfall)}.`,
      `The loss passed VaR on ${hits} of 500 past days, against about 5 expected.`,
      `Verdict: ${backtest({ returns, ...forecasts[0] }).verdict}.`,
    ]);
  });

  it("passes a warning on", () => {
    expect(run("split.csv").stdout).toMatch(/^Warning: .*2020-04-17/m);
  });

  it.each([
    [[], 2, /^Usage/],
    [["missing.csv"], 1, /^error: .*missing\.csv/],
    [["empty.csv"], 1, /^error: /],
  ])("answers %j in one line", (args, expectedStatus, message) => {
    const { status, stdout, stderr } = run(...args);
    expect([status, stdout, stderr.trim().split("\n")]).toEqual([
      expectedStatus,
      "",
      [expect.stringMatching(message)],
    ]);
  });
});
