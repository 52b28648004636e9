import { Decompress } from "fzstd";
import type { CompressionCodec } from "hyparquet";
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { unpackMembers } from "../archive/gzip.js";
import { partOf, unpacked, viewOf } from "../bytes.js";
import { snappyUncompress } from "./hyparquet.js";

/** A page's bytes, which never take more than the stated size. */
export function decompress(packed: Uint8Array, size: number, codec: CompressionCodec): Uint8Array {
  if (codec === "UNCOMPRESSED" || size === 0) return partOf(packed, 0, size);
  if (codec === "GZIP") return unpacked(size, (take) => unpackMembers(packed, take));
  if (codec === "ZSTD") {
    if (zstdWindow(packed) > Math.max(size, 2 ** 27)) throw new Error("A page's window is too large.");
    return unpacked(size, (take) => new Decompress(take).push(packed, true));
  }
  if (codec === "SNAPPY") {
    const bytes = new Uint8Array(size);
    snappyUncompress(packed, bytes);
    return bytes;
  }
  throw cannotRead(codec);
}

export function cannotRead(method = "an unknown method"): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    `The Parquet file is packed with ${method}, which cannot be read. Save it with snappy, gzip or zstd.`,
  );
}

/** Roughly the memory that a frame asks for: its stated window, or else its content (RFC 8878, section 3.1.1.1). */
function zstdWindow(frame: Uint8Array): number {
  const [isOneSegment, sizeField] = [frame[4] & 32, frame[4] >> 6];
  if (!isOneSegment) return 2 ** (10 + (frame[5] >> 3));
  return sizeField < 2 ? 2 ** 16 : viewOf(frame).getUint32(5, true);
}
