import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { SP500_PATH } from "../support/shared.js";
import { screenIn } from "./screen.js";

const screen = screenIn({
  "日线.csv": readFileSync(SP500_PATH, "utf8").replace(/.*/, "日期,开盘价,最高价,最低价,收盘价,x,成交量"),
});

describe.each([100, 80])("at %d columns", (width) => {
  it.each([
    ["study prices.csv --details --days 250 --refit 50 --position 1e9", 0],
    ["study bars.csv --preset harq-evt --days 50", 0],
    ["forecast 日线.csv --position 1e9 --sides long,short", 0],
    ["forecast shares.csv --all --position 1e9", 0],
    ["portfolio shares.csv --holdings book.csv", 0],
    ["fit bars.csv --model harq+evt", 0],
    ["backtest my-forecasts.csv --level 0.975", 0],
    ["size prices.csv --allowed-loss 5000 --trades trades.csv", 0],
    ["describe bars.csv --model garch+t", 0],
    ["models", 0],
    ["--help", 0],
    ["study --help", 0],
    ["study prices.csv --models garch", 2],
    ["forecast prices.csv --position 1,000,000", 2],
  ])("%s stays within the screen", (command, expected) => {
    const { status, widest } = screen(command.split(" "), { COLUMNS: String(width) });
    expect(status).toBe(expected);
    expect(widest).toBeLessThanOrEqual(width);
  });
});
