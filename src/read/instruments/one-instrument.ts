import { shown } from "../../errors/checks.js";
import { nearest } from "../../errors/nearest.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { counted } from "../../format/counts.js";
import { packedTable, type RowPacker } from "../table/packed-rows.js";
import { columnLabel, inspected, type Table } from "../table/table.js";
import { groupRows, instrumentName } from "./group-rows.js";

/** The rows of the instrument wanted. With none wanted, the table must prove to hold only one. */
export function oneInstrument(table: Table, column: number | undefined, wanted?: string): Table {
  if (wanted === undefined) return column === undefined ? table : loneInstrument(table, column);
  if (column === undefined) {
    throw new TailriskError(
      "BAD_OPTION",
      `The file has no column of instruments to find ${shown(wanted)} in, nor a column for each. Name it (--columns instrument=COLUMN), or leave the option out.`,
    );
  }
  const instruments = groupRows(table, column, (name) => isAlike(name, wanted));
  const names = [...instruments.keys()];
  const name = nameAmong(names, wanted);
  const rows = instruments.get(name) as RowPacker;
  if (names.length > 1) {
    table.notes.push(
      `Kept ${shown(name)}, of ${counted(names.length, "instrument")} in ${columnLabel(table, column)}.`,
    );
  }
  return packedTable(rows.packed(), table.notes);
}

function loneInstrument(table: Table, column: number): Table {
  let only = "";
  const check = (cell: string): void => {
    if (cell === only || cell === "") return;
    only ||= cell;
    if (instrumentName(cell) === instrumentName(only)) return;
    const names = [...groupRows(table, column, () => false).keys()];
    throw severalInstruments(names, `in ${columnLabel(table, column)}`);
  };
  for (const cells of table.sample) check(cells[column]);
  return inspected(table, (cells) => check(cells[column]));
}

const isAlike = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The file's own spelling of an instrument's name. */
export function nameAmong(names: string[], wanted: string): string {
  const alike = names.filter((name) => isAlike(name, wanted));
  if (alike.length === 1) return alike[0];
  if (alike.includes(wanted)) return wanted;
  throw new TailriskError(
    "BAD_OPTION",
    `The file has no instrument ${shown(wanted)} (nearest: ${shown(nearest(wanted, names))}). Give one of ${listed(names)}.`,
  );
}

export function severalInstruments(names: string[], where: string): TailriskError {
  return new TailriskError(
    "AMBIGUOUS_INPUT",
    `The file holds ${counted(names.length, "instrument")} ${where}: ${listed(names)}. Choose one with the option instrument (--instrument ${shown(names[0])}).`,
  );
}

function listed(names: string[]): string {
  return names.slice(0, 20).map(shown).join(", ") + (names.length > 20 ? ", …" : "");
}
