// The unit of a file's returns or measures.
import { logRatios } from "../core/realized.js";
import { CALENDAR_DAYS, periodsPerYear, steps } from "../series/health/sizes.js";
import {
  ambiguousUnit,
  counts,
  doubtsOnFractions,
  plausibleUnits,
  type Reading,
  WHOLE,
  yearlyVolatility,
} from "../series/health/units.js";
import type { ReturnKind } from "../series/simple-returns.js";
import type { Warning } from "../series/warning.js";
import { hasCurrencySign } from "./cells/numbers.js";
import { hintsAtPercent, isMoney, statesBasisPoints, statesPercent } from "./cells/value-names.js";
import { sampleOf } from "./columns/lookup.js";
import { columnLabel, type Table } from "./table/table.js";

type FileUnit = Reading | "money";

export interface Moves {
  column: number;
  /** Returns, or the square roots of variances. */
  values: Float64Array;
  stamps?: Float64Array;
  type?: ReturnKind;
  /** What the prices beside them show. */
  proven?: FileUnit;
}

/** Says what it took in a note, and warns where the file leaves the unit open. */
export function guessUnit(table: Table, moves: Moves, warnings: Warning[]): FileUnit {
  const periods = periodsPerYear(moves.stamps);
  const volatility = yearlyVolatility(moves.values, periods);
  const name = table.names[moves.column];
  // Markets that never close are the ones as wild as 100% a year, and never as calm as 3%.
  const mayBeCalm = periods !== CALENDAR_DAYS;
  const found = evidenceOf(table, moves, volatility, mayBeCalm);
  if (found === undefined) {
    warnings.push(ambiguousUnit(volatility));
    return mayBeCalm && hintsAtPercent(name) ? "percent" : "fraction";
  }
  const [unit, evidence] = found;
  if (unit === "fraction" && !moves.proven && mayBeCalm && statesPercent(name))
    warnings.push(...doubtsOnFractions(columnLabel(table, moves.column), volatility));
  const despite = unit === "fraction" && hintsAtPercent(name) ? ", despite its name" : "";
  table.notes.push(
    `Took the unit of ${columnLabel(table, moves.column)} to be ${unit}, by ${evidence}${despite}; the option unit overrides that.`,
  );
  return unit;
}

function evidenceOf(
  table: Table,
  { column, values, type, proven }: Moves,
  volatility: number,
  mayBeCalm: boolean,
): [FileUnit, string] | undefined {
  const cells = sampleOf(table, column);
  const name = table.names[column];
  if (cells.some((cell) => cell.includes("%"))) return ["percent", "its percent signs"];
  if (cells.some(hasCurrencySign)) return ["money", "its currency signs"];
  if (proven) return [proven, "the prices beside it"];
  if (statesBasisPoints(name) && counts("basis points", volatility)) return ["basis points", "its name"];
  const units = plausibleUnits(volatility);
  // A strategy's returns are often called its P&L, and no book makes a few cents a day.
  if (isMoney(name) && units.join() !== "fraction") return ["money", "its name"];
  if (units.length === 1) return [units[0], "the size of its values"];
  if (mayBeCalm && statesPercent(name)) return ["percent", "its name"];
  if (type === "simple" && values.filter((value) => value <= -1).length > 1)
    return ["percent", "its simple returns below −1"];
  return undefined;
}

/** Rows that must agree with the prices: most of them, and this many at least. */
const FEWEST_AGREEING = 10;

/** The unit and the type under which returns are the changes of the prices in the same rows, if there is one. */
export function provenByPrices(
  returns: Float64Array,
  prices: Float64Array,
): { unit: FileUnit; type?: ReturnKind } | undefined {
  for (const newestFirst of [false, true]) {
    const ordered = (column: Float64Array): Float64Array => (newestFirst ? column.toReversed() : column);
    const close = ordered(prices).map((price) => (price > 0 ? price : Number.NaN));
    const given = ordered(returns).subarray(1);
    const changes = steps(close);
    const simple = changes.map((change, row) => change / close[row]);
    const agreeing = (expected: Float64Array, whole: number): number[] =>
      [...given.keys()].filter((row) => Math.abs(given[row] / whole / expected[row] - 1) < 0.1);
    const moved = changes.filter((change) => Math.abs(change) > 0).length;
    const error = (rows: number[], expected: Float64Array, whole: number): number =>
      rows.reduce((sum, row) => sum + Math.abs(given[row] / whole - expected[row]), 0);
    const [best] = (["fraction", "percent", "basis points", "money"] as const)
      .map((unit) => {
        const [expected, whole] = unit === "money" ? [changes, 1] : [simple, WHOLE[unit]];
        const rows = agreeing(expected, whole);
        return { unit, whole, rows, misfit: error(rows, expected, whole) * whole };
      })
      .filter(({ rows }) => rows.length >= Math.max(FEWEST_AGREEING, moved / 2))
      // Near a price of 1 or 100, changes in money pass for returns too.
      .sort((a, b) => a.misfit / a.rows.length - b.misfit / b.rows.length);
    if (best === undefined) continue;
    const { unit, whole, rows } = best;
    if (unit === "money") return { unit };
    const filled = close.map((price) => price || 1);
    const log = logRatios(filled.subarray(1), filled.subarray(0, -1));
    const ratio = error(rows, simple, whole) / error(rows, log, whole);
    return { unit, type: ratio < 0.5 ? "simple" : ratio > 2 ? "log" : undefined };
  }
  return undefined;
}
