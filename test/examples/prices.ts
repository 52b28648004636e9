import { readFileSync } from "node:fs";
import { SP500_PATH } from "../support/shared.js";

const closes = readFileSync(SP500_PATH, "utf8")
  .trim()
  .split("\n")
  .slice(-1501)
  .map((line) => line.split(","))
  .map(([date, , , , close]) => [date, Number(close)]);

const csvOf = (rows) => ["date,close", ...rows].join("\n");

/** 1,500 returns of the S&P 500, up to Friday 2020-04-17. */
export const PRICES = csvOf(closes);

/** The same, with an unadjusted split of two for one on the last day. */
export const WITH_SPLIT = csvOf(closes.with(-1, [closes.at(-1)[0], closes.at(-1)[1] / 2]));

/** What a log loss costs a position of a million, as the examples write it. */
export function wholeMoney(loss, side = "long") {
  const share = side === "long" ? 1 - Math.exp(-loss) : Math.exp(loss) - 1;
  return Math.round(1e6 * share).toLocaleString("en-US");
}
