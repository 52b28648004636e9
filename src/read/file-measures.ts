// Realized measures that a file brings with it.
import { TailriskError } from "../errors/tailrisk-error.js";
import { seriesFromReturns } from "../series/from-returns.js";
import { partPastWhole } from "../series/given-measures.js";
import { MEASURE_NAMES, type MeasureName, type Measures, type Series } from "../series/series.js";
import { dateOfStamp } from "./cells/stamps.js";
import type { Values } from "./columns/read-values.js";
import type { NumberRole } from "./columns/series-columns.js";

/** The power of the returns' unit that a measure is in, where that is not 2. */
const POWERS: Partial<Record<MeasureName, number>> = { count: 0, jumpZ: 0, rq: 4, cttq: 4 };

export function measuresOf({ numbers, lines }: Values<NumberRole>, notes: string[]): Measures | undefined {
  const measures: Measures = {};
  for (const name of MEASURE_NAMES) {
    const column = numbers[name];
    if (column === undefined) continue;
    const bad = name === "jumpZ" ? -1 : column.findIndex((value) => value < 0);
    if (bad >= 0) {
      throw new TailriskError(
        "BAD_VALUE",
        `Line ${lines[bad]} has ${column[bad]} for ${name}, which cannot be negative. Give the measure itself, not its logarithm.`,
      );
    }
    measures[name] = column;
  }
  const excess = partPastWhole(measures);
  if (excess) {
    const { name, row, part, whole } = excess;
    throw new TailriskError(
      "BAD_VALUE",
      `Line ${lines[row]} has ${part} for ${name}, more than the rv of ${whole} that it is part of. Give both in one unit.`,
    );
  }
  const { rv, rq } = measures;
  // By Cauchy and Schwarz, (M/3)Σr⁴ is at least (Σr²)²/3; a tenth leaves room for rounding.
  if (rv && rq && rq.filter((value, i) => value < rv[i] ** 2 / 10).length > rq.length / 2) {
    notes.push(
      "rq is too small to be in the square of rv's unit. It was left as it is, so its coefficients carry its scale.",
    );
  }
  return Object.keys(measures).length > 0 ? measures : undefined;
}

function mapMeasures(
  measures: Measures,
  change: (column: Float64Array, name: MeasureName) => Float64Array,
): Measures {
  return Object.fromEntries(
    Object.entries(measures).map(([name, column]) => [name, change(column, name as MeasureName)]),
  );
}

export function asFractions(inPercent: Measures): Measures {
  return mapMeasures(inPercent, (column, name) => column.map((value) => value / 100 ** (POWERS[name] ?? 2)));
}

/** Adds the file's measures, one for each of `rowDates`, to the series made from its prices. */
export function withMeasures(series: Series, rowDates: Float64Array, measures: Measures): Series {
  const rowOf = new Map(Array.from(rowDates, (date, row) => [dateOfStamp(date), row]));
  const { dates, returns, unit } = series;
  const aligned = mapMeasures(measures, (column) =>
    Float64Array.from(dates, (date) => column[rowOf.get(date) as number]),
  );
  const measured = seriesFromReturns({ dates, returns, unit, measures: aligned });
  return {
    ...series,
    measures: { ...series.measures, ...measured.measures },
    notes: [...new Set([...series.notes, ...measured.notes])],
  };
}
