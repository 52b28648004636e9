// Names that join an instrument and a field, such as "AAPL.Close", "Adj Close_AAPL" or "('Close', 'AAPL')".
import { MEASURE_NAMES } from "../../series/series.js";
import {
  ADJUSTED_CLOSE,
  ADJUSTMENT_FACTOR,
  isKnownName,
  NAMES,
  PREVIOUS_CLOSE,
  plainName,
} from "../cells/column-names.js";

/** What a column's header says: whose it is, and what it holds. */
export type Heading = { column: number; instrument: string; field: string };

const SERIES_FIELDS = new Set([
  ...ADJUSTED_CLOSE,
  ...(NAMES.close ?? []),
  ...(NAMES.return ?? []),
  ...(NAMES.rv ?? []),
]);

const MEASURE_FIELDS = new Set(MEASURE_NAMES.flatMap((role) => NAMES[role] ?? plainName(role)));

/** A field that makes a series. A single letter is more likely a ticker. */
export const makesSeries = (field: string): boolean =>
  field.length > 1 && SERIES_FIELDS.has(plainName(field));

const isField = (part: string): boolean =>
  part.length > 1 &&
  (makesSeries(part) ||
    /^(?:open|high|low|volume)$/i.test(part) ||
    (isKnownName(part) && /\p{Script=Han}/u.test(part)));

/** A field that is read only beside a close or an rv. The L of "VOD.L.Close" is London, and no word for last. */
function isHelper(field: string): boolean {
  const plain = plainName(field);
  if (PREVIOUS_CLOSE.test(plain)) return !/^[ly][\W_]/i.test(field);
  return ADJUSTMENT_FACTOR.test(plain) || (MEASURE_FIELDS.has(plain) && !makesSeries(field));
}

/** Each way to cut a column's name into an instrument and a field of this kind, the longest field first. */
function readingsOf(names: string[], column: number, isKind: (field: string) => boolean): Heading[] {
  const name = names[column];
  const bare = (part: string): string => part.replace(/^[\s(['"._:,-]+|[\s)\]'"._:,-]+$/g, "");
  return [...name.matchAll(/[\s._:,(-]+/g)]
    .map(({ index }) => [bare(name.slice(0, index)), bare(name.slice(index))])
    .flatMap(([a, b]) => [
      { column, instrument: a, field: b },
      { column, instrument: b, field: a },
    ])
    .filter(({ instrument, field }) => instrument !== "" && isKind(field) && !/[([]/.test(field))
    .sort((a, b) => b.field.length - a.field.length);
}

export function joinedHeadings(names: string[], columns: number[]): Heading[] {
  return columns.flatMap((column) => readingsOf(names, column, isField).slice(0, 1));
}

/** Columns such as "AAPL.adj_factor" and "AAPL.pre_close", where another one is "AAPL.close" or "AAPL". */
export function helperHeadings(names: string[], columns: number[]): Heading[] {
  const readings = columns.map((column) => readingsOf(names, column, isHelper));
  const others = columns.filter((_, i) => readings[i].length === 0);
  const owners = new Set([
    ...others.map((column) => names[column]),
    ...joinedHeadings(names, others).map(({ instrument }) => instrument),
  ]);
  return readings.flatMap((found) => found.findLast(({ instrument }) => owners.has(instrument)) ?? []);
}
