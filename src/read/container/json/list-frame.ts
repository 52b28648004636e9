// A list as a frame: of records, of arrays, of lines of text, or of the values of one column.
import { isKnownName } from "../../cells/column-names.js";
import { isNumber } from "../../cells/numbers.js";
import { isStamp } from "../../cells/stamps.js";
import { areDates, type Column, checkExtent, type Frame, frameOf, isNested, type Json } from "./frame.js";

/** Finds the names for rows of this many cells, among whatever stands beside the list. */
export type NameFinder = (width: number) => string[] | undefined;

export function listFrame(list: unknown[], keys: string[] | undefined, namesFor?: NameFinder): Frame {
  const first = list.find((item) => item !== null);
  if (Array.isArray(first)) return arrayFrame(list, keys, namesFor);
  if (isNested(first)) return frameOf(recordColumns(list), list.length, true, keys);
  // A line such as "2020-01-13,10.2,10.4" is a row of its own.
  if (typeof first === "string" && /,.*\d/.test(first) && isStamp(first.split(",")[0])) {
    const split = (line: unknown): string[] => String(line).split(",", 100);
    checkExtent(list.length, split(first).length);
    return arrayFrame(list.map(split), keys, namesFor);
  }
  return frameOf([{ path: [], values: list.map(scalar) }], list.length, false, keys);
}

/** Whatever is nested where a value should be stays visible, so that its row is refused and not dropped. */
const scalar = (value: unknown): unknown => (isNested(value) ? JSON.stringify(value) : value);

function arrayFrame(list: unknown[], keys: string[] | undefined, namesFor?: NameFinder): Frame {
  let rows = list.map((row) => (Array.isArray(row) ? row : [row]));
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  checkExtent(rows.length, width);
  let names = namesFor?.(width);
  if (!keys && isHeader(rows[0])) [names, rows] = [rows[0], rows.slice(1)];
  const columns = Array.from({ length: width }, (_, i) => ({
    path: names?.[i] === undefined ? [] : [names[i]],
    values: rows.map((row) => scalar(row[i] ?? null)),
  }));
  // Pairs of a date and a number are one column, filed by date, and others may stand beside it.
  if (
    width === 2 &&
    !names &&
    !keys &&
    areDates(columns[0].values) &&
    isNumber(String(columns[1].values.at(-1)))
  ) {
    const dates = columns[0].values.map(String);
    if (new Set(dates).size === dates.length) return frameOf([columns[1]], rows.length, false, dates);
  }
  return frameOf(columns, rows.length, true, keys);
}

const isHeader = (row: unknown[]): boolean =>
  row.every((cell) => typeof cell === "string" && !isNumber(cell) && !isStamp(cell)) &&
  (row as string[]).some(isKnownName);

/** A key of the records, with the keys of the objects that lie under it. */
interface Field {
  column?: Column;
  inner: Map<string, Field>;
}

/** A column for each value of any record, however deep. Lists within records are passed over. */
function recordColumns(records: unknown[]): Column[] {
  const columns: Column[] = [];
  const spread = (record: Json, row: number, { inner }: Field, path: string[]): void => {
    for (const key in record) {
      const value = record[key];
      if (Array.isArray(value)) continue;
      let field = inner.get(key);
      if (field === undefined) {
        field = { inner: new Map() };
        inner.set(key, field);
      }
      if (isNested(value)) spread(value, row, field, [...path, key]);
      else {
        if (field.column === undefined) {
          checkExtent(records.length, columns.length + 1);
          field.column = { path: [...path, key], values: [] };
          columns.push(field.column);
        }
        field.column.values[row] = value;
      }
    }
  };
  const root: Field = { inner: new Map() };
  for (const [row, record] of records.entries()) if (isNested(record)) spread(record, row, root, []);
  return columns;
}
