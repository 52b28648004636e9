import { describe, expect, it } from "vitest";
import { simulate } from "../../bench/rejections.js";
import { backtest, seriesFromReturns, study } from "../../src/index.js";
import { forecastsCsv } from "../../src/report/index.js";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { tailrisk } from "../support/cli.js";

const correct = simulate("correct", 1000, 0.99, 1);
const dates = weekdaysFrom("2020-01-06", 1000);
const rows = dates.map((date, day) => [date, correct.returns[day], correct.valueAtRisk[day]]);
const run = (body, ...flags) =>
  tailrisk(["backtest", "-", ...flags], { input: `date,return,var\n${body.join("\n")}\n` });
const plain = (value) => JSON.parse(JSON.stringify(value));

describe("tailrisk backtest", () => {
  it("says what was lost on the days without a forecast, and shows no zone", () => {
    const blanked = rows.map(([date, r, risk], day) => (day % 50 === 9 ? [date, -day, ""] : [date, r, risk]));
    const text = run(blanked).stdout.replace(/\s+/g, " ");
    expect(text).toMatch(/9\.8 hits expected .* \[<\.001\] - worst days missing/);
    expect(text).toContain(
      "On the 20 days (2.00%) without a forecast from model, the mean loss was 484.00 and the worst 959.00; 20 passed",
    );
  });

  it("does not count filled weekends or a halt as days without a hit", () => {
    const later = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
    const halted = rows.map(([date, r, risk], day) => [date, day >= 100 && day < 120 ? 0 : r, risk]);
    const filled = halted.flatMap((row, day) =>
      day % 5 === 4 ? [row, [later(row[0], 1), 0, row[2]], [later(row[0], 2), 0, row[2]]] : [row],
    );
    const { stdout, stderr } = run(filled, "--json");
    const passedOver = Array.from({ length: 20 }, (_, i) => 100 + i);
    expect(JSON.parse(stdout)).toMatchObject([
      plain(backtest({ ...correct, expectedShortfall: undefined, passedOver })),
    ]);
    expect(stderr).toMatch(/Left 420 closed days out/);
  });

  it("gives a study's verdicts from its forecasts.csv, with closed days and a longer horizon", async () => {
    const returns = correct.returns.slice(0, 600).fill(0, 400, 407);
    const series = seriesFromReturns({ returns, dates: dates.slice(0, 600), unit: "percent" });
    const result = await study(series, {
      models: ["ewma+fhs", "constant+fhs"],
      window: 250,
      levels: [0.95],
      horizons: [1, 5],
      paths: 500,
      workers: 1,
    });
    expect(result.backtests[0].days).toBe(343);
    const { stdout } = tailrisk(["backtest", "-", "--json"], { input: forecastsCsv(result) });
    expect(JSON.parse(stdout)).toEqual(plain(result.backtests));
  });
});
