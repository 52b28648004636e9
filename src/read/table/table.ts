import { shown } from "../../errors/checks.js";

/** Rows of text cells: a whole file, or a view of a part of it. Columns and values are read from this alone. */
export interface Table {
  /** One per column; empty where the file gives none. */
  names: string[];
  /** The first rows, to recognise columns by. */
  sample: string[][];
  /** An estimate from the first rows, to size arrays by. */
  expectedRows: number;
  /** Visits each row with its line in the file, until `visit` returns false. */
  forEachRow(visit: (cells: string[], line: number) => boolean): void;
  /** What was guessed or skipped so far. Later steps add theirs. */
  notes: string[];
}

export const SAMPLE_RECORDS = 200;

/** A column as messages name it. */
export function columnLabel(table: Table, column: number): string {
  return table.names[column] === "" ? `column ${column + 1}` : shown(table.names[column]);
}
