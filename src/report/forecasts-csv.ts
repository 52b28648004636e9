import { type Cell, csv } from "../format/csv.js";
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
  const rows = rolls.flatMap(({ model, horizon, dates, returns: all, forecasts }) => {
    const first = series.dates.indexOf(dates[0]) + 1;
    return forecasts.flatMap((path) => {
      const { side, level, valueAtRisk, expectedShortfall, status, pit } = path;
      const returns = outcomesOf(all, path);
      const target = [model, horizon, side, level];
      const past = dates.map((date, day): Cell[] => {
        const loss = side === "long" ? -returns[day] : returns[day];
        const hit =
          status[day] === "failed" || Number.isNaN(loss) ? undefined : Number(loss > valueAtRisk[day]);
        const values = [returns[day], valueAtRisk[day], expectedShortfall[day], hit, status[day], pit?.[day]];
        return [undated ? first + day : date, ...target, ...values];
      });
      const next = tomorrow
        .filter((f) => f.model === model && f.horizon === horizon && f.side === side && f.level === level)
        .map((f): Cell[] => {
          const values = [undefined, f.valueAtRisk, f.expectedShortfall, undefined, f.status, undefined];
          return [undated ? series.dates.length + 1 : f.date, ...target, ...values];
        });
      return past.concat(next);
    });
  });
  return csv([undated ? "observation" : "date", ...FORECAST_COLUMNS], rows);
}
