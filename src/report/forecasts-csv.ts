import { kernel } from "../core/instance.js";
import { lossSign } from "../core/side.js";
import { packTexts, spellTable } from "../core/text.js";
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

/** The kernel takes a row in seven columns. These hold texts: the date, model to level, and hit and status. */
const TEXT_COLUMNS = [0, 1, 5];

/**
 * A row for each forecast, in the returns' unit. Each model's run ends with tomorrow's, which has no return yet.
 * Nor has a day that was passed over.
 */
export function forecastsCsv(study: Study): string {
  const { series, rolls, tomorrow } = checkStudy(study);
  const undated = series.frequency === "undated";
  const texts = [""];
  const dateOf = onceEach((date) => texts.push(csvCell(date)) - 1);
  const statusOf = onceEach(
    (status) => texts.push(...["", 0, 1].map((hit) => `${hit},${csvCell(status)}`)) - 3,
  );
  const runs = rolls.flatMap(({ model, horizon, dates, returns, forecasts }) => {
    const first = series.dates.indexOf(dates[0]) + 1;
    const when = new Float64Array(dates.map((date, day) => dateOf(undated ? String(first + day) : date)));
    return forecasts.map((path) => {
      const { side, level, valueAtRisk, expectedShortfall, pit } = path;
      const target = [model, horizon, side, level];
      const labels = when.slice().fill(texts.push(target.map(csvCell).join()) - 1);
      const outcomes = outcomesOf(returns, path);
      const hits = hitsAndStatuses(path, outcomes, statusOf);
      const past = [
        when,
        labels,
        outcomes,
        valueAtRisk,
        expectedShortfall,
        hits,
        pit ?? when.slice().fill(NaN),
      ];
      const next = tomorrow
        .filter((f) => f.model === model && f.horizon === horizon && f.side === side && f.level === level)
        .map((f): Cell[] => {
          const values = [undefined, f.valueAtRisk, f.expectedShortfall, undefined, f.status, undefined];
          return [undated ? series.dates.length + 1 : f.date, ...target, ...values];
        });
      return { past, next };
    });
  });
  const spell = spellerOf(texts);
  const lines = runs.flatMap(({ past, next }) => [
    past[0].length > 0 ? `${spell(past)}\n` : "",
    csvLines(next),
  ]);
  return [csvLines([[undated ? "observation" : "date", ...FORECAST_COLUMNS]]), ...lines].join("");
}

/** Turns columns into lines. A page that may not run WebAssembly can still export a saved study, more slowly. */
function spellerOf(texts: string[]): (columns: Float64Array[]) => string {
  try {
    kernel();
  } catch {
    const cell = (value: number, column: number): string =>
      TEXT_COLUMNS.includes(column) ? texts[value] : Number.isFinite(value) ? String(value) : "";
    return (columns) =>
      Array.from(columns[0], (_, row) => columns.map((values, i) => cell(values[row], i)).join()).join("\n");
  }
  const packed = packTexts(texts);
  return (columns) => spellTable(columns, columns[0].length, packed, TEXT_COLUMNS);
}

/** `statusOf` gives the first of a status's three texts: for a day that is not tested, one without a hit, and a hit. */
function hitsAndStatuses(
  { side, status, valueAtRisk }: ForecastPath,
  outcomes: Float64Array,
  statusOf: (status: string) => number,
): Float64Array {
  const sign = lossSign(side);
  const picks = new Float64Array(outcomes.length);
  for (let day = 0; day < picks.length; day++) {
    const isTested = status[day] !== "failed" && !Number.isNaN(outcomes[day]);
    picks[day] = statusOf(status[day]) + (isTested ? 1 + Number(sign * outcomes[day] > valueAtRisk[day]) : 0);
  }
  return picks;
}

/** Dates and statuses recur, so each is checked for what a spreadsheet would misread only once. */
function onceEach(convert: (text: string) => number): (text: string) => number {
  const known = new Map<string, number>();
  return (text) => known.get(text) ?? (known.set(text, convert(text)).get(text) as number);
}
