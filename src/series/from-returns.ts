import { checkChoice, checkKeys, checkNumbers } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { weekdaysFrom } from "./calendar.js";
import { type DateOptions, dailyRows } from "./daily-rows.js";
import { checkMeasures, completeMeasures, type MeasuresInput, noteScale } from "./given-measures.js";
import { looksLikePercent } from "./percent.js";
import { checkColumn, type Lines } from "./rows.js";
import { makeSeries, type Series, type Stamp, UNITS, type Unit } from "./series.js";
import { wallTimes } from "./wall-times.js";

export interface ReturnsInput {
  /** Log returns. */
  returns: ArrayLike<number>;
  dates?: ArrayLike<Stamp>;
  /** In powers of the returns' unit: `rv` in percent² beside returns in percent. */
  measures?: MeasuresInput;
  /** Default `fraction`. Nothing is converted: results come in the same unit. */
  unit?: Unit;
}

const FIRST_PLACEHOLDER = "2000-01-03";
/** More weekdays than this would run past the year 9999. */
const MOST_UNDATED = 2_000_000;

/** A series from ready log returns, with or without dates and realized measures. */
export function seriesFromReturns(input: ReturnsInput, options: DateOptions = {}): Series {
  checkKeys(input, ["returns", "dates", "measures", "unit"], "seriesFromReturns");
  checkKeys(options, ["timeZone"], "seriesFromReturns");
  return buildFromReturns(input, options);
}

/** `seriesFromReturns` for rows that may come from a file. */
export function buildFromReturns(input: ReturnsInput, options: DateOptions, lines?: Lines): Series {
  const unit = checkChoice(input.unit ?? "fraction", UNITS, "unit");
  const notes: string[] = [];
  const times = input.dates === undefined ? undefined : wallTimes(input.dates, "dates", options.timeZone);
  const given = times
    ? checkColumn(input.returns, "returns", times.length, "dates")
    : checkNumbers(input.returns, "returns");
  if (given.length === 0) {
    throw new TailriskError("TOO_LITTLE_DATA", "Found no returns. Give a few hundred for a forecast.");
  }
  const checked = checkMeasures(input.measures ?? {}, given.length, "returns", lines);
  const all = { returns: given, ...completeMeasures(checked) };
  const { dates, frequency, columns } = times
    ? dailyRows(times, all, notes, lines)
    : { dates: placeholders(given.length), frequency: "undated" as const, columns: all };

  const { returns, ...measures } = columns;
  const series: Series = { dates, returns, unit, frequency, notes };
  if (Object.keys(measures).length > 0) series.measures = measures;
  if (input.unit === undefined && looksLikePercent(returns)) {
    notes.push(
      'The returns are as large as percentages, but were taken as fractions. If they are in percent, set unit: "percent".',
    );
  }
  if (measures.rv) noteScale(returns, measures.rv, notes);
  return makeSeries(series);
}

/** Consecutive weekdays, to stand for the dates of values that have none. */
export function placeholders(count: number): string[] {
  if (count <= MOST_UNDATED) return weekdaysFrom(FIRST_PLACEHOLDER, count);
  throw new TailriskError(
    "LIMIT_EXCEEDED",
    `Found ${count} values without dates, and the limit is ${MOST_UNDATED}. Give the latest ones only.`,
  );
}
