// A workbook's sheet as tab-separated text, one line a row.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { MOST_CELLS, pastLimit } from "../limits.js";
import { type Archive, damaged } from "./archive.js";

/** A time of day without a date falls on one of the last days of 1899. */
const FIRST_DATE = Date.UTC(1900, 0, 1);

/** A sheet with this many rows of numbers is no cover page. */
const TABLE_ROWS = 20;

export async function workbookText(parts: Archive, notes: string[]): Promise<string> {
  checkExtent(parts);
  const { readSheets } = await import("./libraries.js");
  const sheets = await readSheets(await uncompressedZip(parts)).catch((cause) => {
    throw damaged(cause);
  });
  const sizes = sheets.map(({ data }) => data.filter((row) => row.some(isNumeric)).length);
  const enough = Math.max(1, Math.min(TABLE_ROWS, Math.max(...sizes)));
  const chosen = sheets[sizes.findIndex((size) => size >= enough)];
  if (chosen === undefined) {
    throw new TailriskError("BAD_FILE", "No sheet of the workbook has numbers. Save it with its values.");
  }
  if (sizes.filter((size) => size > 0).length > 1) {
    notes.push(`Read only the sheet ${shown(chosen.sheet)}; to read another, move it to the front.`);
  }
  return chosen.data.map((row) => joinCells(row.map(cellText))).join("\n");
}

/** Zips the parts without compression. Compressed ones would start workers, which a page's policy may forbid. */
async function uncompressedZip(parts: Archive): Promise<Blob> {
  const { Zip, ZipPassThrough } = await import("./libraries.js");
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((_, piece) => pieces.push(piece as Uint8Array<ArrayBuffer>));
  for (const [name, bytes] of Object.entries(parts)) {
    const file = new ZipPassThrough(name);
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  return new Blob(pieces);
}

/** Cells as a tab-separated record. */
function joinCells(cells: readonly string[]): string {
  return cells.map((cell) => (/["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join("\t");
}

const isNumeric = (cell: unknown): boolean =>
  typeof cell === "number" || (typeof cell === "string" && /^\W?\d/.test(cell));

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "").replace(/\s+/g, " ");
  if (Number.isNaN(cell.getTime())) return "#VALUE!";
  // Days are stored as fractions, so 09:35 may come out a millisecond short.
  const second = Math.round(cell.getTime() / 1000) * 1000;
  const stamp = Math.abs(cell.getTime() - second) <= 1 ? second : cell.getTime();
  const [date, time] = new Date(stamp)
    .toISOString()
    .replace(/(\.000)?Z/, "")
    .split("T");
  if (stamp < FIRST_DATE && date.startsWith("1899-12")) return time;
  return time === "00:00:00" ? date : `${date} ${time}`;
}

/** Sheets are read as full rectangles, so one cell in a far corner would take all memory. */
function checkExtent(parts: Archive): void {
  let cells = 0;
  for (const part of Object.values(parts)) {
    let [width, height] = [1, 0];
    const places = /[<:](?:c|row)\s(?:[^<>]*?\s)?r=["']([A-Z]*)(\d+)/g;
    for (const [, letters, row] of new TextDecoder().decode(part).matchAll(places)) {
      let column = 0;
      for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
      width = Math.max(width, column);
      height = Math.max(height, Number(row));
    }
    // An empty row costs as much as several cells.
    cells += Math.max(width, 8) * height;
  }
  if (cells > MOST_CELLS) {
    throw pastLimit(
      `The workbook spans more than ${MOST_CELLS / 1e6} million cells`,
      "Save its table as CSV.",
    );
  }
}
