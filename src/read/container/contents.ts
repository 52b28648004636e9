// What every container hands on: tab-separated text, which is then read as a CSV file is.
import type { Unit } from "../../series/series.js";
import { checkSize } from "../limits.js";
import type { Text } from "./encoding.js";

export interface Contents {
  text: Text;
  /** In characters, roughly. */
  size: number;
  /** The unit of the returns, where the container states it. */
  unit?: Unit;
}

/** An empty cell would not do: in a table of one column it is a blank line, which nobody counts. */
export const MISSING_CELL = "null";

/** No name or number is this long, and a container can repeat one long text in every row. */
export const LONGEST_CELL = 200;

const PIECE_CHARACTERS = 2 ** 14;

/** So much text tells how large the whole will be, before it has taken the memory. */
const TELLING_SIZE = 2 ** 25;

/** A cell as it stands in tab-separated text. */
export function cellText(value: unknown): string {
  if (typeof value === "number") {
    const text = String(value);
    // The point in 1.234 might part thousands, but the one in 1.2340 cannot.
    return text.charCodeAt(text.length - 4) === 46 && !text.includes("e") ? `${text}0` : text;
  }
  const text = String(value).slice(0, LONGEST_CELL).replace(/\s+/g, " ");
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Joins `count` rows of `cellText`, and keeps them outside the heap. The header is not counted among the lines. */
export function tabSeparated(
  header: readonly string[][],
  rows: Iterable<readonly string[]>,
  count: number,
): Contents {
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
  const pieces: Uint8Array[] = [];
  let piece = header.map((names) => `${names.map(cellText).join("\t")}\n`).join("");
  let [size, joined] = [0, 0];
  const keep = (): void => {
    size += piece.length;
    if (size > TELLING_SIZE) checkSize((size / joined) * count);
    pieces.push(encoder.encode(piece));
    piece = "";
  };
  for (const cells of rows) {
    piece += `${cells.join("\t")}\n`;
    joined++;
    if (piece.length > PIECE_CHARACTERS) keep();
  }
  keep();
  function* text(): Iterable<string> {
    for (const bytes of pieces) yield decoder.decode(bytes);
  }
  return { text: Object.assign(text, { uncountedLines: header.length }), size };
}
