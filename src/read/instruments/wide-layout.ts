// Finds the instruments of a wide table, which has a column or a group of columns for each.
import {
  FUND_VALUE,
  hasTickers,
  isSideColumn,
  isTicker,
  plainName,
  VOLATILITY,
} from "../cells/column-names.js";
import { isNumber } from "../cells/numbers.js";
import { isStamp } from "../cells/stamps.js";
import { inferBar } from "../columns/infer-prices.js";
import { chosenColumn, columnsOf, isCounter, isMostly, sampleOf } from "../columns/lookup.js";
import type { ColumnChoices } from "../columns/series-columns.js";
import { findStampColumns } from "../columns/stamp-columns.js";
import { hasSignsOfReturns, isRateAmong } from "../columns/unnamed-columns.js";
import type { Table } from "../table/table.js";
import { instrumentName } from "./group-rows.js";
import { type Heading, helperHeadings, joinedHeadings, makesSeries } from "./joined-names.js";

/** One instrument's columns of the table, and their names in a table of its own. Its dates come first. */
export interface Group {
  columns: number[];
  names: string[];
}

export interface WideLayout {
  groups: Map<string, Group>;
  /** Whether the header names each column's field too, so that the table is nothing if not wide. */
  hasFields: boolean;
  dateColumn: number;
  valueColumns: number[];
}

const NO_INSTRUMENT = /^(?:|open|high|low|volume|turnover|成交[量额])$|_FLAGS$/i;

/** A quick look at the header alone, which spares most files the search for a layout. */
export function mayHaveFields(table: Table): boolean {
  const columns = [...table.names.keys()];
  return (table.headerRows?.length ?? 0) > 1 || fromJoinedNames(table, columns.slice(1)) !== undefined;
}

export function findWideLayout(table: Table, choices: ColumnChoices = {}): WideLayout | undefined {
  const stamp = table.names.length > 1 ? findStampColumns(table, choices) : undefined;
  if (!stamp) return undefined;
  const dates = [...new Set([stamp.date, ...columnsOf(table, isStamp)])];
  const values = [...table.names.keys()].filter(
    (column) =>
      !dates.includes(column) &&
      column !== stamp.time &&
      (sampleOf(table, column).length === 0 ||
        (isMostly(table, column, isNumber) && !isCounter(table, column))),
  );
  const inTwoRows = fromTwoRows(table, values);
  const helpers = inTwoRows ? [] : helperHeadings(table.names, values);
  const helping = new Set(helpers.map(({ column }) => column));
  const main = values.filter((column) => !helping.has(column));
  const withFields = inTwoRows ?? fromJoinedNames(table, main);
  const headings = withFields ?? fromPlainNames(table, main);
  if (headings.length === 0) return undefined;

  const groups = new Map<string, Group>();
  // Terminals give each instrument its own column of dates, just before its values.
  const hasOwnDates =
    choices.date === undefined &&
    dates.some((column) => column > headings[0].column && column < headings[headings.length - 1].column);
  const owners = new Set(headings.map(({ instrument }) => instrument));
  for (const { column, instrument, field } of [...headings, ...helpers]) {
    if (!owners.has(instrument)) continue;
    const date = hasOwnDates ? Math.max(dates[0], ...dates.filter((own) => own < column)) : stamp.date;
    const stamps = stamp.time === undefined ? [date] : [date, stamp.time];
    const name = instrumentName(instrument);
    const group = groups.get(name) ?? { columns: stamps, names: ["date", "time"].slice(0, stamps.length) };
    group.columns.push(column);
    // The bracket is no part of the field's name, but shows the instrument in notes and errors.
    group.names.push(
      withFields && /[)\]]$/.test(field) ? field : `${field} (${name.replace(/[()[\]]/g, "")})`,
    );
    groups.set(name, group);
  }
  return {
    groups,
    hasFields: withFields !== undefined,
    dateColumn: stamp.date,
    valueColumns: headings.map(({ column }) => column),
  };
}

/** Keeps a chosen close from another instrument's factor or previous close. See `Table.fields`. */
export function fieldsBesideClose(table: Table, choices: ColumnChoices = {}): string[] | undefined {
  if (choices.close === undefined) return undefined;
  const layout = findWideLayout({ ...table, notes: [] }, choices);
  if (!layout || layout.groups.size < 2) return undefined;
  const close = chosenColumn(table, choices.close, "close");
  const fields = [...table.names];
  for (const { columns, names } of layout.groups.values()) {
    // A lone column beside the dates may be no instrument at all, but the factor.
    if (names.filter((name) => name !== "time").length < 3) continue;
    for (const [i, column] of columns.entries()) fields[column] = columns.includes(close) ? names[i] : "";
  }
  return fields;
}

/** The headings of the instruments that have a field that makes a series. */
function withSeries(headings: Heading[]): Heading[] {
  const owners = new Set(
    headings.filter(({ field }) => makesSeries(field)).map(({ instrument }) => instrument),
  );
  return headings.filter(
    ({ instrument, field }) => instrument !== "" && field !== "" && owners.has(instrument),
  );
}

const instrumentCount = (headings: Heading[]): number =>
  new Set(headings.map(({ instrument }) => instrument)).size;

/** A row of fields and a row of instruments, in either order. A merged cell has its text in its first column. */
function fromTwoRows({ headerRows = [] }: Table, values: number[]): Heading[] | undefined {
  const spread = (cells: string[]): string[] => {
    let last = "";
    return cells.map((cell) => {
      last = cell || last;
      return last;
    });
  };
  const seriesIn = (cells: string[]): number => values.filter((column) => makesSeries(cells[column])).length;
  const [fieldRow, ...others] = headerRows.toSorted((a, b) => seriesIn(b) - seriesIn(a));
  if (!fieldRow || seriesIn(fieldRow) === 0) return undefined;
  const fields = spread(fieldRow);
  const layouts = others.flatMap((row) => {
    const instruments = spread(row);
    const all = values.map((column) => ({ column, instrument: instruments[column], field: fields[column] }));
    const headings = withSeries(all.filter(({ column }) => row[column] !== "" || fieldRow[column] !== ""));
    const pairs = new Set(headings.map(({ instrument, field }) => `${instrument}\n${field}`));
    // A lone instrument must be named over every column, or a title would pass for it.
    const isLone = headings.length === values.length && values.every((column) => row[column] !== "");
    const isDistinct =
      pairs.size === headings.length && !headings.every(({ instrument }) => makesSeries(instrument));
    return isDistinct && (instrumentCount(headings) > 1 || isLone) ? [headings] : [];
  });
  // Terminals give a row of names and a row of codes, and holdings are known by the codes.
  const codes = (headings: Heading[]): number =>
    headings.filter(({ instrument }) => isTicker(instrument) || /\d{4}/.test(instrument)).length;
  return layouts.toSorted((a, b) => instrumentCount(b) - instrumentCount(a) || codes(b) - codes(a))[0];
}

function fromJoinedNames({ names }: Table, values: number[]): Heading[] | undefined {
  // Beside a plain close, names such as "adj_close" and "pre_close" are that instrument's own.
  if (values.some((column) => makesSeries(names[column].replace(/[([]/, "x")))) return undefined;
  const found = withSeries(joinedHeadings(names, values)).filter(
    ({ instrument }) => isTicker(instrument) || !isSideColumn(instrument),
  );
  const isLone = found.length > 0 && found.length === values.length && names.length > 2;
  return instrumentCount(found) > 1 || isLone ? found : undefined;
}

/** A column for each instrument. The signs tell prices from returns, and most columns decide for one that is empty so far. */
function fromPlainNames(table: Table, values: number[]): Heading[] {
  const { names } = table;
  const amongTickers = hasTickers(names);
  const isShare = (name: string): boolean =>
    amongTickers && isTicker(name) && !/^(?:CLOSE|PRICE|LAST)$/.test(name);
  const isOfOne = (name: string): boolean =>
    (makesSeries(name) || FUND_VALUE.test(plainName(name))) && !isShare(name);
  if (values.some((column) => isOfOne(names[column]))) return [];
  const isInstrument = (name: string): boolean =>
    isShare(name) || !(NO_INSTRUMENT.test(name) || VOLATILITY.test(plainName(name)));
  const columns = values.filter((column) => isInstrument(names[column]));
  const filled = columns.filter((column) => sampleOf(table, column).length > 0);
  if (filled.length >= 4 && !amongTickers && inferBar(table, filled, 1)) return [];
  const signed = filled.filter((column) => hasSignsOfReturns(table, column));
  const holdsReturns = (column: number): boolean =>
    signed.includes(column) || (2 * signed.length > filled.length && isRateAmong(table, column, signed));
  return columns.map((column) => ({
    column,
    instrument: names[column],
    field: holdsReturns(column) ? "return" : "close",
  }));
}
