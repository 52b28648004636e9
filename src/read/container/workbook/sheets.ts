// What xlsx and Excel 97 share: the choice of a sheet, and its cells as text.
import { shown } from "../../../errors/checks.js";
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { DAY } from "../../../series/calendar.js";
import { MOST_PARSED_BYTES, pastLimit } from "../../limits.js";
import { type Contents, cellText, tabSeparated } from "../contents.js";
import { clockText, stampWriter } from "../stamp-text.js";

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Either array may have holes. A date is a `Date` whose UTC fields hold the sheet's clock. */
  rows: ReadonlyArray<ReadonlyArray<unknown> | undefined>;
}

/** A sheet with this many rows of numbers is no cover page. */
const TABLE_ROWS = 20;

/** The stamp of a workbook's day 0. */
export const dayZero = (from1904: boolean): number =>
  from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);

export function checkWorkbookSize(size: number): void {
  if (size > MOST_PARSED_BYTES)
    throw pastLimit(`The workbook unpacks to more than ${MOST_PARSED_BYTES / 2 ** 20} MiB`, SAVE_AS_CSV);
}

export const SAVE_AS_CSV = "Save its table as CSV.";

/** The first visible sheet with a table. Its lines are the sheet's row numbers. */
export function sheetContents(sheets: readonly Sheet[], from1904: boolean, notes: string[]): Contents {
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const hidden = sheets.find(({ isHidden }) => isHidden);
  const sizes = visible.map(({ rows }) => rows.filter((row) => row?.some(isNumeric)).length);
  const enough = sizes.reduce((most, size) => Math.max(most, Math.min(size, TABLE_ROWS)), 1);
  const chosen = visible[sizes.findIndex((size) => size >= enough)];
  if (chosen === undefined) {
    const remedy = hidden
      ? `Unhide ${shown(hidden.name)} if it holds the table.`
      : "Save it with its values.";
    throw new TailriskError("BAD_FILE", `No visible sheet of the workbook has numbers. ${remedy}`);
  }
  if (sizes.filter((size) => size > 0).length > 1)
    notes.push(`Read only the sheet ${shown(chosen.name)}; to read another, move it to the front.`);
  else if (hidden) notes.push(`Read the sheet ${shown(chosen.name)}, and none that is hidden.`);
  return tabSeparated([], textRows(chosen, from1904), chosen.rows.length);
}

const isNumeric = (cell: unknown): boolean =>
  typeof cell === "number" || cell instanceof Date || (typeof cell === "string" && /^\W?\d/.test(cell));

function* textRows({ rows }: Sheet, from1904: boolean): Iterable<string[]> {
  const widthOf = (row: Sheet["rows"][number] = []): number =>
    row.findLastIndex((cell) => (cell ?? "") !== "") + 1;
  const width = rows.reduce((most, row) => Math.max(most, widthOf(row)), 0);
  const write = stampWriter();
  const dateText = (date: Date): string => {
    // Days are stored as fractions, so 09:35 may come out a millisecond short.
    const second = Math.round(date.getTime() / 1000) * 1000;
    const stamp = Math.abs(date.getTime() - second) <= 1 ? second : date.getTime();
    // A time of day without a date falls on day 0, or on the last day of 1899.
    const time = stamp - dayZero(from1904);
    return time >= 0 && time < (from1904 ? DAY : 2 * DAY) ? clockText(time % DAY) : write(stamp);
  };
  for (const row of rows) {
    const cells: string[] = [];
    for (let column = 0; row !== undefined && column < width; column++) {
      const cell = row[column] ?? "";
      cells.push(cell instanceof Date ? dateText(cell) : cellText(cell));
    }
    yield cells;
  }
}
