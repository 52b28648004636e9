// What pandas and Arrow add to a Parquet footer. Parquet itself knows no index and no time zones.
import type { FileMetaData } from "hyparquet";
import { partOf, viewOf } from "../bytes.js";

export interface ColumnMetadata {
  zone?: string;
  /** The span of pandas' periods, which are stored as counts since 1970: D for days, W-FRI for weeks to Friday. */
  period?: string;
}

export interface FrameMetadata {
  /** The stored columns that make up the index. A RangeIndex only counts the rows, and is not stored. */
  index: string[];
  /** The names of the header's levels, such as Price and Ticker. */
  levelNames: string[];
  columns: Map<string, ColumnMetadata>;
}

interface Pandas {
  index_columns?: unknown[];
  column_indexes?: { name?: string }[];
  columns?: { field_name?: string; name: string; numpy_type?: string; metadata?: { timezone?: string } }[];
}

export function frameMetadata({ key_value_metadata: entries = [] }: FileMetaData): FrameMetadata {
  const entry = (name: string): string | undefined => entries.find(({ key }) => key === name)?.value;
  // Python writes NaN, which is no JSON, into the attributes that a frame carries along.
  const pandas: Pandas = JSON.parse(entry("pandas")?.replace(/(?<=[:,[] ?)NaN\b/g, "null") ?? "{}");
  const columns = new Map<string, ColumnMetadata>();
  for (const { field_name, name, numpy_type, metadata } of pandas.columns ?? []) {
    const period = /^period\[(.+)\]$/.exec(numpy_type ?? "")?.[1];
    columns.set(field_name ?? name, { zone: metadata?.timezone ?? undefined, period });
  }
  const schema = entry("ARROW:schema");
  for (const [name, zone] of schema ? arrowZones(schema) : []) columns.set(name, { zone });
  return {
    index: (pandas.index_columns ?? []).filter((name): name is string => typeof name === "string"),
    levelNames: (pandas.column_indexes ?? []).map(({ name }) => String(name ?? "")),
    columns,
  };
}

/** The places of fields in the tables of Arrow's Message.fbs and Schema.fbs. */
const [MESSAGE_HEADER, SCHEMA_FIELDS, FIELD_NAME, FIELD_KIND, FIELD_TYPE, TIMESTAMP_ZONE] = [
  2, 1, 0, 2, 3, 1,
];
const TIMESTAMP_KIND = 10;

/** Each zoned column's name and zone, from a FlatBuffers message in base64. */
function* arrowZones(base64: string): Iterable<[name: string, zone: string]> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = viewOf(bytes);
  const follow = (at: number): number => at + view.getUint32(at, true);
  // A table starts with the way to a list of its fields' offsets. A field that is left out has 0.
  const place = (table: number, field: number): number => {
    const list = table - view.getInt32(table, true);
    const offset =
      4 + 2 * field < view.getUint16(list, true) ? view.getUint16(list + 4 + 2 * field, true) : 0;
    return offset && table + offset;
  };
  const child = (table: number, field: number): number => follow(place(table, field));
  const text = (table: number, field: number): string => {
    if (place(table, field) === 0) return "";
    const at = child(table, field);
    return new TextDecoder().decode(partOf(bytes, at + 4, view.getUint32(at, true)));
  };
  // The message follows its length, and since Arrow 0.15 a mark before that.
  const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
  const fields = child(child(message, MESSAGE_HEADER), SCHEMA_FIELDS);
  for (let i = 1; i <= view.getUint32(fields, true); i++) {
    const field = follow(fields + 4 * i);
    if (bytes[place(field, FIELD_KIND)] !== TIMESTAMP_KIND) continue;
    const zone = text(child(field, FIELD_TYPE), TIMESTAMP_ZONE);
    if (zone !== "") yield [text(field, FIELD_NAME), zone];
  }
}
