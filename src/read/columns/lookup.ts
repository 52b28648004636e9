// Finds columns by name, number or kind of cell. Columns are counted from 0 here, from 1 for users.
import { shown } from "../../errors/checks.js";
import { nearest } from "../../errors/nearest.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { hasTickers, plainName, plainNames } from "../cells/column-names.js";
import { isMissing, isNumber } from "../cells/numbers.js";
import { columnLabel, type Table } from "../table/table.js";

/** A column's name, or its number counted from 1. */
export type ColumnChoice = string | number;

const ROW_LABELS = /^(?:None|Unnamed: \d+|level_\d|\.\.\.1)$/;

export function listColumns(table: Table, columns = table.names.map((_, i) => i)): string {
  const labels = columns.slice(0, 15).map((column) => columnLabel(table, column));
  return labels.join(", ") + (columns.length > 15 ? ", …" : "");
}

/** The sample's cells in a column, less the missing ones. */
export function sampleOf(table: Table, column: number): string[] {
  return table.sample.map((cells) => cells[column]).filter((cell) => !isMissing(cell));
}

/** Whether a column's sampled cells are mostly of one kind. A bad cell is reported later, with its line. */
export function isMostly(table: Table, column: number, isKind: (cell: string) => boolean): boolean {
  const cells = sampleOf(table, column);
  const needed = Math.max(1, cells.length * 0.6);
  let found = 0;
  for (let i = 0; found < needed && found + cells.length - i >= needed; i++) if (isKind(cells[i])) found++;
  return found >= needed;
}

export function columnsOf(table: Table, isKind: (cell: string) => boolean): number[] {
  return [...table.names.keys()].filter((column) => isMostly(table, column, isKind));
}

export function numberColumns(table: Table): number[] {
  return columnsOf(table, isNumber);
}

/** Row numbers, as R and pandas write them. Under the names that they give them, some rows may be gone. */
export function isCounter(table: Table, column: number): boolean {
  const cells = sampleOf(table, column);
  if (ROW_LABELS.test(table.names[column]) && cells.every((cell) => /^\d{1,7}$/.test(cell))) return true;
  const start = Number(cells[0]);
  return (
    start < 10_000 &&
    cells.length > 1 &&
    cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === start + i)
  );
}

/** The column that a user asked for. */
export function chosenColumn(table: Table, choice: ColumnChoice, role: string): number {
  const text = String(choice);
  if (typeof choice === "string") {
    if (table.names.filter((name) => name === text).length === 1) return table.names.indexOf(text);
    const named = namedColumn(table, [plainName(text)], role);
    if (named !== undefined) return named;
  }
  if (/^[1-9]\d*$/.test(text) && Number(text) <= table.names.length) return Number(text) - 1;
  const names = table.names.filter((name) => name !== "");
  const hint =
    typeof choice === "string" && names.length > 0 ? ` (nearest: ${shown(nearest(text, names))})` : "";
  throw new TailriskError(
    "BAD_OPTION",
    `The file has no column ${shown(choice)} for ${role}${hint}. Give a name or a number from 1 to ${table.names.length}; it has ${listColumns(table)}.`,
  );
}

/** The column with the earliest of these plain names. Columns that share it must hold the same values. */
export function namedColumn(
  table: Table,
  names: readonly string[],
  role: string,
  taken: readonly (number | undefined)[] = [],
): number | undefined {
  const plain = plainNames(table.names);
  const amongTickers = hasTickers(table.names);
  for (const name of names) {
    if (!plain.includes(name)) continue;
    // In a row of tickers, C is Citigroup and R is Ryder.
    if (amongTickers && name.length === 1 && names.length > 1) continue;
    const found = [...plain.keys()].filter((column) => plain[column] === name && !taken.includes(column));
    // Alone, C is as likely a ticker as a close.
    if (name === "c" && names.length > 1 && plain.length > 2 && !plain.includes("o") && !plain.includes("v"))
      continue;
    if (name === "" || found.length === 0) continue;
    if (table.sample.every((cells) => found.every((column) => cells[column] === cells[found[0]])))
      return found[0];
    throw new TailriskError(
      "AMBIGUOUS_INPUT",
      `Columns ${found.map((column) => column + 1).join(", ")} are all named like ${columnLabel(table, found[0])}, and differ. Choose one with the option columns (--columns ${role}=${found[0] + 1}).`,
    );
  }
  return undefined;
}
