// Excel 97 workbooks ([MS-XLS]). xls-reader takes a cut, a password and any extent on trust, so those are checked first.
import { readXls } from "xls-reader";
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { checkCells, MOST_XLS_CELLS } from "../../limits.js";
import { partOf, viewOf } from "../bytes.js";
import type { Contents } from "../contents.js";
import { listStreams } from "./compound-file.js";
import { checkWorkbookSize, SAVE_AS_CSV, sheetContents } from "./sheets.js";

const [BEGIN, END, PASSWORD, DATE_MODE, SHEET] = [0x809, 0x0a, 0x2f, 0x22, 0x85];
const VERSION_97 = 0x600;

/** Records that start with a row and a column. Those of a run of cells end with its last column. */
const ONE_CELL = new Set([0x06, 0xd6, 0xfd, 0x201, 0x203, 0x204, 0x205, 0x27e]);
const RUN_OF_CELLS = new Set([0xbd, 0xbe]);

export function readExcel97(file: Uint8Array, notes: string[]): Contents {
  checkWorkbookSize(file.length);
  const streams = listStreams(file);
  if (streams.has("EncryptedPackage")) throw hasPassword();
  const stream = streams.get("Workbook")?.();
  if (stream === undefined || viewOf(stream).getUint16(4, true) !== VERSION_97) {
    const kind =
      stream || streams.has("Book") ? "a workbook from before Excel 97" : "no workbook, or is damaged";
    throw new TailriskError("BAD_FILE", `The file is ${kind}. ${SAVE_AS_CSV}`);
  }
  const from1904 = checkRecords(stream);
  const sheets = readXls(file).sheets.map(({ name, visibility, rows }) => ({
    name,
    isHidden: visibility !== "visible",
    rows,
  }));
  return sheetContents(sheets, from1904, notes);
}

/** Every listed sheet must be whole, and all must fit the limit. Returns whether days count from 1904. */
function checkRecords(stream: Uint8Array): boolean {
  const view = viewOf(stream);
  const unseen = new Set<number>();
  let [from1904, depth, records, cells, height, width] = [false, 0, 0, 0, 0, 0];
  let at = 0;
  do {
    const type = view.getUint16(at, true);
    const { length } = partOf(stream, at + 4, view.getUint16(at + 2, true));
    if (type === PASSWORD && at < 100) throw hasPassword();
    if (type === DATE_MODE) from1904 = stream[at + 4] === 1;
    else if (type === SHEET) {
      const start = view.getUint32(at + 4, true);
      if (unseen.has(start)) throw new Error("A sheet is listed twice.");
      unseen.add(start);
    } else if (ONE_CELL.has(type) || RUN_OF_CELLS.has(type)) {
      height = Math.max(height, view.getUint16(at + 4, true) + 1);
      width = Math.max(width, view.getUint16(ONE_CELL.has(type) ? at + 6 : at + 2 + length, true) + 1);
    } else if (type === BEGIN) {
      unseen.delete(at);
      depth++;
    } else if (type === END && --depth === 0) [cells, height, width] = [cells + height * width, 0, 0];
    at += 4 + length;
    records++;
    checkCells(Math.max(cells + height * width, records), "The workbook spans", MOST_XLS_CELLS);
  } while (depth > 0 || unseen.size > 0);
  // Padding is split into records too.
  checkCells(records + (stream.length - at) / 4, "The workbook spans", MOST_XLS_CELLS);
  return from1904;
}

function hasPassword(): TailriskError {
  return new TailriskError("BAD_FILE", "The workbook has a password. Save it without one, or as CSV.");
}
