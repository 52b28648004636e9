import type { Cell } from "../format/csv.js";
import type { ShownUnit } from "../format/numbers.js";
import type { Frequency } from "../format/periods.js";
import type { Forecast } from "../rolling/results.js";
import type { StudyForecast } from "../study/types.js";

/** A batch's summary and the daily job's rows both begin with these. */
export const FORECAST_COLUMNS = [
  "instrument",
  "model",
  "horizon",
  "side",
  "level",
  "date",
  "var",
  "es",
  "unit",
  "var_amount",
  "es_amount",
  "status",
] as const;

/** A forecast's cells by column, for a batch's summary and the daily job alike. A guess is an empty cell. */
export function forecastCells(
  risk: StudyForecast | Forecast,
  unit: ShownUnit,
  frequency: Frequency,
): Record<string, Cell> {
  const { warnings = [] } = risk;
  return {
    model: risk.model,
    side: risk.side,
    level: risk.level,
    date: frequency === "undated" ? undefined : risk.date,
    var: risk.valueAtRisk,
    es: risk.expectedShortfall,
    unit: unit === "unknown" ? undefined : unit,
    var_amount: risk.amounts?.valueAtRisk,
    es_amount: risk.amounts?.expectedShortfall,
    status: risk.status,
    window: risk.window,
    warning_codes: [...new Set(warnings.map(({ code }) => code))].join(" "),
    warnings: warnings.map(({ message }) => message).join(" "),
  };
}
