// Finds the table in delimited text: its separator, its header, and what lies around it.
import { TailriskError } from "../../errors/tailrisk-error.js";
import { counted, onLines } from "../../format/counts.js";
import { CORPORATE_ACTION, isMissing } from "../cells/numbers.js";
import type { Text } from "../container/encoding.js";
import { DATE_SHAPE, findHeader, isValue } from "./header.js";
import { blockSplitter, forEachRecord } from "./records.js";
import { chooseSeparator } from "./separator.js";
import { withJoinedStamps } from "./stamp-parts.js";
import { type Row, SAMPLE_RECORDS, type Table } from "./table.js";

/** With more, the table itself has been misread. */
const MOST_BAD_ROWS = 10_000;

/** The text is split again on each walk, so a large file's cells never exist all at once. */
export function textTable(text: Text, size: number, notes: string[], badRows?: Table["badRows"]): Table {
  const head: [record: string, line: number][] = [];
  forEachRecord(text, (record, line) => head.push([record, line]) < SAMPLE_RECORDS);
  refuseMarkup(head[0]?.[0] ?? "");
  const { separator, split, rows, width } = chooseSeparator(head);
  const splitBlock = blockSplitter(separator, width);
  const { names, headerRows, firstLine } = findHeader(rows, width, notes);
  const isFull = (cells: string[]): boolean =>
    cells.length === width || (cells.length > width && cells.slice(width).every(isEmpty));

  const firstRow = rows.find(({ line }) => line >= firstLine)?.cells ?? [];
  const startsWithValue = isValue(firstRow[0] ?? "");
  // A digit in this column marks an ordinary row, which needs none of the slow checks.
  const valueColumn = startsWithValue ? 0 : Math.max(firstRow.findIndex(isValue), 0);
  const isHeader = (cells: string[]): boolean => names.every((name, i) => name === cells[i]);

  const remarks: Row[] = [];
  const refuse = (cells: string[], line: number, fault: string): true => {
    if (!badRows || badRows.size >= MOST_BAD_ROWS) throw new TailriskError("BAD_FILE", fault);
    // The cells are copied, since a slice would keep the whole block of text around it alive.
    badRows.set(line, { cells: structuredClone(cells), fault });
    return true;
  };

  function forEachRow(visit: (cells: string[], line: number) => boolean): void {
    remarks.length = 0;
    const footer: number[] = [];
    const between: number[] = [];
    const take = (record: string | string[], line: number): boolean => {
      if (line < firstLine) return true;
      const cells = typeof record === "string" ? split(record) : record;
      // Files of monthly factors end in a second table, of years.
      if (between.length > 0 && isYear(cells[0]) && /^\d{6}$/.test(firstRow[0])) {
        footer.push(between.pop() as number);
        return false;
      }
      if (
        cells.length === width &&
        footer.length === 0 &&
        startsWithDigit(cells[valueColumn]) &&
        cells[1] !== ""
      )
        return visit(cells, line);
      if (cells.every(isEmpty)) return true;
      // Files joined end to end repeat their header, with any footer and title before it.
      if (isHeader(cells)) {
        between.push(...footer.splice(0), line);
        return true;
      }
      if ((width > 1 && isRemark(cells, width)) || (startsWithValue && TOTAL.test(cells[0]))) {
        footer.push(line);
        if (remarks.length < SAMPLE_RECORDS) remarks.push({ cells, line });
        return true;
      }
      for (const amid of footer.splice(0)) {
        const words = remarks.find((row) => row.line === amid)?.cells ?? [];
        refuse(words, amid, `Line ${amid} is text amid the table's rows. Remove it.`);
      }
      if (isFull(cells)) return visit(cells, line);
      if (CORPORATE_ACTION.test(cells[1] ?? ""))
        return visit(
          names.map((_, i) => cells[i] ?? ""),
          line,
        );
      return refuse(
        cells,
        line,
        `Line ${line} has ${counted(cells.length, "cell")} where the table has ${width}. Mend or remove it; a cell that holds the separator needs quotes.`,
      );
    };
    forEachRecord(text, take, splitBlock);
    for (const [what, lines] of [
      ["the repeated header", between],
      ["the text below the table", footer],
    ] as const) {
      if (lines.length === 0) continue;
      const earlier = notes.findIndex((note) => note.startsWith(`Skipped ${what}`));
      notes[earlier < 0 ? notes.length : earlier] = `Skipped ${what} (${onLines(lines)}).`;
    }
  }

  const sample = rows
    .filter(
      ({ cells, line }) =>
        line >= firstLine &&
        isFull(cells) &&
        cells.some(isValue) &&
        !(startsWithValue && TOTAL.test(cells[0])),
    )
    .map(({ cells }) => cells);
  const meanLength = head.reduce((sum, [record]) => sum + record.length + 1, 0) / head.length;
  return withJoinedStamps({
    names,
    headerRows,
    remarks,
    badRows,
    sample,
    expectedRows: Math.ceil(size / meanLength),
    forEachRow,
    notes,
  });
}

const isEmpty = (cell: string): boolean => cell === "";

const isYear = (cell: string): boolean => /^\d{4}$/.test(cell);

const startsWithDigit = (cell: string): boolean => cell.charCodeAt(0) >= 48 && cell.charCodeAt(0) <= 57;

export const TOTAL =
  /^(?:(?:grand |account |portfolio )?totals?|sum|summe|average|mean|合计|总计|合計|總計|平均)[:：]?$/i;

/** Words and no value. A row that is only damaged starts as a date, a number or a quote does. */
function isRemark(cells: string[], width: number): boolean {
  if (cells.some((cell) => DATE_SHAPE.test(cell) || isValue(cell)) || cells.every(isMissing)) return false;
  if (cells.length === width && cells.slice(1).some((cell) => cell !== "" && isMissing(cell))) return false;
  return !/^["\d+-]/.test(cells[0]) || /^\d[^",;\t]*\p{L}{3}/u.test(cells[0]);
}

function refuseMarkup(start: string): void {
  if (/^\s*<(?:[!?]|html|table)/i.test(start))
    throw new TailriskError("BAD_FILE", "The input is HTML or XML, not a table. Save or fetch it as CSV.");
}
