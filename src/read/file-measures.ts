// Realized measures that a file brings with it.
import { counted, onLines } from "../format/counts.js";
import { dailyRows } from "../series/daily-rows.js";
import { checkMeasures, completeMeasures, doubtsOnScale, scaleOfRv } from "../series/given-measures.js";
import { type Lines, mapColumns } from "../series/rows.js";
import {
  MEASURE_NAMES,
  type MeasureName,
  type Measures,
  type Series,
  type Unit,
  withWarnings,
} from "../series/series.js";
import type { Values } from "./columns/read-values.js";
import type { NumberRole } from "./columns/series-columns.js";

/** The power of the returns' unit that a measure is in, where that is not 2. */
const POWERS: Partial<Record<MeasureName, number>> = {
  count: 0,
  jumpZ: 0,
  skewness: 0,
  kurtosis: 0,
  rq: 4,
  cttq: 4,
};

export function measuresOf({ numbers, lines }: Values<NumberRole>, notes: string[]): Measures | undefined {
  const measures: Measures = {};
  for (const name of MEASURE_NAMES) {
    const column = numbers[name];
    if (column?.some(Number.isFinite)) measures[name] = column;
    else if (column) notes.push(`Left out ${name}, which has no values.`);
  }
  fillGaps(measures, lines, notes);
  const { rv, rq } = measures;
  // By Cauchy and Schwarz, (M/3)Σr⁴ is at least (Σr²)²/3; a tenth leaves room for rounding.
  if (rv && rq && rq.filter((value, i) => value < rv[i] ** 2 / 10).length > rq.length / 2) {
    notes.push(
      "rq is too small to be in the square of rv's unit. It was left as it is, so its coefficients carry its scale.",
    );
  }
  return Object.keys(measures).length > 0 ? measures : undefined;
}

/** A measure on a day without jumps or skew, given rv. Zero would pass for calm where rv itself is there. */
const FROM_RV: Partial<Record<MeasureName, (rv: number) => number>> = {
  bpv: (rv) => rv,
  ctbv: (rv) => rv,
  continuous: (rv) => rv,
  rsPlus: (rv) => rv / 2,
  rsMinus: (rv) => rv / 2,
  rq: (rv) => rv * rv,
  cttq: (rv) => rv * rv,
};

/** A day without rv gets 0 in every measure, which the models read as missing. */
function fillGaps(measures: Measures, lines: Float64Array, notes: string[]): void {
  const given = measures.rv?.slice();
  for (const [name, column] of Object.entries(measures) as [MeasureName, Float64Array][]) {
    const lacksRv = (row: number): boolean => Number.isNaN(given?.[row]);
    const gaps = [...column.keys()].filter(
      (row) => Number.isNaN(column[row]) && (name === "rv" || !lacksRv(row)),
    );
    const fill = (name !== "rv" && given && FROM_RV[name]) || undefined;
    for (const row of gaps) column[row] = given && fill ? fill(given[row]) : 0;
    for (const row of column.keys()) if (lacksRv(row)) column[row] = 0;
    if (gaps.length === 0) continue;
    const where = onLines(gaps.slice(0, 4).map((row) => lines[row]));
    notes.push(
      `Kept ${counted(gaps.length, "row")} with no ${name} (${where}), which is ${fill ? "taken from rv" : "stored as 0"}.`,
    );
  }
}

/** The measures of returns that are `divisor` times smaller. */
function scaledDown(measures: Measures, divisor: number): Measures {
  return Object.fromEntries(
    Object.entries(measures).map(([name, column]) => [
      name,
      column.map((value) => value / divisor ** (POWERS[name as MeasureName] ?? 2)),
    ]),
  );
}

/** Converts measures that are in percent beside fractions, or the other way round. */
export function inUnitOfReturns(measures: Measures, returns: Float64Array, notes: string[]): Measures {
  const ratio = measures.rv ? scaleOfRv(returns, measures.rv) : Number.NaN;
  const divisor = [100, 0.01].find((factor) => ratio > factor ** 2 / 5 && ratio < factor ** 2 * 5);
  if (divisor === undefined) return measures;
  notes.push(convertedFrom(divisor > 1 ? "percent to fractions" : "fractions to percent"));
  return scaledDown(measures, divisor);
}

const convertedFrom = (units: string): string =>
  `Converted the realized measures from ${units}, the unit of the returns.`;

/** Adds a file's measures, one for each of `stamps`, to the series made from the same rows' prices. */
export function withMeasures(
  series: Series,
  stamps: Float64Array,
  given: Measures,
  unit: Unit | undefined,
  lines: Lines,
): Series {
  const checked = checkMeasures(given, stamps.length, "dates", lines);
  // The series already has the notes on these rows' order. Their first date has no return.
  const { columns } = dailyRows(stamps, checked, [], lines);
  const aligned = mapColumns(columns, (column) => column.slice(1));
  const notes = [...series.notes];
  // Too few days cannot be compared with the returns, but no daily variance in fractions is as large as 0.01.
  const isShort = aligned.rv && Number.isNaN(scaleOfRv(series.returns, aligned.rv));
  const inPercent = unit ? unit === "percent" : isShort && aligned.rv?.every((rv) => rv > 0.01);
  if (inPercent) notes.push(convertedFrom("percent to fractions"));
  const measures = completeMeasures(
    inPercent ? scaledDown(aligned, 100) : unit ? aligned : inUnitOfReturns(aligned, series.returns, notes),
  );
  const doubts = measures.rv ? doubtsOnScale(series.returns, measures.rv, notes) : [];
  return withWarnings({ ...series, measures: { ...series.measures, ...measures }, notes }, doubts);
}
