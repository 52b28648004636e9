import { grouped, levelLabel, percent } from "../format/numbers.js";
import type { TextTable } from "../format/table.js";
import type { Blend } from "../models/ensemble.js";
import type { ForecastOptions } from "../rolling/forecast.js";
import type { Forecast } from "../rolling/results.js";
import type { Series } from "../series/series.js";

/** One model's forecasts, with a row for each side and level. */
export function forecastTable(
  forecasts: Forecast[],
  { frequency, unit }: Series,
  { label, members }: Blend,
  { horizon = 1, date, position }: Pick<ForecastOptions, "horizon" | "date" | "position">,
): TextTable {
  const span = horizon > 1 ? `For ${horizon} days beginning` : "For";
  const day = frequency === "undated" && date === undefined ? "the next day" : forecasts[0].date;
  const header = ["side", "level", "VaR", "ES", ...(position ? ["VaR amount", "ES amount"] : []), "status"];
  return {
    title: `${span} ${day}, from ${label}${members.length > 1 ? ` (${members.map(({ name }) => name).join(", ")})` : ""}`,
    header,
    textColumns: [0, header.length - 1],
    rows: forecasts.map(({ side, level, valueAtRisk, expectedShortfall, amounts, status }) => [
      side,
      levelLabel(level),
      percent(valueAtRisk, unit),
      percent(expectedShortfall, unit),
      ...(amounts ? [grouped(amounts.valueAtRisk, 2), grouped(amounts.expectedShortfall, 2)] : []),
      status,
    ]),
  };
}
