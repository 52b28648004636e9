// The cells of one sheet of an xlsx workbook.
import { DAY } from "../../../series/calendar.js";
import { checkCells } from "../../limits.js";
import type { Sheet } from "./sheets.js";
import { walkXml } from "./xml.js";

/** What a workbook's sheets have in common. */
export interface Shared {
  strings: string[];
  /** By a cell's style. */
  isDate: boolean[];
  dayZero: number;
  /** How many the sheets read so far span. */
  cells: number;
}

/** An empty row costs as much as this many cells. */
const ROW_CELLS = 8;

export function readStrings(xml: Uint8Array): string[] {
  const strings: string[] = [];
  const text = richText();
  walkXml(xml, {
    open: text.open,
    close: (tag, content) => (tag === "si" ? strings.push(text.take()) : text.close(tag, content)),
  });
  return strings;
}

export function readCells(xml: Uint8Array, shared: Shared): Sheet["rows"] {
  const rows: unknown[][] = [];
  const text = richText();
  let [row, column, width, filled] = [0, 0, ROW_CELLS, 0];
  let [type, style] = ["", 0];
  walkXml(xml, {
    open(tag, value) {
      // A row or a cell that does not state its place follows the one before.
      if (tag === "row") [row, column] = [Number(value("r")) || row + 1, 0];
      else if (tag === "c") {
        column = columnNumber(value("r")) || column + 1;
        [type, style] = [value("t"), Number(value("s"))];
        text.take();
      } else if (tag === "mergeCell") {
        filled += fillDown(rows, value("ref"));
        checkCells(filled, "The workbook spans");
      } else text.open(tag);
    },
    close(tag, content) {
      if (tag !== "c") return text.close(tag, content);
      const stored = text.take();
      if (stored === "") return;
      width = Math.max(width, column);
      checkCells(shared.cells + width * Math.max(row, rows.length), "The workbook spans");
      rows[row - 1] ??= [];
      rows[row - 1][column - 1] = cellValue(stored, type, shared.isDate[style], shared);
    },
  });
  shared.cells += width * rows.length;
  return rows;
}

/**
 * A cell that is merged down a column, such as "A2:A301", belongs to each row of data that it spans. pandas writes
 * an index of several levels so. Returns the number of rows spanned.
 */
function fillDown(rows: unknown[][], range: string): number {
  const [, letters, top, bottom] = /^([A-Z]+)(\d+):\1(\d+)$/.exec(range) ?? [];
  const spanned = letters ? rows.slice(Number(top) - 1, Number(bottom)) : [];
  const column = columnNumber(letters ?? "") - 1;
  const label = spanned[0]?.[column];
  // A number that several rows share must not be counted for each.
  if (typeof label === "string" || label instanceof Date)
    for (const cells of spanned) if (cells?.some((cell) => typeof cell === "number")) cells[column] ??= label;
  return spanned.length;
}

function cellValue(stored: string, type: string, isDate: boolean, { strings, dayZero }: Shared): unknown {
  if (type === "s") {
    if (Number(stored) in strings) return strings[Number(stored)];
    throw new Error("A shared string is missing.");
  }
  if (type === "b") return stored === "1";
  // An ISO date without an offset is on the sheet's own clock, where `Date` would take the machine's.
  if (type === "d" && /^\d{4}-\d\d-\d\d(?:T[\d:.]+)?Z?$/.test(stored))
    return new Date(stored.replace(/Z?$/, "Z"));
  if (type === "d") return stored.replace(/^T/, "");
  const number = type === "" || type === "n" ? Number(stored) : Number.NaN;
  if (Number.isNaN(number)) return stored;
  return isDate ? new Date(dayZero + Math.round(number * DAY)) : number;
}

/** 28 for "AB7". */
function columnNumber(place: string): number {
  let column = 0;
  for (let i = 0; place.charCodeAt(i) >= 65; i++) column = column * 26 + (place.charCodeAt(i) & 31);
  return column;
}

interface RichText {
  open(tag: string): void;
  close(tag: string, content: string): void;
  /** The text since the last call. */
  take(): string;
}

/** Gathers a value or the runs of a text, without the readings that Japanese workbooks add to it. */
function richText(): RichText {
  let [text, isReading] = ["", false];
  return {
    open(tag) {
      if (tag === "rPh") isReading = true;
    },
    close(tag, content) {
      if (tag === "rPh") isReading = false;
      else if (tag === "v") text = content.trim();
      else if (tag === "t" && !isReading)
        text += content.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number(`0x${code}`)));
    },
    take() {
      const taken = text;
      text = "";
      return taken;
    },
  };
}
