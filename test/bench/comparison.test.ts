import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { comparisonText } from "../../bench/comparison/command.js";
import { compareOnFolder } from "../../bench/comparison/compare.js";
import { scoreOf, summaryOf } from "../../bench/comparison/scores.js";
import { backtest, roll } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import { dailyRows, seriesOfRows, withHalt } from "../support/markets.js";

const csv = (rows, keys) => [keys, ...rows.map((row) => keys.map((key) => row[key]))].join("\n");
const markets = [dailyRows(261, 1), withHalt(dailyRows(261, 2), 220, 6)];
const folder = scratchFolder({
  "a.csv": csv(markets[0], ["date", "open", "high", "low", "close"]),
  "short.csv": csv(dailyRows(90, 3), ["date", "close"]),
  "readme.txt": "These are made-up prices.",
});
mkdirSync(join(folder, "more"));
writeFileSync(join(folder, "more/b.csv"), csv(markets[1], ["date", "open", "high", "low", "close"]));

const design = { models: ["pooled", "garch+t"], windows: [60, 200], horizons: [1], closesOnly: false };
const { results, notes } = await compareOnFolder(folder, design);
const sum = (values) => values.reduce((a, b) => a + b);

function backtests(model, window, closesOnly) {
  return markets.flatMap((rows) => {
    const series = seriesOfRows(rows, closesOnly);
    const days = series.dates.length - 200;
    const { returns, forecasts } = roll(series, { model, window, days, sides: ["long", "short"] });
    return forecasts.map((path) => backtest({ returns, ...path, expectedShortfall: undefined }));
  });
}

describe("the comparison of models", () => {
  it.each([
    ["Highs and lows", 200],
    ["Closes only", 60],
  ])("agrees with backtests of the same days: %s, window %d", (kind, window) => {
    const result = results.find((r) => r.kind === kind && r.window === window && r.model === "pooled");
    const own = backtests("pooled", window, kind === "Closes only");
    const yardstick = backtests("garch+t", 200, kind === "Closes only");
    const logs = own.map(({ quantileLoss }, i) => Math.log(quantileLoss / yardstick[i].quantileLoss));
    const at99 = own.filter(({ level }) => level === 0.99);
    expect(result.series).toBe(2);
    expect(result.ratio).toBeCloseTo(Math.exp(sum(logs) / 8), 10);
    expect(result.hitRates[1]).toBe(sum(at99.map(({ hits }) => hits)) / sum(at99.map(({ days }) => days)));
    expect(result.passesKupiec).toBe(own.filter(({ kupiec }) => kupiec.statistic < 3.84).length / 8);
  });

  it("passes 5 to 16 hits in 1,000 days at 99%, as Kupiec's table does", () => {
    const passes = (hits) =>
      summaryOf([[{ level: 0.99, ratio: 1, days: 1000, hits, failed: 0 }]]).passesKupiec;
    expect([4, 5, 16, 17].map(passes)).toEqual([0, 1, 1, 0]);
  });

  it("drops a failed day from both losses, and counts it", () => {
    const path = { level: 0.9, losses: [3, 9, 0, NaN], valueAtRisk: [2, NaN, 2, NaN] };
    const score = scoreOf(path, { ...path, valueAtRisk: [1, 1, 1, 1] });
    expect(score).toMatchObject({ days: 2, hits: 1, failed: 1 });
    expect(score.ratio).toBeCloseTo((0.9 + 0.2) / (1.8 + 0.1), 12);
  });

  it("names what it leaves out", () => {
    expect(notes.join("\n")).toMatch(/Left out readme.txt/);
    expect(notes.join("\n")).toMatch(/pooled, window 200, horizon 1: left out short.csv/);
    expect(notes.join("\n")).toMatch(/garch\+t, window 60, horizon 1: left out every file.*at least 100/);
  });

  it("prints the table that its flags ask for", async () => {
    const flags = "--models garch+t --windows 200,100 --horizons 10 --closes-only".split(" ");
    const text = await comparisonText([folder, ...flags]);
    expect(text).toMatch(/^Closes only\nmodel .*\ngarch\+t +200 +10 +2 +1\.000 .*\n\n"loss"/);
  });

  it.each([
    [[join(folder, "a.csv")], /is not a folder/],
    [[folder, "--models", "poled"], /pooled/],
    [[folder], /No series .* can be compared/],
  ])("refuses what it cannot compare, case %#", async (words, message) => {
    await expect(comparisonText(words)).rejects.toThrow(message);
  });
});
