// See assembly/text/ for how numbers are spelt: in full, as `String` does.
import { type Address, type Workspace, withWorkspace } from "./workspace.js";

/** Bytes. */
const LONGEST_NUMBER = 25;
/** The kernel may read and write so many bytes past a text's end. */
const OVERRUN = 16;

/** Texts as UTF-8, one after another. */
interface PackedTexts {
  bytes: Uint8Array;
  /** Where each begins, and where the last ends. */
  starts: Float64Array;
  longest: number;
}

export function packTexts(texts: readonly string[]): PackedTexts {
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(3 * texts.reduce((sum, { length }) => sum + length, 0));
  const starts = new Float64Array(texts.length + 1);
  let longest = 0;
  for (const [i, text] of texts.entries()) {
    const { written } = encoder.encodeInto(text, bytes.subarray(starts[i]));
    starts[i + 1] = starts[i] + written;
    longest = Math.max(longest, written);
  }
  return { bytes: bytes.subarray(0, starts[texts.length]), starts, longest };
}

/**
 * A table as lines of cells between commas, with no end to the last line. `parts` are of one length, and hold its
 * values column by column. A value in one of the `textColumns` picks one of the `texts`, and a number that is not
 * finite picks the first.
 */
export function spellTable(
  parts: readonly Float64Array[],
  rows: number,
  texts: PackedTexts,
  textColumns: readonly number[] = [],
): string {
  const cells = parts.length * parts[0].length;
  if (cells === 0) return "";
  const columns = cells / rows;
  const mask = textColumns.reduce((bits, column) => bits | (1 << column), 0);
  return withWorkspace((space) => {
    const table = space.putColumns(parts, parts[0].length);
    const blob = allocateBytes(space, texts.bytes.length);
    const starts = space.put(texts.starts);
    const rowBytes =
      columns * (1 + Math.max(LONGEST_NUMBER, texts.starts[1])) + textColumns.length * texts.longest;
    const out = allocateBytes(space, rows * rowBytes);
    const cursor = space.put([out]);
    const memory = new Uint8Array(space.kernel.memory.buffer);
    const [values, end] = [space.view(table, cells), space.view(cursor, 1)];
    memory.set(texts.bytes, blob);
    for (let cell = 0; ; cell++) {
      cell = space.kernel.spellCells(table, rows, columns, mask, blob, starts, cell, cursor);
      if (cell === cells) return new TextDecoder().decode(memory.subarray(out, end[0]));
      const text = String(values[(cell % columns) * rows + Math.floor(cell / columns)]);
      for (let i = 0; i < text.length; i++) memory[end[0]++] = text.charCodeAt(i);
    }
  });
}

function allocateBytes(space: Workspace, count: number): Address {
  return space.allocate(Math.ceil((count + OVERRUN) / 8)) >>> 0;
}
