// gzip of any number of members (RFC 1952). fflate unpacks them, but checks none of their trailers.
import { Gunzip } from "fflate";
import { checkSize } from "../../limits.js";
import { joined, unpacked, viewOf } from "../bytes.js";
import { checkCrc, crc32 } from "./crc.js";

/** Deflate packs up to 1,032 times, so a piece unpacks to 8 MB at most. */
export const PIECE_BYTES = 2 ** 13;

/** A larger file is unpacked twice, first only to count, so that one past the limit never takes the memory. */
const MOST_KEPT = 2 ** 26;

/** The checksum and the size. */
const TRAILER_BYTES = 8;

/** fflate judges a header once it has so many bytes of it. */
const JUDGED_BYTES = 4;

export function gunzip(packed: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  unpackMembers(packed, (piece) => {
    size += piece.length;
    checkSize(size);
    if (size <= MOST_KEPT) pieces.push(piece);
    else pieces.length = 0;
  });
  return size <= MOST_KEPT ? joined(pieces) : unpacked(size, (take) => unpackMembers(packed, take));
}

export function unpackMembers(packed: Uint8Array, take: (piece: Uint8Array) => void): void {
  const view = viewOf(packed);
  let crc = 0;
  const stream = new Gunzip((piece) => {
    take(piece);
    crc = crc32(piece, crc);
  });
  const endMember = (end: number): void => {
    checkCrc(crc, view.getInt32(end - TRAILER_BYTES, true));
    crc = 0;
  };
  stream.onmember = endMember;
  const last = packed.findLastIndex((byte) => byte !== 0);
  for (let at = 0; at <= last; at += PIECE_BYTES)
    stream.push(packed.subarray(at, Math.min(at + PIECE_BYTES, last + 1)));
  // The zeros at the end may be the last member's or padding. They are fed until they fail as a header.
  for (let fed = last + 2; fed < last + 32; fed++) {
    try {
      stream.push(new Uint8Array(1));
    } catch (error) {
      if (!/invalid gzip data/.test(String(error)) || fed - JUDGED_BYTES <= last) throw error;
      endMember(fed - JUDGED_BYTES);
      return;
    }
  }
  throw new Error("The last member does not end.");
}
