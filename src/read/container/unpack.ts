// Unpacks gzip, zip and workbooks. The result is text, or the bytes of a text file.
import { TailriskError } from "../../errors/tailrisk-error.js";
import { checkSize } from "../limits.js";
import { unzip, WORKBOOK_PART } from "./archive.js";
import { startsWith } from "./signature.js";
import { workbookText } from "./workbook.js";

const GZIP = [0x1f, 0x8b];
const ZIP = [0x50, 0x4b, 0x03, 0x04];

const UNREAD_CONTAINERS: [signature: number[], name: string][] = [
  [[0x50, 0x4b, 0x03, 0x04], "an archive within an archive"],
  [[0xd0, 0xcf, 0x11, 0xe0], "an Excel 97 workbook, or one with a password"],
  [[0x50, 0x41, 0x52, 0x31], "a Parquet file"],
  [[0x25, 0x50, 0x44, 0x46], "a PDF document"],
];

export async function unpack(packed: Uint8Array, notes: string[]): Promise<Uint8Array | string> {
  checkSize(packed.length);
  let bytes = startsWith(packed, GZIP) ? await gunzip(packed) : packed;
  if (startsWith(bytes, ZIP)) {
    const files = await unzip(bytes);
    if (WORKBOOK_PART in files) return workbookText(files, notes);
    [bytes] = Object.values(files);
  }
  for (const [signature, name] of UNREAD_CONTAINERS) {
    if (!startsWith(bytes, signature)) continue;
    throw new TailriskError("BAD_FILE", `The file is ${name}, which cannot be read. Save its table as CSV.`);
  }
  return bytes;
}

/** Unpacks twice, first only to count, so that a file past the limit never takes the memory. */
async function gunzip(packed: Uint8Array): Promise<Uint8Array> {
  let size = 0;
  await inflate(packed, (piece) => {
    size += piece.length;
    checkSize(size);
  });
  const bytes = new Uint8Array(size);
  let filled = 0;
  await inflate(packed, (piece) => {
    bytes.set(piece, filled);
    filled += piece.length;
  });
  return bytes;
}

async function inflate(packed: Uint8Array, take: (piece: Uint8Array) => void): Promise<void> {
  const source = new Blob([packed as Uint8Array<ArrayBuffer>]).stream();
  const reader = source.pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) take(next.value);
  } catch (cause) {
    if (!(cause instanceof TailriskError)) {
      throw new TailriskError("BAD_FILE", "The gzip file is damaged or cut short. Fetch it again.", {
        cause,
      });
    }
    await reader.cancel();
    throw cause;
  }
}
