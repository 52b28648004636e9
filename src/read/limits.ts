import { TailriskError } from "../errors/tailrisk-error.js";

export const MOST_BYTES = 2 ** 29;
export const MOST_ROWS = 10_000_000;
/** A workbook is parsed whole, which takes several times its unpacked size. */
export const MOST_WORKBOOK_BYTES = 2 ** 27;
export const MOST_CELLS = 20_000_000;
export const MOST_INSTRUMENTS = 100_000;
export const LONGEST_ROW = 2 ** 20;

export function pastLimit(what: string, remedy = "Split it by instrument or by period."): TailriskError {
  return new TailriskError("LIMIT_EXCEEDED", `${what}. ${remedy}`);
}

export function checkSize(size: number): void {
  if (size > MOST_BYTES) throw pastLimit(`The file holds more than ${MOST_BYTES / 2 ** 20} MiB`);
}
