import { expect, it } from "vitest";
import { performanceOf } from "../../src/sizing/performance.js";
import { averageLossOf } from "../../src/sizing/trades.js";

it("a drawdown counts from zero when the first trades lose", () => {
  expect(performanceOf([-30, -20, 100, -10], [2, 2, 2, 2])).toMatchObject({
    equity: [-60, -100, 100, 80],
    maxDrawdown: 100,
  });
});

it("a trade that breaks even is neither a loss nor a win", () => {
  const profits = [-100, 0, -50, 300];
  expect(averageLossOf(profits.map((profit) => ({ date: "2024-01-04", side: "long", profit })))).toBe(75);
  expect(performanceOf(profits, [1, 1, 1, 1])).toMatchObject({ winRate: 0.25, profitToLoss: 4 });
});
