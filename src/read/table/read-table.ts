import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import type { ByteSource } from "../container/bytes.js";
import { openBytes, openText } from "../container/open.js";
import type { Table } from "./table.js";
import { textTable } from "./text-table.js";

/** Opens a file's contents as a table, whatever their container and encoding. */
export async function readTable(input: Uint8Array | string, encoding?: string): Promise<Table> {
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new TailriskError(
      "BAD_FILE",
      `The input is ${shown(input)}. Give the file's contents, as a Uint8Array or a string.`,
    );
  }
  return tableIn(
    typeof input === "string" ? input : new Uint8Array(input.buffer, input.byteOffset, input.byteLength),
    encoding,
    false,
  );
}

/** With `keepsBadRows`, a row that does not fit the table goes to its `badRows`, and is no error yet. */
export async function tableIn(
  input: ByteSource | string,
  encoding: string | undefined,
  keepsBadRows: boolean,
): Promise<Table> {
  const notes: string[] = [];
  const { text, size, unit } = await (typeof input === "string"
    ? openText(input, notes)
    : openBytes(input, encoding, notes));
  return { unit, ...textTable(text, size, notes, keepsBadRows ? new Map() : undefined) };
}
