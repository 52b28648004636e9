// Realized measures that a file brings with it.
import { dailyRows } from "../series/daily-rows.js";
import { checkMeasures, completeMeasures, noteScale } from "../series/given-measures.js";
import { type Lines, mapColumns } from "../series/rows.js";
import {
  MEASURE_NAMES,
  type MeasureName,
  type Measures,
  makeSeries,
  type Series,
  type Unit,
} from "../series/series.js";
import type { Values } from "./columns/read-values.js";
import type { NumberRole } from "./columns/series-columns.js";

/** The power of the returns' unit that a measure is in, where that is not 2. */
const POWERS: Partial<Record<MeasureName, number>> = { count: 0, jumpZ: 0, rq: 4, cttq: 4 };

export function measuresOf({ numbers }: Values<NumberRole>, notes: string[]): Measures | undefined {
  const measures: Measures = {};
  for (const name of MEASURE_NAMES) if (numbers[name]) measures[name] = numbers[name];
  const { rv, rq } = measures;
  // By Cauchy and Schwarz, (M/3)Σr⁴ is at least (Σr²)²/3; a tenth leaves room for rounding.
  if (rv && rq && rq.filter((value, i) => value < rv[i] ** 2 / 10).length > rq.length / 2) {
    notes.push(
      "rq is too small to be in the square of rv's unit. It was left as it is, so its coefficients carry its scale.",
    );
  }
  return Object.keys(measures).length > 0 ? measures : undefined;
}

function asFractions(inPercent: Measures): Measures {
  return Object.fromEntries(
    Object.entries(inPercent).map(([name, column]) => [
      name,
      column.map((value) => value / 100 ** (POWERS[name as MeasureName] ?? 2)),
    ]),
  );
}

/** Adds a file's measures, one for each of `stamps`, to the series made from the same rows' prices. */
export function withMeasures(
  series: Series,
  stamps: Float64Array,
  given: Measures,
  unit: Unit,
  lines: Lines,
): Series {
  const checked = checkMeasures(given, stamps.length, "dates", lines);
  // The series already has the notes on these rows' order. Their first date has no return.
  const { columns } = dailyRows(stamps, checked, [], lines);
  const aligned = mapColumns(columns, (column) => column.slice(1));
  const measures = completeMeasures(unit === "percent" ? asFractions(aligned) : aligned);
  const notes = [...series.notes];
  if (measures.rv) noteScale(series.returns, measures.rv, notes);
  return makeSeries({ ...series, measures: { ...series.measures, ...measures }, notes });
}
