// Reads the chosen columns as typed arrays, in one walk over the rows. It serves any kind of table.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { counted, onLines } from "../../format/counts.js";
import { DECIMAL_MARKS, isMissing, parseNumber } from "../cells/numbers.js";
import { MOST_ROWS, pastLimit } from "../limits.js";
import { cellLine, columnLabel, type Table } from "../table/table.js";
import type { TableOptions } from "../table/table-options.js";
import { settleDecimalMark } from "./decimal-mark.js";
import { sampleOf } from "./lookup.js";
import type { StampColumns } from "./stamp-columns.js";
import { type StampOptions, stampReader } from "./stamp-reader.js";

interface ValuesRequest<Key extends string> extends StampOptions, Pick<TableOptions, "decimal"> {
  stamp?: StampColumns;
  /** The column of each array wanted. */
  numbers: Partial<Record<Key, number>>;
  /** These are NaN where missing. A row that misses any other is dropped, with a note. */
  optional?: readonly Key[];
  /** Cells that stand for a missing value in one column only. */
  missingCodes?: Partial<Record<Key, RegExp>>;
  /** These only help to read the others, so they are NaN wherever they are no number. */
  helpers?: readonly Key[];
  /** Rows whose stamps fail this are not judged: a bad cell is NaN, and a drop is not counted. */
  isJudged?: (stamp: number) => boolean;
}

/** One element per row kept, in the file's order. */
export interface Values<Key extends string> {
  lines: Float64Array;
  /** The file's wall clock as if UTC, in milliseconds. */
  stamps?: Float64Array;
  numbers: Partial<Record<Key, Float64Array>>;
  /** The stamps of the dated rows that were dropped. */
  dropped: number[];
}

class GrowingColumn {
  private values: Float64Array;

  constructor(expectedRows: number) {
    this.values = new Float64Array(Math.min(expectedRows, MOST_ROWS) + 1);
  }

  set(row: number, value: number): void {
    if (row === this.values.length) {
      const larger = new Float64Array(row * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[row] = value;
  }

  first(rows: number): Float64Array {
    return this.values.subarray(0, rows);
  }
}

export function readValues<Key extends string>(table: Table, request: ValuesRequest<Key>): Values<Key> {
  const fields = (Object.entries(request.numbers) as [Key, number][]).map(([key, column]) => ({
    key,
    column,
    required: !request.optional?.includes(key) && !request.helpers?.includes(key),
    strict: !request.helpers?.includes(key),
    codes: request.missingCodes?.[key],
    percent: sampleOf(table, column).some((cell) => cell.endsWith("%")),
    values: new GrowingColumn(table.expectedRows),
  }));
  const { stamp, decimal, isJudged } = request;
  const chosenMark = decimal && DECIMAL_MARKS[decimal];
  const mark =
    chosenMark ??
    settleDecimalMark(
      table,
      fields.filter(({ strict }) => strict).map(({ column }) => column),
    );
  const readStamp = stamp && stampReader(table, stamp, request);
  const lines = new GrowingColumn(table.expectedRows);
  const stamps = new GrowingColumn(table.expectedRows);
  const dropped: number[] = [];
  const droppedStamps: number[] = [];
  const gaps = new Set<number>();
  let drops = 0;
  let seen = 0;
  let rows = 0;

  table.forEachRow((cells, line) => {
    const time = readStamp ? readStamp(cells) : 0;
    const judged = !readStamp || !isJudged || isJudged(time);
    let complete = true;
    for (const { column, required, strict, codes, percent, values } of fields) {
      const cell = cells[column];
      const coded = codes?.test(cell);
      const value = coded ? Number.NaN : parseNumber(cell, mark);
      values.set(rows, value);
      if (percent && value && judged && strict && !cell.includes("%"))
        throw badCell(
          table,
          column,
          cell,
          line,
          "a percentage, as others there are. Give the column one unit",
        );
      if (!Number.isNaN(value)) continue;
      if (coded || isMissing(cell)) {
        if (required && judged) gaps.add(column);
        complete &&= !required;
      } else if (judged && strict)
        throw badCell(table, column, cell, line, "a number. Mend it, or leave the cell empty");
    }
    if (complete) {
      if (stamp && Number.isNaN(time)) throw badStamp(table, stamp, cells, line);
      stamps.set(rows, time);
      lines.set(rows++, line);
    } else {
      if (readStamp && !Number.isNaN(time)) droppedStamps.push(time);
      if (judged && drops++ < 4) dropped.push(line);
    }
    if (++seen > MOST_ROWS) throw pastLimit(`The file has more than ${counted(MOST_ROWS, "row")}`);
    return true;
  });

  const lacking = [...gaps].map((column) => columnLabel(table, column)).join(" or ");
  if (rows === 0) {
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `Every row lacks a value in ${lacking || "a column that is needed"}. Choose another column with the option columns.`,
    );
  }
  if (dropped.length > 0) {
    table.notes.push(`Dropped ${counted(drops, "row")} with no value in ${lacking} (${onLines(dropped)}).`);
  }
  const numbers: Values<Key>["numbers"] = {};
  for (const { key, values } of fields) numbers[key] = values.first(rows);
  return {
    lines: lines.first(rows),
    stamps: readStamp && stamps.first(rows),
    numbers,
    dropped: droppedStamps,
  };
}

function badStamp(table: Table, { date, time }: StampColumns, cells: string[], line: number): TailriskError {
  const cell = time === undefined ? cells[date] : `${cells[date]} ${cells[time]}`;
  return badCell(
    table,
    date,
    cell,
    line,
    "a date in a known form. Write it as 2015-06-08 or 2015-06-08 09:30:00",
  );
}

function badCell(table: Table, column: number, cell: string, line: number, expected: string): TailriskError {
  return new TailriskError(
    "BAD_VALUE",
    `Line ${cellLine(table, line, column)} has ${shown(cell)} in ${columnLabel(table, column)}, which is not ${expected}.`,
  );
}
