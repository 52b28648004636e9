// Zip archives, workbooks among them.
import { TailriskError } from "../../errors/tailrisk-error.js";
import { MOST_BYTES, MOST_WORKBOOK_BYTES, pastLimit } from "../limits.js";

export type Archive = Record<string, Uint8Array>;

export const WORKBOOK_PART = "xl/workbook.xml";

/** Deflate packs up to 1,032 times, so a piece unpacks to 4 MB at most. */
const PIECE_BYTES = 2 ** 12;

/** A workbook's XML parts, or an archive's one file. Nothing is kept until it is known to fit the limit. */
export async function unzip(packed: Uint8Array): Promise<Archive> {
  const { unzipSync } = await import("./libraries.js");
  try {
    const listed = await listFiles(packed);
    const isWorkbook = listed.some(({ name }) => name === WORKBOOK_PART);
    const files = isWorkbook ? listed.filter(({ name }) => /\.(xml|rels)$/.test(name)) : loneFile(listed);
    const declared = files.reduce((sum, { size }) => sum + size, 0);
    const most = isWorkbook ? MOST_WORKBOOK_BYTES : MOST_BYTES;
    if (declared > most) {
      const what = `The ${isWorkbook ? "workbook" : "archive"} unpacks to more than ${most / 2 ** 20} MiB`;
      throw pastLimit(what, isWorkbook ? "Save its table as CSV." : undefined);
    }
    const names = new Set(files.map(({ name }) => name));
    await checkDeclaredSize(packed, names, declared);
    return unzipSync(packed, { filter: ({ name }) => names.has(name) });
  } catch (cause) {
    throw cause instanceof TailriskError ? cause : damaged(cause);
  }
}

export function damaged(cause?: unknown): TailriskError {
  const message = "The workbook or zip archive is damaged or cut short. Save it again, or as CSV.";
  return new TailriskError("BAD_FILE", message, { cause });
}

interface Listed {
  name: string;
  size: number;
}

async function listFiles(packed: Uint8Array): Promise<Listed[]> {
  const { unzipSync } = await import("./libraries.js");
  const listed: Listed[] = [];
  unzipSync(packed, {
    filter: ({ name, size, originalSize }) => {
      if (!/\/$|^__MACOSX\//.test(name)) listed.push({ name, size: Math.max(size, originalSize) });
      return false;
    },
  });
  return listed;
}

function loneFile(listed: Listed[]): Listed[] {
  const tables = listed.length === 1 ? listed : listed.filter(({ name }) => /\.[ct]sv$/i.test(name));
  if (tables.length === 1) return tables;
  throw new TailriskError(
    "BAD_FILE",
    `The file is a zip archive of ${listed.length} files, and no xlsx workbook. Unpack it and give one table, or save it as xlsx or CSV.`,
  );
}

/** An archive states its own sizes, and may understate them. */
async function checkDeclaredSize(packed: Uint8Array, names: Set<string>, declared: number): Promise<void> {
  const { Unzip, UnzipInflate } = await import("./libraries.js");
  let size = 0;
  const stream = new Unzip((file) => {
    if (!names.has(file.name)) return;
    file.ondata = (error, piece) => {
      if (error) throw error;
      size += piece.length;
    };
    file.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    stream.push(packed.subarray(at, at + PIECE_BYTES));
    if (size > declared) throw damaged();
  }
}
