import { checkChoice, checkKeys, checkNumbers } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { weekdaysFrom } from "./calendar.js";
import { type DateOptions, dailyRows } from "./daily-rows.js";
import { checkMeasures, completeMeasures, doubtsOnScale, type MeasuresInput } from "./given-measures.js";
import { doubtsOnReturns } from "./health/misreadings.js";
import { ambiguousUnit, doubtsOnUnit, plausibleUnits, volatilityOf } from "./health/units.js";
import { checkColumn, type Lines } from "./rows.js";
import { type Series, type Stamp, UNITS, type Unit, withWarnings } from "./series.js";
import { logReturns, RETURN_TYPES, type ReturnKind } from "./simple-returns.js";
import { wallTimes } from "./wall-times.js";

export interface ReturnsInput {
  /** Log returns, unless `returnType` or `unit` says otherwise. */
  returns: ArrayLike<number>;
  dates?: ArrayLike<Stamp>;
  /** In powers of the returns' unit: `rv` in percent² beside returns in percent. */
  measures?: MeasuresInput;
  /** Default `fraction`. Nothing is converted: results come in the same unit. */
  unit?: Unit;
  /** Default `log`. Simple returns are converted to log returns. */
  returnType?: ReturnKind;
}

const FIRST_PLACEHOLDER = "2000-01-03";
/** More weekdays than this would run past the year 9999. */
const MOST_UNDATED = 2_000_000;

/** A series from ready returns or profits, with or without dates and realized measures. */
export function seriesFromReturns(input: ReturnsInput, options: DateOptions = {}): Series {
  checkKeys(input, ["returns", "dates", "measures", "unit", "returnType"], "seriesFromReturns");
  checkKeys(options, ["timeZone"], "seriesFromReturns");
  const series = buildFromReturns(input, options);
  const volatility = volatilityOf(series);
  if (input.unit !== undefined) return withWarnings(series, doubtsOnUnit(input.unit, volatility));
  const onlyFractions = plausibleUnits(volatility).join() === "fraction";
  return withWarnings(series, onlyFractions ? [] : [ambiguousUnit(volatility)]);
}

/** `seriesFromReturns` for rows that may come from a file. The caller answers for the unit. */
export function buildFromReturns(input: ReturnsInput, options: DateOptions, lines?: Lines): Series {
  const unit = checkChoice(input.unit ?? "fraction", UNITS, "unit");
  const isSimple = checkChoice(input.returnType ?? "log", RETURN_TYPES, "returnType") === "simple";
  const notes = isSimple ? ["Converted the simple returns to log returns."] : [];
  const times = input.dates === undefined ? undefined : wallTimes(input.dates, "dates", options.timeZone);
  const given = times
    ? checkColumn(input.returns, "returns", times.length, "dates")
    : checkNumbers(input.returns, "returns");
  if (given.length === 0) {
    throw new TailriskError("TOO_LITTLE_DATA", "Found no returns. Give a few hundred for a forecast.");
  }
  const checked = checkMeasures(input.measures ?? {}, given.length, "returns", lines);
  const all = { returns: isSimple ? logReturns(given, unit, lines) : given, ...completeMeasures(checked) };
  const { dates, frequency, columns } = times
    ? dailyRows(times, all, notes, lines)
    : { dates: placeholders(given.length), frequency: "undated" as const, columns: all };

  const { returns, ...measures } = columns;
  const series: Series = { dates, returns, unit, frequency, notes };
  if (Object.keys(measures).length > 0) series.measures = measures;
  const onScale = measures.rv ? doubtsOnScale(returns, measures.rv, notes) : [];
  return withWarnings(series, [...doubtsOnReturns(series), ...onScale]);
}

/** Consecutive weekdays, to stand for the dates of values that have none. */
export function placeholders(count: number): string[] {
  if (count <= MOST_UNDATED) return weekdaysFrom(FIRST_PLACEHOLDER, count);
  throw new TailriskError(
    "LIMIT_EXCEEDED",
    `Found ${count} values without dates, and the limit is ${MOST_UNDATED}. Give the latest ones only.`,
  );
}
