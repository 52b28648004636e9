/** A file's bytes, which need not all be in memory. A `Uint8Array` is one. */
export interface ByteSource {
  length: number;
  subarray(start: number, end: number): Uint8Array;
}

/** Whether a file opens with the bytes that mark a format or an encoding. */
export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Unlike `subarray`, this throws where a damaged file points outside itself. */
export function partOf(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (!(start >= 0 && length >= 0 && start + length <= bytes.length))
    throw new RangeError("A part lies outside the file.");
  return bytes.subarray(start, start + length);
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}

/** The `size` bytes that `unpack` gives piece by piece. It is stopped as soon as it gives more. */
export function unpacked(size: number, unpack: (take: (piece: Uint8Array) => void) => void): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  unpack((piece) => {
    bytes.set(piece, filled);
    filled += piece.length;
  });
  if (filled < size) throw new RangeError("The data are shorter than stated.");
  return bytes;
}
