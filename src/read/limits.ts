import { TailriskError } from "../errors/tailrisk-error.js";
import { grouped } from "../format/numbers.js";

export const MOST_BYTES = 2 ** 29;
export const MOST_ROWS = 10_000_000;
/** A workbook or JSON is parsed whole, which takes several times its unpacked size. */
export const MOST_PARSED_BYTES = 2 ** 27;
export const MOST_CELLS = 20_000_000;
/** The library for Excel 97 makes several objects for each cell. */
export const MOST_XLS_CELLS = 5_000_000;
/** About as many as a text file at its limit holds. */
export const MOST_PARQUET_CELLS = 50_000_000;
export const MOST_JSON_DEPTH = 64;
export const MOST_INSTRUMENTS = 100_000;
export const LONGEST_ROW = 2 ** 20;

export function pastLimit(what: string, remedy = "Split it by instrument or by period."): TailriskError {
  return new TailriskError("LIMIT_EXCEEDED", `${what}. ${remedy}`);
}

export function checkSize(size: number): void {
  if (size > MOST_BYTES) throw pastLimit(`The file holds more than ${MOST_BYTES / 2 ** 20} MiB`);
}

export function checkRows(rows: number): void {
  if (rows > MOST_ROWS) throw pastLimit(`The file has more than ${grouped(MOST_ROWS)} rows`);
}

/** `subject` starts the message: "The workbook spans". */
export function checkCells(cells: number, subject: string, most = MOST_CELLS): void {
  if (cells > most) throw pastLimit(`${subject} more than ${most / 1e6} million cells`);
}
