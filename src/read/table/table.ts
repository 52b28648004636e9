import { shown } from "../../errors/checks.js";
import type { Unit } from "../../series/series.js";

/** Rows of text cells: a whole file, or a view of a part of it. Columns and values are read from this alone. */
export interface Table {
  /** One per column; empty where the file gives none. */
  names: string[];
  /** Where a wide table's close was chosen: `names`, with that instrument's as bare fields and the others' empty. */
  fields?: string[];
  /** All the rows above the data that span the columns, where a header may have several. */
  headerRows?: string[][];
  /** The first rows, to recognise columns by. */
  sample: string[][];
  /** An estimate from the first rows, to size arrays by. */
  expectedRows: number;
  /** Visits each row with its line in the file, until `visit` returns false. */
  forEachRow(visit: (cells: string[], line: number) => boolean): void;
  /** A cell's own line, where a row is put together from several lines of the file. */
  lineOfCell?(rowLine: number, column: number): number;
  /** The rows of words below the data or amid it, as far as the last walk has found them. */
  remarks?: Row[];
  /** The unit of the returns, where the file states it. */
  unit?: Unit;
  /** Where it is set, a walk leaves the rows that do not fit the table here, by their lines, and goes on. */
  badRows?: Map<number, BadRow>;
  /** What was guessed or skipped so far. Later steps add theirs. */
  notes: string[];
}

export const SAMPLE_RECORDS = 200;

export interface Row {
  cells: string[];
  line: number;
}

interface BadRow {
  cells: string[];
  /** The error's message. */
  fault: string;
}

/** A table of rows that are already split into cells. */
export function tableOf(
  names: string[],
  rows: number,
  forEachRow: Table["forEachRow"],
  notes: string[],
): Table {
  const sample: string[][] = [];
  forEachRow((cells) => sample.push(cells) < SAMPLE_RECORDS);
  return { names, sample, expectedRows: rows, forEachRow, notes };
}

/** The line of the file that holds a cell. */
export function cellLine(table: Table, rowLine: number, column: number): number {
  return table.lineOfCell?.(rowLine, column) ?? rowLine;
}

/** A view that shows each row to `inspect` as it is walked, so that a check needs no walk of its own. */
export function inspected(table: Table, inspect: (cells: string[]) => void): Table {
  const forEachRow: Table["forEachRow"] = (visit) =>
    table.forEachRow((cells, line) => {
      inspect(cells);
      return visit(cells, line);
    });
  return { ...table, forEachRow };
}

/** A column as messages name it. */
export function columnLabel(table: Table, column: number): string {
  return table.names[column] === "" ? `column ${column + 1}` : shown(table.names[column]);
}

/** The column that a role was read from, as notes name it. */
export function roleLabel(table: Table, role: string, column: number): string {
  const isNamedSo = table.names[column].toLowerCase() === role.toLowerCase();
  return isNamedSo ? role : `${role} from ${columnLabel(table, column)}`;
}
