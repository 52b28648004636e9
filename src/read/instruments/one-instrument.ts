import { shown } from "../../errors/checks.js";
import { nearest } from "../../errors/nearest.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { counted } from "../../format/counts.js";
import { packedTable } from "../table/packed-rows.js";
import { columnLabel, inspected, type Table } from "../table/table.js";
import { groupRows, instrumentName } from "./group-rows.js";

/** The rows of the instrument wanted. With none wanted, the table must prove to hold only one. */
export function oneInstrument(table: Table, column: number | undefined, wanted?: string): Table {
  if (wanted === undefined) return column === undefined ? table : loneInstrument(table, column);
  if (column === undefined) {
    throw new TailriskError(
      "BAD_OPTION",
      `The file has no column of instruments to find ${shown(wanted)} in. Name it (--columns instrument=COLUMN), or, where each instrument has a column of its own, choose that (--columns close=COLUMN).`,
    );
  }
  const isAlike = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const instruments = groupRows(table, column, isAlike);
  const names = [...instruments.keys()];
  const alike = names.filter(isAlike);
  const name = alike.length === 1 ? alike[0] : wanted;
  const rows = instruments.get(name);
  if (rows === undefined) {
    throw new TailriskError(
      "BAD_OPTION",
      `The file has no instrument ${shown(wanted)} (nearest: ${shown(nearest(wanted, names))}). Give one of ${listed(names)}.`,
    );
  }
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
    throw new TailriskError(
      "AMBIGUOUS_INPUT",
      `The file holds ${counted(names.length, "instrument")} in ${columnLabel(table, column)}: ${listed(names)}. Choose one with the option instrument (--instrument ${shown(names[0])}).`,
    );
  };
  for (const cells of table.sample) check(cells[column]);
  return inspected(table, (cells) => check(cells[column]));
}

function listed(names: string[]): string {
  return names.slice(0, 20).map(shown).join(", ") + (names.length > 20 ? ", …" : "");
}
