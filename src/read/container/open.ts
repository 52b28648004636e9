// From a file's bytes to the text of its table. A format's code is loaded only when a file needs it.
import { TailriskError } from "../../errors/tailrisk-error.js";
import { checkSize } from "../limits.js";
import { type ByteSource, startsWith } from "./bytes.js";
import type { Contents } from "./contents.js";
import { decode, sliced } from "./encoding.js";

const GZIP = [0x1f, 0x8b];
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const EXCEL_97 = [0xd0, 0xcf, 0x11, 0xe0];
const PARQUET = [0x50, 0x41, 0x52, 0x31];

const UNPACK = "Unpack it first.";
const SAVE = "Save its table as CSV.";

const UNREAD: [signature: number[], name: string, remedy: string][] = [
  [GZIP, "an archive within an archive", UNPACK],
  [ZIP, "an archive within an archive", UNPACK],
  [[0x28, 0xb5, 0x2f, 0xfd], "packed with zstd", UNPACK],
  [[0xfd, 0x37, 0x7a, 0x58], "packed with xz", UNPACK],
  [[0x42, 0x5a, 0x68, 0x39], "packed with bzip2", UNPACK],
  [[0x37, 0x7a, 0xbc, 0xaf], "a 7z archive", UNPACK],
  [[0x52, 0x61, 0x72, 0x21, 0x1a], "a RAR archive", UNPACK],
  [[0x50, 0x41, 0x52, 0x45, 0x15], "a Parquet file with a password", "Save it without one."],
  [[0x41, 0x52, 0x52, 0x4f, 0x57, 0x31, 0], "an Arrow or Feather file", SAVE],
  [[0x25, 0x50, 0x44, 0x46], "a PDF document", SAVE],
];

/** An object or a list, perhaps inside a script's call or assignment. A title such as "[2020 data]" is neither. */
const JSON_START =
  /^\s*(?:[\w$.]+\(|(?:var )?[\w$]+ ?= ?)?\s*(?=\{\s*["}]|\[\s*(?:["[{\]]|(?:-?\d[\d.e+-]*|null|NaN)\s*,))/;

export async function openText(text: string, notes: string[]): Promise<Contents> {
  checkSize(text.length);
  return openJson({ text: sliced(text), size: text.length }, notes);
}

export async function openBytes(
  packed: ByteSource,
  encoding: string | undefined,
  notes: string[],
): Promise<Contents> {
  checkSize(packed.length);
  const head = packed.subarray(0, 8);
  const signatures = [EXCEL_97, PARQUET, ...UNREAD.map(([signature]) => signature)];
  // Plain text is read piece by piece, and a container whole.
  if (!signatures.some((signature) => startsWith(head, signature))) return openPlain(packed, encoding, notes);
  let bytes = packed.subarray(0, packed.length);
  const opened = new Set<number[]>();
  // One gzip and one zip may lie around a file, in either order. An xlsx workbook is a zip of its own.
  for (;;) {
    if (startsWith(bytes, GZIP) && !opened.has(GZIP)) {
      const { gunzip } = await import("./archive/gzip.js");
      bytes = unlessDamaged("gzip file", () => gunzip(bytes));
      opened.add(GZIP);
    } else if (startsWith(bytes, ZIP)) {
      const { listZip, loneTable, WORKBOOK_PART } = await import("./archive/zip.js");
      const files = unlessDamaged("workbook or zip archive", () => listZip(bytes));
      if (files.has(WORKBOOK_PART)) {
        const { readXlsx } = await import("./workbook/xlsx.js");
        return unlessDamaged("workbook", () => readXlsx(files, notes));
      }
      if (opened.has(ZIP)) break;
      bytes = unlessDamaged("zip archive", () => loneTable(files, notes));
      opened.add(ZIP);
    } else break;
  }
  if (startsWith(bytes, EXCEL_97)) {
    const { readExcel97 } = await import("./workbook/xls.js");
    return unlessDamaged("workbook", () => readExcel97(bytes, notes));
  }
  if (startsWith(bytes, PARQUET)) {
    const { readParquet } = await import("./parquet/parquet.js");
    return unlessDamaged("Parquet file", () => readParquet(bytes, notes));
  }
  for (const [signature, name, remedy] of UNREAD) {
    if (startsWith(bytes, signature))
      throw new TailriskError("BAD_FILE", `The file is ${name}, which cannot be read. ${remedy}`);
  }
  return openPlain(bytes, encoding, notes);
}

function openPlain(bytes: ByteSource, encoding: string | undefined, notes: string[]): Promise<Contents> {
  return openJson({ text: decode(bytes, encoding, notes), size: bytes.length }, notes);
}

/** Any other text is returned as it is. */
async function openJson(contents: Contents, notes: string[]): Promise<Contents> {
  const [head = ""] = contents.text();
  const start = JSON_START.exec(head.slice(0, 1000))?.[0].length;
  if (start === undefined) return contents;
  const { readJson } = await import("./json/json.js");
  return readJson(contents, start, notes);
}

/** Whatever else a format's reader throws means that the bytes do not follow the format. */
function unlessDamaged<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof TailriskError) throw cause;
    const message = `The ${what} is damaged or cut short. Fetch or save it again.`;
    throw new TailriskError("BAD_FILE", message, { cause });
  }
}
