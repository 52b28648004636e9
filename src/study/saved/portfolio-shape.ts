import type { HoldingRisk, Portfolio, WorstDay } from "../../portfolio/types.js";
import { FORECAST_FIELDS, warning } from "./forecast-shape.js";
import { count, date, each, listOf, number, record, text } from "./shapes.js";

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
