import { joinNumbers, oncePerColumn } from "../format/columns.js";
import { type Cell, csvCell, csvLines } from "../format/csv.js";
import type { ForecastPath } from "../rolling/results.js";
import { checkStudy } from "../study/saved/parse-study.js";
import type { Study } from "../study/types.js";
import { outcomesOf } from "./outcomes.js";

/** After the date, or the observation's number. */
export const FORECAST_COLUMNS = [
  "model",
  "horizon",
  "side",
  "level",
  "return",
  "var",
  "es",
  "hit",
  "status",
  "pit",
];

/**
 * A row for each forecast, in the returns' unit. Each model's run ends with tomorrow's, which has no return yet.
 * Nor has a day that was passed over.
 */
export function forecastsCsv(study: Study): string {
  const { series, rolls, tomorrow } = checkStudy(study);
  const undated = series.frequency === "undated";
  // Every model has the same returns, and every level the same tail probabilities.
  const sharedCells = oncePerColumn(cellsOf);
  const textCell = onceEach(csvCell);
  const parts = [csvLines([[undated ? "observation" : "date", ...FORECAST_COLUMNS]])];
  for (const { model, horizon, dates, returns: all, forecasts } of rolls) {
    const first = series.dates.indexOf(dates[0]) + 1;
    const when = dates.map((date, day) => (undated ? String(first + day) : textCell(date)));
    for (const path of forecasts) {
      const { side, level, status } = path;
      const target = [model, horizon, side, level];
      const outcomes = outcomesOf(all, path);
      const labels = `,${target.map(csvCell).join()},`;
      const returns = sharedCells(outcomes);
      const [vars, ess] = [path.valueAtRisk, path.expectedShortfall].map(cellsOf);
      const pits = path.pit && sharedCells(path.pit);
      const past = when.map((date, day) => {
        const risk = `${vars[day]},${ess[day]},${hitCell(path, outcomes[day], day)}`;
        return `${date}${labels}${returns[day]},${risk},${textCell(status[day])},${pits?.[day] ?? ""}\n`;
      });
      const next = tomorrow
        .filter((f) => f.model === model && f.horizon === horizon && f.side === side && f.level === level)
        .map((f): Cell[] => {
          const values = [undefined, f.valueAtRisk, f.expectedShortfall, undefined, f.status, undefined];
          return [undated ? series.dates.length + 1 : f.date, ...target, ...values];
        });
      parts.push(past.join(""), csvLines(next));
    }
  }
  return parts.join("");
}

function cellsOf(values: ArrayLike<number>): string[] {
  return joinNumbers(values).split(",");
}

function hitCell({ side, status, valueAtRisk }: ForecastPath, outcome: number, day: number): string {
  if (status[day] === "failed" || Number.isNaN(outcome)) return "";
  return (side === "long" ? -outcome : outcome) > valueAtRisk[day] ? "1" : "0";
}

/** Dates and statuses recur, so each is checked for what a spreadsheet would misread only once. */
function onceEach(convert: (text: string) => string): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => known.get(text) ?? (known.set(text, convert(text)).get(text) as string);
}
