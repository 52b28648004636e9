// The CRC-32 of gzip, zip and Parquet (RFC 1952, section 8), four bytes at a time.
import { viewOf } from "../bytes.js";

/** Entry 256 k + b is the remainder of the byte b followed by k zero bytes. */
const REMAINDERS = Int32Array.from({ length: 1024 }, (_, entry) => {
  let remainder = entry & 255;
  for (let bits = 8 + 8 * (entry >> 8); bits > 0; bits--)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

/** As a signed integer. `before` is the checksum of the bytes that came earlier. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const [view, table] = [viewOf(bytes), REMAINDERS];
  let crc = ~before;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc;
}

export function checkCrc(found: number, stated: number): void {
  if (found !== stated) throw new Error("The checksum does not match.");
}
