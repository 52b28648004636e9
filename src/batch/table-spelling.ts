// What one instrument's rows leave open, the rest of its long table may settle.
import { TailriskError } from "../errors/tailrisk-error.js";
import { type DecimalMark, parseNumber, provenMark } from "../read/cells/numbers.js";
import { DATE_ORDERS, parseStamp } from "../read/cells/stamps.js";
import { findSeriesColumns } from "../read/columns/series-columns.js";
import { findInstrumentColumn } from "../read/instruments/instruments.js";
import type { ReadOptions } from "../read/options.js";
import { readSeries } from "../read/read-series.js";
import { readTable } from "../read/table/read-table.js";
import type { Series } from "../series/series.js";

export type Spelling = Pick<ReadOptions, "dateOrder" | "decimal">;

const EITHER_MARK = /^-?(?:\d*|[1-9]\d{0,2}[.,]\d{3})$/;

/** Only what some rows prove and none contradicts: a table may be joined from several vendors' files. */
export async function spellingOf(input: Uint8Array | string, read: ReadOptions): Promise<Spelling> {
  const table = await readTable(input, read.encoding);
  const dates = new Set<string>();
  const marks = new Set<DecimalMark>();
  let proven: DecimalMark | undefined;
  // Parsing under the wrong mark is slow, so only cells that could bring news are put to the proof.
  const weigh = (cell: string): void => {
    if (marks.size > 1 || (proven ? !Number.isNaN(parseNumber(cell, proven)) : EITHER_MARK.test(cell)))
      return;
    const mark = provenMark(cell);
    if (mark) marks.add(mark);
    proven ??= mark;
  };
  try {
    const instrument = findInstrumentColumn(table, read.columns?.instrument);
    const { stamp, numbers } = findSeriesColumns(table, read.columns ?? {}, read, instrument);
    const columns = Object.values(numbers);
    table.forEachRow((cells) => {
      const date = stamp && /^\d\d?[-/.]\d\d?[-/.]\d{2,4}/.exec(cells[stamp.date]);
      if (date) dates.add(date[0]);
      for (const column of columns) weigh(cells[column]);
      return true;
    });
  } catch (error) {
    // Each instrument meets the same fault, and reports it.
    if (error instanceof TailriskError) return {};
    throw error;
  }
  const readings = [...dates]
    .map((date) => DATE_ORDERS.filter((order) => !Number.isNaN(parseStamp(date, order))))
    .filter((orders) => orders.length > 0);
  const orders = DATE_ORDERS.filter((order) => readings.every((possible) => possible.includes(order)));
  return {
    ...(orders.length === 1 && !read.dateOrder && { dateOrder: orders[0] }),
    ...(marks.size === 1 && !read.decimal && { decimal: marks.has(",") ? "comma" : "point" }),
  };
}

/** Reads the rows as a file of their own, and turns to their table's spelling only if that is ambiguous. */
export async function readSpelled(
  content: Uint8Array,
  read: ReadOptions,
  { dateOrder, decimal }: Spelling = {},
): Promise<Series> {
  try {
    return await readSeries(content, read);
  } catch (error) {
    const isAmbiguous = error instanceof TailriskError && error.code === "AMBIGUOUS_INPUT";
    if (!isAmbiguous || !(dateOrder ?? decimal)) throw error;
    const series = await readSeries(content, {
      ...read,
      dateOrder: read.dateOrder ?? dateOrder,
      decimal: read.decimal ?? decimal,
    });
    const taken = [dateOrder && `date order ${dateOrder}`, decimal && `decimal ${decimal}`].filter(Boolean);
    const note = `These rows alone are ambiguous, so they were read as the rest of the table is: ${taken.join(", ")}.`;
    return { ...series, notes: [...series.notes, note] };
  }
}
