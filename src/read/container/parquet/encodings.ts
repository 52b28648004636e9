// The ways in which a Parquet page lays out its values.
import type { Encoding, SchemaElement } from "hyparquet";
import { viewOf } from "../bytes.js";
import { cannotRead } from "./codecs.js";
import {
  byteStreamSplit,
  deltaBinaryUnpack,
  deltaByteArray,
  deltaLengthByteArray,
  readPlain,
  readVarInt,
} from "./hyparquet.js";

/** The stored values, or their places in the dictionary. */
export function decodeValues(
  data: Uint8Array,
  count: number,
  encoding: Encoding,
  { type = "BYTE_ARRAY", type_length: length }: SchemaElement,
): ArrayLike<unknown> {
  if (encoding.endsWith("_DICTIONARY")) return readRuns(data.subarray(1), data[0], count);
  if (encoding === "RLE") return readRuns(data.subarray(4), 1, count);
  // The copy keeps hyparquet from reading past the page.
  const reader = { view: viewOf(data.slice()), offset: 0 };
  if (encoding === "PLAIN") return readPlain(reader, type, count, length);
  if (encoding === "BYTE_STREAM_SPLIT") return byteStreamSplit(reader, count, type, length);
  if (encoding === "DELTA_BINARY_PACKED") {
    const numbers = type === "INT32" ? new Int32Array(count) : new BigInt64Array(count);
    deltaBinaryUnpack(reader, count, numbers);
    return numbers;
  }
  if (!encoding.startsWith("DELTA")) throw cannotRead(encoding);
  const texts: Uint8Array[] = [];
  (encoding === "DELTA_BYTE_ARRAY" ? deltaByteArray : deltaLengthByteArray)(reader, count, texts);
  return texts;
}

/**
 * Numbers of `width` bits, in runs that either repeat one number or pack groups of eight.
 * hyparquet would follow a damaged run for billions of values past `count`.
 */
export function readRuns(bytes: Uint8Array, width: number, count: number): Uint32Array {
  if (!(width <= 32)) throw new Error("A run's numbers are too wide.");
  const values = new Uint32Array(count);
  const reader = { view: viewOf(bytes), offset: 0 };
  const bitsAt = (start: number): number => {
    let value = 0;
    for (let at = (start + width - 1) >> 3; at >= start >> 3; at--)
      value = value * 256 + reader.view.getUint8(reader.offset + at);
    return Math.floor(value / (1 << (start & 7))) & (width === 32 ? -1 : ~(-1 << width));
  };
  for (let filled = 0; filled < count; ) {
    const run = readVarInt(reader);
    const [isPacked, length] = [run & 1, run >>> 1];
    const end = Math.min(count, filled + (isPacked ? 8 * length : length));
    if (isPacked) for (let i = filled; i < end; i++) values[i] = bitsAt((i - filled) * width);
    else values.fill(bitsAt(0), filled, end);
    reader.offset += isPacked ? length * width : (width + 7) >> 3;
    filled = end;
  }
  return values;
}
