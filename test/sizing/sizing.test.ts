import { describe, expect, it } from "vitest";
import { compareSizing, positionSize } from "../../src/index.js";
import { readTrades } from "../../src/read/read-trades.js";

describe("positionSize", () => {
  const paper = { allowedLoss: 50_000, riskCoefficient: 0.05, averageLoss: 2512.8, expectedShortfall: 0.03 };

  it("gives the paper's 33.16 contracts", () => {
    expect(positionSize(paper)).toBeCloseTo(33.16, 2);
  });

  it.each([
    [{ expectedShortfall: 3 }, /0\.03 for 3%/],
    [{ riskCoefficient: 5 }, /0\.05 for 5%/],
    [{ expectedShortfall: NaN }, /expectedShortfall is NaN/],
    [{ averageLoss: -10 }, /losses are positive/],
    [{ allowedLos: 1 }, /allowedLoss/],
  ])("refuses %o", (change, message) => {
    expect(() => positionSize({ ...paper, ...change })).toThrow(message);
  });
});

describe("compareSizing", () => {
  const dates = ["2024-01-04", "2024-01-05", "2024-01-08", "2024-01-09"];
  const status = ["ok", "ok", "ok", "failed"];
  const rollOf = (scale) => ({
    model: "m",
    dates,
    forecasts: [
      { side: "long", level: 0.95, status, expectedShortfall: [0.01, 0.02, 0.05, NaN].map((x) => x * scale) },
      { side: "short", level: 0.95, status, expectedShortfall: [0.1, 0.025, 0.1, NaN].map((x) => x * scale) },
    ],
  });
  const trades = [
    { date: dates[2], side: "long", profit: -150 },
    { date: dates[0], side: "long", profit: 200 },
    { date: dates[1], side: "short", profit: -50 },
  ];
  const options = { allowedLoss: 1000, riskCoefficient: 0.05, unit: "fraction" };
  const near = (values) => values.map((value) => expect.closeTo(value, 8));

  it.each([
    ["fraction", 1],
    ["percent", 100],
  ])("sizes each trade by its own date and side, for a series in %s", (unit, scale) => {
    // The average loss is 100, so the fixed position is 10 and the scaled one 0.5 / ES.
    const result = compareSizing(trades, rollOf(scale), { ...options, unit });
    const { fixed, scaled } = result.overall;
    expect(result.trades.map(({ contracts }) => contracts)).toEqual(near([50, 20, 10]));
    expect(fixed.equity).toEqual(near([2000, 1500, 0]));
    expect(scaled.equity).toEqual(near([10_000, 9000, 7500]));
    expect([scaled.winRate, scaled.profitToLoss, scaled.sharpe, scaled.maxDrawdown]).toEqual(
      near([1 / 3, 8, 2500 / Math.sqrt((7500 ** 2 + 3500 ** 2 + 4000 ** 2) / 2), 2500]),
    );
    expect(result.long.scaled.equity).toEqual(near([10_000, 8500]));
    expect(result.short.scaled).not.toHaveProperty("sharpe");
    expect(result.notes[0]).toMatch(/100\.00, from the losing trades/);
  });

  it("reports each trade without a forecast, and counts it for neither position", () => {
    const more = ["2024-01-03", "2024-01-06", dates[3], "2024-01-10"].map((date) => ({ ...trades[1], date }));
    const { unsized, overall, notes } = compareSizing([...trades, ...more], rollOf(1), options);
    expect(unsized.map(({ reason }) => reason).join()).toMatch(/before.*lacks.*failed.*after/);
    expect(overall).toEqual(compareSizing(trades, rollOf(1), options).overall);
    expect(notes[1]).toMatch(/4 of 7 trades/);
    expect(() => compareSizing(more, rollOf(1), { ...options, averageLoss: 1 })).toThrow(/No trade has a/);
  });

  it("leaves out a trade whose ES is 100% or more, as after an unadjusted split", () => {
    const { unsized } = compareSizing(trades, rollOf(20), options);
    expect(unsized).toContainEqual({ ...trades[0], reason: "on a day whose ES is 100% or more" });
  });

  it("refuses to guess the unit, the level or the average loss", () => {
    expect(() => compareSizing(trades, rollOf(1), { ...options, unit: undefined })).toThrow(/unit/);
    expect(() => compareSizing(trades, rollOf(1), { ...options, level: 0.99 })).toThrow(/no long forecasts/);
    expect(() => compareSizing([trades[1]], rollOf(1), options)).toThrow(/No trade lost/);
  });
});

describe("readTrades", () => {
  it.each([
    "date,side,profit\n2024-01-15,buy,1200.5\n2024-01-16,SELL,-30",
    "Date;Type;P&L\n16.01.2024;Short;-30\n15.01.2024;Long;1.200,5",
    "平仓日期,开仓日期,方向,盈亏\n20240118,20240115,买入,1200.5\n20240119,20240116,做空,-30",
    "date,side,pnl\n2024-01-15,1,1200.5\n2024-01-15,1,\n2024-01-16,-1,-30",
    "2024-01-15,多,1200.5\n2024-01-16,賣出,-30",
  ])("reads %j", async (text) => {
    expect((await readTrades(text)).trades).toEqual([
      { date: "2024-01-15", side: "long", profit: 1200.5 },
      { date: "2024-01-16", side: "short", profit: -30 },
    ]);
  });

  it("keeps equal trades, and names the line of a side that closes one", async () => {
    const text = "date,side,profit\n2024-01-15,buy,1\n2024-01-15,buy,1\n";
    expect((await readTrades(text)).trades).toHaveLength(2);
    await expect(readTrades(`${text}2024-01-16,卖平,2`)).rejects.toThrow(/Line 4/);
  });
});
