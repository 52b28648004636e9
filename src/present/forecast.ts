import { grouped, inUnit, levelLabel } from "../format/numbers.js";
import { type Frequency, periodAt, periods } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import type { Blend } from "../models/ensemble.js";
import type { Forecast } from "../rolling/results.js";
import type { ForecastOptions } from "../rolling/settings.js";
import type { Series } from "../series/series.js";
import { shownUnit } from "../series/shown-unit.js";
import { unitCaption } from "./units.js";
import { warningLines, withCaveats } from "./warnings.js";

/** ", on a window of 1,000 days", to end a title. Nothing for stored forecasts that do not give theirs. */
export function onWindow({ window }: Partial<Forecast>, frequency: Frequency): string {
  return window === undefined ? "" : `, on a window of ${periods(window, frequency)}`;
}

/** One model's forecasts, with a row for each side and level. */
export function forecastTable(
  forecasts: Forecast[],
  series: Series,
  { members }: Blend,
  { horizon = 1, date }: Pick<ForecastOptions, "horizon" | "date">,
): TextTable {
  const { frequency } = series;
  const [first] = forecasts;
  const unit = shownUnit(series);
  const span = horizon > 1 ? `For ${periods(horizon, frequency)} beginning` : "For";
  const period = frequency === "undated" && date !== undefined ? first.date : periodAt(first.date, frequency);
  const model = `${first.model}${members.length > 1 ? ` (${members.map(({ name }) => name).join(", ")})` : ""}`;
  const header = [
    "side",
    "level",
    "VaR",
    "ES",
    ...(first.amounts ? ["VaR amount", "ES amount"] : []),
    "status",
  ];
  return {
    title: `${span} ${period}, from ${model}${onWindow(first, frequency)}`,
    header,
    textColumns: [0, header.length - 1],
    rows: forecasts.map(({ side, level, valueAtRisk, expectedShortfall, amounts, status, warnings }) => [
      side,
      levelLabel(level),
      inUnit(valueAtRisk, unit),
      inUnit(expectedShortfall, unit),
      ...(amounts ? [grouped(amounts.valueAtRisk, 2), grouped(amounts.expectedShortfall, 2)] : []),
      withCaveats(status, { warnings }),
    ]),
    caption: unitCaption(forecasts, unit),
    warnings: warningLines(forecasts, frequency),
  };
}
