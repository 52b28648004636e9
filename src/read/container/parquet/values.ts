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
  if (kind === "DATE") return (days) => write(Number(days) * DAY);
  const stampOf = period && periodStamps(period);
  if (stampOf) return (count) => write(stampOf(Number(count)));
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

/** From pandas' count of periods to a day, a week's last day or a month's first. Undefined for other spans. */
export function periodStamps(period: string): ((count: number) => number) | undefined {
  if (period === "D") return (days) => days * DAY;
  // Weekdays are counted from Thursday 1970-01-01, and five of them skip a weekend.
  if (period === "B") return (weekdays) => (weekdays + 2 * Math.floor((weekdays + 3) / 5)) * DAY;
  if (period === "M") return (months) => Date.UTC(1970, months);
  const end = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"].findIndex((day) => period === `W-${day}`);
  return end < 0 ? undefined : (weeks) => (7 * weeks + end - 4) * DAY;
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
