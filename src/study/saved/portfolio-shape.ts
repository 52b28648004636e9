import type { HoldingRisk, Portfolio, WorstDay } from "../../portfolio/types.js";
import type { Study } from "../types.js";
import { FORECAST_FIELDS, warning } from "./forecast-shape.js";
import { count, damaged, date, each, listOf, number, record, text } from "./shapes.js";

const holding = record<HoldingRisk>({
  instrument: text,
  ...each(["value", "contribution", "alone", "without"], number),
  warnings: listOf(warning),
});

const worstDay = record<WorstDay>({
  date,
  loss: number,
  losers: listOf(record({ instrument: text, loss: number })),
});

export const portfolio = record<Omit<Portfolio, "series">>({
  ...each(["gross", "net"], number),
  forecasts: listOf(record(FORECAST_FIELDS), 1),
  horizon: count,
  holdings: listOf(holding, 1),
  worstDays: listOf(worstDay),
  stressedShortfall: record({ value: number, from: date, to: date }),
});

/** Sums taken in another order differ by far less than this share of their terms. */
const ROUNDING = 1e-9;

function addsUp(terms: number[], total: number): boolean {
  const sum = terms.reduce((a, b) => a + b);
  return Math.abs(sum - total) <= ROUNDING * terms.reduce((a, b) => a + Math.abs(b), 0);
}

/** The book is the one that was studied, and has lost none of its holdings. */
export function checkPortfolio({ portfolio: book, series, backtests }: Study): void {
  if (!book) return;
  if (series.unit !== "money") throw damaged("it has a portfolio, but its series is not in money");
  const { forecasts, holdings, horizon } = book;
  const tested = backtests
    .filter(({ model }) => model === forecasts[0].model)
    .map((test) => [test.model, test.horizon, test.side, test.level].join());
  const given = forecasts.map(({ model, side, level }) => [model, horizon, side, level].join());
  if (tested.sort().join() !== given.sort().join())
    throw damaged("portfolio.forecasts are not of a model, horizon and levels that were tested");
  const values = holdings.map(({ value }) => value);
  if (!(book.gross > 0 && addsUp(values.map(Math.abs), book.gross) && addsUp(values, book.net)))
    throw damaged("the values of portfolio.holdings do not add up to its gross and net");
  const parts = holdings.map(({ contribution }) => contribution);
  const [{ status, expectedShortfall }] = forecasts;
  if (status !== "failed" && !addsUp(parts, expectedShortfall))
    throw damaged("the contributions of portfolio.holdings do not add up to its ES");
}
