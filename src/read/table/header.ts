import { TailriskError } from "../../errors/tailrisk-error.js";
import { counted, onLines } from "../../format/counts.js";
import { DATE_NAME, isKnownName, plainName, plainNames } from "../cells/column-names.js";
import { isMissing, isNumber } from "../cells/numbers.js";
import { isClock, isStamp } from "../cells/stamps.js";
import type { Row } from "./table.js";

export const isValue = (cell: string): boolean => isNumber(cell) || isStamp(cell);

/** Even a date that does not exist marks a data row, which is then refused by its line. */
export const DATE_SHAPE = /^\d+([-/.])\d+\1\d+(?:$|[T ]\d)/;

interface Header {
  names: string[];
  /** Every row above the data that spans the columns, the one with the names among them. */
  headerRows: string[][];
  firstLine: number;
}

/** The columns' names and the line of the first data row, from the file's first rows. */
export function findHeader(rows: Row[], width: number, notes: string[]): Header {
  // In a dated table numbers may be names (tickers), so only a date marks a data row.
  const dateColumn = usualDateColumn(rows);
  const isDate = (cell = ""): boolean => DATE_SHAPE.test(cell) || isStamp(cell);
  const isData = ({ cells }: Row): boolean =>
    cells.length >= Math.min(width, 2) &&
    (dateColumn === undefined
      ? cells.some((cell) => isDate(cell) || isNumber(cell))
      : isDate(cells[dateColumn])) &&
    (cells.length === width || cells.every((cell) => isValue(cell) || isMissing(cell)));
  const preamble = preambleLength(rows);
  let first = rows.findIndex((row, i) => i >= preamble && isData(row) && !isDatedBanner(row, rows));
  if (first < 0) first = rows.findIndex(({ cells }) => cells.length === width && cells.some(isValue));

  const body = rows[first].cells;
  const fits = ({ cells }: Row): boolean =>
    cells.slice(width).every((cell) => cell === "") && body.slice(cells.length).every((cell) => cell === "");
  // pandas prints the name of the dates on a line of its own, under the other names.
  const isDateLine =
    first > 1 && rows[first - 1].cells.length === 1 && DATE_NAME.test(plainName(rows[first - 1].cells[0]));
  if (first > 0) nameRowLabels([rows[first - (isDateLine ? 2 : 1)], ...rows.slice(first)], width);
  const fitting = rows.slice(preamble < first ? preamble : 0, first).filter(fits);
  const header = bestHeader(fitting, dateColumn);
  if (header === undefined) refuseMisalignedHeader(rows[first - 1], width);

  // A row of numbers or gaps under the header is data, however it is spelt: it must not pass for a title.
  const headerLine = header?.line ?? 0;
  const looksLikeData = (row: Row): boolean =>
    row.line > headerLine &&
    !(dateColumn !== undefined && isLabel(row.cells[dateColumn] ?? "", row)) &&
    (row.cells.every(isMissing) || (header !== undefined && row.cells.some(isNumber)));
  while (first > 0 && looksLikeData(rows[first - 1])) first--;

  // A header that a container made from its keys has no lines in the file.
  const skipped = rows
    .slice(0, first)
    .filter((row) => row !== header && row.line > 0 && row.cells.some((cell) => cell !== ""));
  const quotes = skipped.filter(
    ({ cells, line }) => line > headerLine && isClock(cells[dateColumn ?? -1] ?? ""),
  );
  for (const [what, own] of [
    ["the text above the table", skipped.filter((row) => !quotes.includes(row))],
    ["a live quote, which has a time for its date", quotes],
  ] as const)
    if (own.length > 0) notes.push(`Skipped ${what} (${onLines(own.map((row) => row.line))}).`);

  const padded = (row?: Row): string[] => Array.from({ length: width }, (_, i) => row?.cells[i] ?? "");
  const firstLine = rows[first].line;
  const above = rows.slice(0, first).filter(fits);
  // pandas gives the name of the dates a row of its own, under the names of the other columns.
  const isDateAlone = header?.cells.every((cell, i) => (cell !== "") === (i === dateColumn));
  const rest = padded(
    isDateAlone
      ? bestHeader(
          above.filter((row) => row !== header),
          dateColumn,
        )
      : undefined,
  );
  return {
    names: padded(header).map((name, i) => name || rest[i]),
    headerRows: above.map(padded),
    firstLine,
  };
}

/** The first column in which most rows have a date. */
function usualDateColumn(rows: Row[]): number | undefined {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    const column = cells.findIndex(isStamp);
    if (column >= 0) counts.set(column, (counts.get(column) ?? 0) + 1);
  }
  return [...counts].find(([, count]) => count > rows.length / 2)?.[0];
}

/** In the dates' column, a word heads a row of metadata and a time a live quote. So does a gap, before codes. */
function isLabel(cell: string, { cells }: Row): boolean {
  return cell === ""
    ? cells.some(isCode) && cells.every((own) => own === "" || isCode(own))
    : isClock(cell) || !(isMissing(cell) || /\d/.test(cell));
}

/** Shares in China, Japan, Korea and Taiwan are known by such numbers. */
const isCode = (cell: string): boolean => /^\d{4,6}$/.test(cell);

/** Known names count first, other words second. Of equals, the last is taken. */
function bestHeader(rows: Row[], dateColumn?: number): Row | undefined {
  const score = (row: Row): number => {
    // Rows of metadata begin with their subject, where the row of names may have nothing.
    const beginsEmpty = dateColumn !== undefined && row.cells[dateColumn] === "";
    const words = wordCount(row) + (beginsEmpty && isLabel("", row) ? new Set(row.cells).size - 1 : 0);
    return (
      row.cells.filter(isKnownName).length * row.cells.length + words + (beginsEmpty && words > 0 ? 1.5 : 0)
    );
  };
  const scores = rows.map(score);
  return rows[scores.lastIndexOf(Math.max(1, ...scores))];
}

/** Terminals list their settings, dates among them, above a row of known names. */
function preambleLength(rows: Row[]): number {
  const isHeader = ({ cells }: Row): boolean => cells.filter(isKnownName).length > 1 && !cells.some(isValue);
  const at = rows.slice(0, 40).findIndex(isHeader);
  return at > 0 && rows.slice(0, at).every(({ cells }) => !isValue(cells[0])) ? at : 0;
}

/** A ticker, or a name that a program made: "KO", "X600519.SS", "KO.Adjusted", "pct_change", "x". */
const CODED_NAME = /^(?:x|[A-Z\d^=-]+|[\w^=-]+(?:[._][\w=-]+)+)$/;

/**
 * Adds an empty name to a header that is one short. R writes no name over its row labels, and where spaces
 * separate the cells, a stamp's time becomes a column without a name.
 */
function nameRowLabels([header, ...body]: Row[], width: number): void {
  const { cells } = header;
  const [first, second = first] = body.map((row) => row.cells);
  if (cells.length !== width - 1 || wordCount(header) !== cells.length) return;
  const date = cells.findIndex((name) => DATE_NAME.test(plainName(name)));
  const counts = /^\d+$/.test(first[0]) && Number(second[0]) === Number(first[0]) + 1 && !isStamp(first[0]);
  // A title may have the same number of words by chance, but they are neither known names nor codes.
  const named = plainNames(cells).some(isKnownName) || cells.every((cell) => CODED_NAME.test(cell));
  if (date >= 0 && isStamp(first[date]) && isClock(first[date + 1] ?? "")) cells.splice(date + 1, 0, "");
  else if (
    date < 0
      ? named && (counts || (isStamp(first[0]) && !isClock(first[1])))
      : counts && isStamp(first[date + 1] ?? "")
  )
    cells.unshift("");
}

function wordCount({ cells }: Row): number {
  return new Set(cells.filter((cell) => !isMissing(cell) && !isValue(cell))).size;
}

/** A title such as "Exported,2020-01-31" holds a value, but is followed by a row of names. */
function isDatedBanner(row: Row, rows: Row[]): boolean {
  const next = rows[rows.indexOf(row) + 1];
  return next !== undefined && wordCount(row) > 0 && wordCount(next) > 1 && !next.cells.some(isValue);
}

/** Names that do not line up with the columns cannot be used, and must not be ignored. */
function refuseMisalignedHeader(above: Row | undefined, width: number): void {
  if (above === undefined || wordCount(above) < 2) return;
  throw new TailriskError(
    "BAD_FILE",
    `Line ${above.line} has ${counted(above.cells.length, "name")} for ${counted(width, "column")}. Give each column one name, and quote cells that hold the separator.`,
  );
}
