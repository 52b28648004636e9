import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { decode } from "../container/encoding.js";
import { unpack } from "../container/unpack.js";
import { checkSize } from "../limits.js";
import type { Table } from "./table.js";
import { textTable } from "./text-table.js";

/** Opens a file's contents as a table, whatever their container and encoding. */
export async function readTable(input: Uint8Array | string, encoding?: string): Promise<Table> {
  const notes: string[] = [];
  if (typeof input === "string") {
    checkSize(input.length);
    return textTable(() => slices(input), input.length, notes);
  }
  if (!ArrayBuffer.isView(input)) {
    throw new TailriskError(
      "BAD_FILE",
      `The input is ${shown(input)}. Give the file's contents, as a Uint8Array or a string.`,
    );
  }
  const bytes = await unpack(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), notes);
  if (typeof bytes === "string") return textTable(() => slices(bytes), bytes.length, notes);
  return textTable(decode(bytes, encoding, notes), bytes.length, notes);
}

function* slices(text: string): Iterable<string> {
  for (let at = text[0] === "\ufeff" ? 1 : 0; at < text.length; at += 2 ** 16)
    yield text.slice(at, at + 2 ** 16);
}
