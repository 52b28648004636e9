import { type Forecast, STATUS_OF_OUTCOME } from "../../rolling/results.js";
import { SIDES } from "../../series/series.js";
import type { Warning } from "../../series/warning.js";
import {
  count,
  date,
  each,
  type Fields,
  level,
  listOf,
  number,
  oneOf,
  optional,
  record,
  text,
} from "./shapes.js";

export const RISK = ["valueAtRisk", "expectedShortfall"] as const;

export const side = oneOf(SIDES);
export const status = oneOf([...new Set(STATUS_OF_OUTCOME)]);
export const warning = record<Warning>({
  code: text,
  message: text,
  date: optional(date),
  instrument: optional(text),
});

export const FORECAST_FIELDS: Fields<Forecast> = {
  model: text,
  side,
  level,
  date,
  ...each(RISK, number),
  status,
  window: count,
  warnings: listOf(warning),
  amounts: optional(record(each(RISK, number))),
};
