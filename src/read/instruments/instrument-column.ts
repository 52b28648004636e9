// Finds the column of a long table that tells its instruments apart.
import { INSTRUMENT, INSTRUMENT_LABEL, plainName } from "../cells/column-names.js";
import { isNumber } from "../cells/numbers.js";
import { isClock, isStamp } from "../cells/stamps.js";
import { type ColumnChoice, chosenColumn, columnsOf, isMostly, sampleOf } from "../columns/lookup.js";
import { findStampColumns } from "../columns/stamp-columns.js";
import { isValue } from "../table/header.js";
import type { Table } from "../table/table.js";

export function namedInstrumentColumn(table: Table): number | undefined {
  const plain = table.names.map(plainName);
  const named = INSTRUMENT.map((name) => plain.indexOf(name));
  // In a wide table, "Ticker" or "Code" heads the row of instruments, and so stands over the dates.
  const isDate = (cell: string): boolean => !isNumber(cell) && isStamp(cell);
  return named.find(
    (column) =>
      column >= 0 && table.sample.some((cells) => cells[column] !== "") && !isMostly(table, column, isDate),
  );
}

export function findInstrumentColumn(table: Table, choice?: ColumnChoice): number | undefined {
  if (choice !== undefined) return chosenColumn(table, choice, "instrument");
  const plain = table.names.map(plainName);
  const named = namedInstrumentColumn(table);
  if (named !== undefined) return named;
  const stamp = findStampColumns(table);
  if (stamp === undefined) return undefined;
  const stampOf = (cells: string[]): string => `${cells[stamp.date]} ${cells[stamp.time ?? stamp.date]}`;
  const text = columnsOf(table, (cell) => !isValue(cell) && !isClock(cell));
  // Ticks of one instrument share stamps too, and differ in columns such as the venue.
  const isDaily = (): boolean =>
    stamp.time === undefined &&
    !sampleOf(table, stamp.date).some((cell) => /\d:\d/.test(cell) && !/00:00:00/.test(cell));
  return [...plain.keys()].find((column) => {
    const unnamed =
      text.includes(column) &&
      (column < stamp.date || plain[column] === "" || (column === stamp.date + 1 && isDaily()));
    if (column === stamp.date || !(unnamed || INSTRUMENT_LABEL.includes(plain[column]))) return false;
    // A column of buys and sells shares stamps too, but repeats a stamp within one of its values.
    const keys = new Set(table.sample.map((cells) => `${stampOf(cells)} ${cells[column]}`));
    const labels = new Set(sampleOf(table, column));
    // Numbers that never repeat count rows or trades.
    if (!text.includes(column) && labels.size === table.sample.length) return false;
    const sides =
      labels.size > 1 && [...labels].every((label) => /^(?:[bs]|buy|sell|true|false)$/i.test(label));
    return !sides && keys.size > 0.9 * table.sample.length && sharesStamps(table, column, stampOf);
  });
}

/** Two names at one time are two instruments; one after the other, they may be a renamed one. */
function sharesStamps(table: Table, column: number, stampOf: (cells: string[]) => string): boolean {
  const owners = new Map<string, string>();
  let shared = false;
  table.forEachRow((cells) => {
    const stamp = stampOf(cells);
    const owner = owners.get(stamp);
    if (owner === undefined && owners.size < 20_000) owners.set(stamp, cells[column]);
    shared = owner !== undefined && owner !== cells[column];
    return !shared;
  });
  return shared;
}
