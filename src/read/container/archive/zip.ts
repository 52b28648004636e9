// Zip archives, by PKWARE's APPNOTE. The directory is read here, since fflate shows no checksums or flags.
import { Inflate } from "fflate";
import { shown } from "../../../errors/checks.js";
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { MOST_BYTES, MOST_INSTRUMENTS, pastLimit } from "../../limits.js";
import { partOf, unpacked, viewOf } from "../bytes.js";
import { checkCrc, crc32 } from "./crc.js";
import { PIECE_BYTES } from "./gzip.js";

interface ZipFile {
  /** Unpacked, as the directory states it. */
  size: number;
  read(): Uint8Array;
}

/** By their paths, in lower case. */
export type ZipFiles = Map<string, ZipFile>;

export const WORKBOOK_PART = "xl/workbook.xml";

const [ENTRY, END, END_64, LOCATOR_64] = [0x02014b50, 0x06054b50, 0x06064b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const OTHER_METHODS: Record<number, string> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "zstd",
  95: "xz",
  98: "PPMd",
};

/** Deflate gives something for each block, and a stored block has at most 64 KiB. */
const MOST_IDLE_BYTES = 2 ** 18;

export function listZip(zip: Uint8Array): ZipFiles {
  const view = viewOf(zip);
  const files: ZipFiles = new Map();
  let at = directoryStart(view);
  while (view.getUint32(at, true) === ENTRY) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((i) => view.getUint16(at + i, true));
    const entry = partOf(zip, at, 46 + nameLength + extraLength);
    const name = new TextDecoder().decode(entry.subarray(46, 46 + nameLength));
    const path = name.replaceAll("\\", "/").toLowerCase();
    if (!/\/$|^__macosx\/|\.ds_store$/.test(path)) files.set(path, zipFile(zip, entry, name));
    if (files.size > MOST_INSTRUMENTS) throw pastLimit("The archive holds too many files", "Unpack it.");
    at += entry.length + commentLength;
  }
  if (![END, END_64].includes(view.getUint32(at, true))) throw new Error("The directory breaks off.");
  return files;
}

/** An archive's only file, or the only one that is named as a table. */
export function loneTable(files: ZipFiles, notes: string[]): Uint8Array {
  const names = [...files.keys()];
  const [name] =
    [/./, /\.[ct]sv$/, /\.(?:[ct]sv|xlsx?|parquet|jsonl?|ndjson)(?:\.gz)?$/]
      .map((ending) => names.filter((name) => ending.test(name)))
      .find((found) => found.length === 1) ?? [];
  const file = files.get(name);
  if (file === undefined) {
    throw new TailriskError(
      "BAD_FILE",
      `The file is a zip archive of ${files.size} files, and no xlsx workbook. Unpack it and give one table, or save it as xlsx or CSV.`,
    );
  }
  if (file.size > MOST_BYTES) throw pastLimit(`The archive unpacks to more than ${MOST_BYTES / 2 ** 20} MiB`);
  if (files.size > 1) notes.push(`Took ${shown(name)}, of ${files.size} files in the archive.`);
  return file.read();
}

function directoryStart(view: DataView): number {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== END) end--;
  if (view.getUint32(end - 20, true) !== LOCATOR_64) return view.getUint32(end + 16, true);
  return Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
}

function zipFile(zip: Uint8Array, entry: Uint8Array, name: string): ZipFile {
  const view = viewOf(entry);
  const [size, packedSize, start] = extentOf(view);
  // Each file has a header of its own, which repeats the directory: where they differ, one is damaged.
  const local = viewOf(partOf(zip, start, 30));
  const [nameLength, extraLength] = [26, 28].map((i) => local.getUint16(i, true));
  const [isLocked, method] = [view.getUint8(8) & 1, view.getUint16(10, true)];
  const localName = new TextDecoder().decode(partOf(zip, start + 30, nameLength));
  if (localName !== name || (local.getUint8(6) & 1) !== isLocked || local.getUint16(8, true) !== method)
    throw new Error("A file's header differs from the directory.");
  const read = (): Uint8Array => {
    if (isLocked)
      throw new TailriskError("BAD_FILE", "The zip archive has a password. Unpack it, and give the table.");
    if (method !== STORED && method !== DEFLATED) {
      throw new TailriskError(
        "BAD_FILE",
        `The zip archive packs ${shown(name)} with ${OTHER_METHODS[method] ?? `method ${method}`}, and only Deflate can be read. Unpack it first.`,
      );
    }
    const packed = partOf(zip, start + 30 + nameLength + extraLength, packedSize);
    const bytes = unpacked(size, (take) => (method === STORED ? take(packed) : inflate(packed, take)));
    checkCrc(crc32(bytes), view.getInt32(16, true));
    return bytes;
  };
  return { size, read };
}

/** The size, the packed size and the start. Zip64 moves any of them to an extra field, in that order. */
function extentOf(entry: DataView): number[] {
  const stated = [24, 20, 42].map((i) => entry.getUint32(i, true));
  if (!stated.includes(0xffffffff)) return stated;
  let field = 46 + entry.getUint16(28, true);
  while (entry.getUint16(field, true) !== 1) field += 4 + entry.getUint16(field + 2, true);
  let moved = 0;
  return stated.map((value) =>
    value === 0xffffffff ? Number(entry.getBigUint64(field + 4 + 8 * moved++, true)) : value,
  );
}

function inflate(packed: Uint8Array, take: (piece: Uint8Array) => void): void {
  let idle = 0;
  const stream = new Inflate((piece) => {
    idle = piece.length > 0 ? 0 : idle + PIECE_BYTES;
    if (idle > MOST_IDLE_BYTES) throw new Error("Other bytes follow the packed data.");
    take(piece);
  });
  for (let at = 0; at < packed.length; at += PIECE_BYTES)
    stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
}
