// Long tables: rows of several instruments, told apart by one column. A name is always text.
import { shown } from "../../errors/checks.js";
import { nearest } from "../../errors/nearest.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { counted } from "../../format/counts.js";
import { INSTRUMENT, INSTRUMENT_LABEL, plainName } from "../cells/column-names.js";
import { isClock } from "../cells/stamps.js";
import { type ColumnChoice, chosenColumn, columnsOf, sampleOf } from "../columns/lookup.js";
import { findStampColumns } from "../columns/stamp-columns.js";
import { MOST_INSTRUMENTS, pastLimit } from "../limits.js";
import { isValue } from "../table/header.js";
import { columnLabel, SAMPLE_RECORDS, type Table } from "../table/table.js";

export interface Extent {
  rows: number;
  characters: number;
  lastLine: number;
}

/** Spreadsheets keep a code's zeros by writing '000001 or ="000001". */
export function instrumentName(cell: string): string {
  return cell[0] === "'" || cell[0] === "=" ? cell.replace(/^'|^="(.*)"$/, "$1") : cell;
}

export function namedInstrumentColumn(table: Table): number | undefined {
  const plain = table.names.map(plainName);
  const named = INSTRUMENT.map((name) => plain.indexOf(name));
  return named.find((column) => column >= 0 && table.sample.some((cells) => cells[column] !== ""));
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
  return [...plain.keys()].find((column) => {
    const unnamed = text.includes(column) && (column < stamp.date || plain[column] === "");
    if (column === stamp.date || !(unnamed || INSTRUMENT_LABEL.includes(plain[column]))) return false;
    // The sides of ticks share stamps too, but each has the same stamp many times.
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

/** Each instrument, in the order of its first row. */
export function listInstruments(table: Table, column: number): Map<string, Extent> {
  const found = new Map<string, Extent>();
  let nameless: number | undefined;
  table.forEachRow((cells, line) => {
    const name = instrumentName(cells[column]);
    if (name === "") nameless ??= line;
    const extent = found.get(name) ?? { rows: 0, characters: 0, lastLine: line };
    // A copy, since a slice would keep the whole block of text around it alive.
    if (extent.rows++ === 0) found.set([...name].join(""), extent);
    for (const cell of cells) extent.characters += cell.length + 1;
    extent.lastLine = line;
    if (found.size <= MOST_INSTRUMENTS) return true;
    throw pastLimit(`The file has more than ${counted(MOST_INSTRUMENTS, "instrument")}`);
  });
  found.delete("");
  if (nameless === undefined || found.size < 2) return found;
  throw new TailriskError(
    "BAD_VALUE",
    `Line ${nameless} names no instrument in ${columnLabel(table, column)}. Give every row its instrument.`,
  );
}

/** The rows of the instrument wanted. With none wanted, the table must prove to hold only one. */
export function oneInstrument(table: Table, column: number | undefined, wanted?: string): Table {
  if (wanted === undefined) return column === undefined ? table : loneInstrument(table, column);
  if (column === undefined) {
    throw new TailriskError(
      "BAD_OPTION",
      `The file has no column of instruments to find ${shown(wanted)} in. Name it (--columns instrument=COLUMN), or, where each instrument has a column of its own, choose that (--columns close=COLUMN).`,
    );
  }
  const instruments = listInstruments(table, column);
  const names = [...instruments.keys()];
  const alike = names.filter((name) => name.toLowerCase() === wanted.toLowerCase());
  const name = alike.length === 1 ? alike[0] : wanted;
  const extent = instruments.get(name);
  if (extent === undefined) {
    throw new TailriskError(
      "BAD_OPTION",
      `The file has no instrument ${shown(wanted)} (nearest: ${shown(nearest(wanted, names))}). Give one of ${listed(names)}.`,
    );
  }
  if (names.length === 1) return table;
  const forEachRow: Table["forEachRow"] = (visit) =>
    table.forEachRow(
      (cells, line) =>
        (instrumentName(cells[column]) !== name || visit(cells, line)) && line < extent.lastLine,
    );
  const sample: string[][] = [];
  forEachRow((cells) => sample.push(cells) < SAMPLE_RECORDS);
  table.notes.push(
    `Kept ${shown(name)}, of ${counted(names.length, "instrument")} in ${columnLabel(table, column)}.`,
  );
  return { ...table, sample, expectedRows: extent.rows, forEachRow };
}

function loneInstrument(table: Table, column: number): Table {
  let only = "";
  const check = (cell: string): void => {
    if (cell === only || cell === "") return;
    only ||= cell;
    if (instrumentName(cell) === instrumentName(only)) return;
    const names = [...listInstruments(table, column).keys()];
    throw new TailriskError(
      "AMBIGUOUS_INPUT",
      `The file holds ${counted(names.length, "instrument")} in ${columnLabel(table, column)}: ${listed(names)}. Choose one with the option instrument (--instrument ${shown(names[0])}).`,
    );
  };
  for (const cells of table.sample) check(cells[column]);
  const forEachRow: Table["forEachRow"] = (visit) =>
    table.forEachRow((cells, line) => {
      check(cells[column]);
      return visit(cells, line);
    });
  return { ...table, forEachRow };
}

function listed(names: string[]): string {
  return names.slice(0, 20).map(shown).join(", ") + (names.length > 20 ? ", …" : "");
}
