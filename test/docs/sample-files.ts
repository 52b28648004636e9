import { readFileSync } from "node:fs";
import { simulate } from "../../bench/rejections.js";
import { closesOf, wideCsv } from "../portfolio/market.js";
import { barsCsv } from "../support/cli.js";
import { SP500_PATH } from "../support/shared.js";

/** The files that the docs' examples name. */
export async function sampleFiles() {
  const [header, ...rows] = readFileSync(SP500_PATH, "utf8").trim().split("\n");
  return {
    "my-forecasts.csv": forecastsCsv(),
    "prices.csv": [header, ...rows.slice(-1500)].join("\n"),
    "shares.csv": wideCsv(closesOf(["ACME", "BOLT", "CRANE"], 400)),
    "book.csv": "instrument,value\nACME,400000\nBOLT,250000\nCRANE,-100000\n",
    "trades.csv": tradesCsv(rows.slice(-200)),
    "bars.csv": barsCsv(500),
    "market/one.csv": barsCsv(800, 2),
    "market/two.csv": barsCsv(800, 3),
  };
}

/** Simulated returns, with forecasts that move and forecasts that do not. */
function forecastsCsv() {
  const { returns, valueAtRisk, expectedShortfall } = simulate("correct", 500, 0.975, 1);
  const rows = Array.from(returns, (r, day) => [r, valueAtRisk[day], expectedShortfall[day], 2, 2.8]);
  return ["return,garch_var,garch_es,flat_var,flat_es", ...rows].join("\n");
}

/** Made-up trades from open to close, at 50 a point, on alternate sides. */
function tradesCsv(priceRows) {
  const rows = priceRows.map((row, i) => {
    const [date, open, , , close] = row.split(",");
    return [date, i % 2 ? "sell" : "buy", ((i % 2 ? -50 : 50) * (close - open)).toFixed(2)];
  });
  return ["date,side,profit", ...rows].join("\n");
}
