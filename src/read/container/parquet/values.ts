// A Parquet column's stored values as cells, by its type.
import type { SchemaElement } from "hyparquet";
import { shown } from "../../../errors/checks.js";
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { DAY } from "../../../series/calendar.js";
import { cellText, LONGEST_CELL } from "../contents.js";
import { clockText, type StampWriter, stampWriter, zonedWriter } from "../stamp-text.js";
import type { ColumnMetadata } from "./frame-metadata.js";
import { parseDecimal, parseFloat16 } from "./hyparquet.js";

export type ValueWriter = (value: unknown) => string;

const PER_MILLISECOND: Record<string, bigint> = { MILLIS: 1n, MICROS: 1000n, NANOS: 1_000_000n };
const JULIAN_DAY_OF_1970 = 2_440_588;

export function valueWriter(field: SchemaElement, { zone, period }: ColumnMetadata = {}): ValueWriter {
  const { type, logical_type: logical } = field;
  // Older writers give only the converted type, which has the unit in its name: TIMESTAMP_MILLIS.
  const [oldKind, oldUnit] = (field.converted_type ?? "").split("_");
  const kind = logical?.type ?? oldKind;
  const divisor = PER_MILLISECOND[logical && "unit" in logical ? logical.unit : oldUnit];
  const milliseconds = (value: unknown): number => Number(BigInt(value as bigint) / divisor);
  const isUtc = logical?.type === "TIMESTAMP" && logical.isAdjustedToUTC;
  const write = clockOf(field.name, zone ?? (isUtc ? "+00:00" : undefined));

  if (kind === "TIMESTAMP") return (value) => write(milliseconds(value));
  if (type === "INT96") return (value) => write(int96Stamp(value as bigint));
  if (kind === "TIME") return (value) => clockText(milliseconds(value));
  if (kind === "DATE" || period === "D") return (days) => write(Number(days) * DAY);
  if (period === "M") return (months) => write(Date.UTC(1970, Number(months)));
  if (kind === "FLOAT16") return (bytes) => cellText(parseFloat16(bytes as Uint8Array));
  if (kind === "DECIMAL") {
    const scale = 10 ** (logical?.type === "DECIMAL" ? logical.scale : (field.scale ?? 0));
    return (value) =>
      cellText((value instanceof Uint8Array ? parseDecimal(value.subarray(-32)) : Number(value)) / scale);
  }
  if (type === "BOOLEAN") return (value) => String(Boolean(value));
  if (type === "INT32" && oldKind === "UINT") return (value) => String((value as number) >>> 0);
  if (!type?.endsWith("BYTE_ARRAY")) return type === "INT64" ? String : cellText;
  const decoder = new TextDecoder();
  return (bytes) => cellText(decoder.decode((bytes as Uint8Array).subarray(0, 4 * LONGEST_CELL)));
}

function clockOf(column: string, zone: string | undefined): StampWriter {
  const write = zone === undefined ? stampWriter() : zonedWriter(zone);
  if (write) return write;
  throw new TailriskError(
    "BAD_FILE",
    `The column ${shown(column)} is in the time zone ${shown(zone)}, which is not known. Save it in an IANA zone, or in none.`,
  );
}

/** A Julian day above 64 bits of nanoseconds, as Spark and Impala write. */
function int96Stamp(value: bigint): number {
  return (Number(value >> 64n) - JULIAN_DAY_OF_1970) * DAY + Number(BigInt.asUintN(64, value) / 1_000_000n);
}
