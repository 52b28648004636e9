// Finds the holdings in a statement. It has no run of dates to know its rows by, so its header is known by its names.
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted, onLines } from "../format/counts.js";
import { isNumber } from "./cells/numbers.js";
import { type HoldingChoices, namesHoldings } from "./columns/holding-columns.js";
import { openBytes, openText } from "./container/open.js";
import { MOST_INSTRUMENTS, pastLimit } from "./limits.js";
import { isValue } from "./table/header.js";
import { cellSplitter, forEachRecord, SEPARATORS } from "./table/records.js";
import { type Row, SAMPLE_RECORDS, type Table } from "./table/table.js";
import { textTable } from "./table/text-table.js";

export interface HoldingTable extends Table {
  /** Every row under the header that is not empty, with a cell for each name. */
  rows: Row[];
  separator?: string;
}

/** A statement may list the account's trades under its holdings. */
const TRADES = /transaction|trade date|成交日期/i;

export async function readHoldingTable(
  input: Uint8Array | string,
  choices?: HoldingChoices,
): Promise<HoldingTable> {
  const notes: string[] = [];
  const { text, size } = await (typeof input === "string"
    ? openText(input, notes)
    : openBytes(input, undefined, notes));
  // The option encoding is for the prices.
  for (const [i, note] of notes.entries())
    notes[i] = note.replace("; the option encoding overrides that", "");
  const records: [record: string, line: number][] = [];
  forEachRecord(text, (record, line) => records.push([record, line]) <= MOST_INSTRUMENTS);
  if (records.length > MOST_INSTRUMENTS)
    throw pastLimit(`The holdings have over ${counted(MOST_INSTRUMENTS, "row")}`);
  if (!records.some(([record]) => /\d/.test(record))) throw noRows();

  for (const separator of SEPARATORS) {
    const split = cellSplitter(separator);
    const isHeader = ([record]: [string, number]): boolean => {
      const cells = split(record);
      return namesHoldings(cells, choices) && !cells.some(isNumber);
    };
    const at = records.slice(0, SAMPLE_RECORDS).findIndex(isHeader);
    if (at < 0) continue;
    const all = records.map(([record, line]) => ({ cells: split(record), line })).filter(isFilled);
    const { cells: names, line } = all.find((row) => row.line === records[at][1]) as Row;
    const above = all.filter((row) => row.line < line).map((row) => row.line);
    if (above.length > 0) notes.push(`Skipped the text above the table (${onLines(above)}).`);
    const rows = rowsUnder(names, all.slice(above.length + 1), separator, notes);
    return { ...tableWith(names, rows, notes), separator };
  }

  // Without known names it is read as any table is, for columns that are chosen by number.
  const table = textTable(text, size, notes);
  const rows: Row[] = [];
  table.forEachRow((cells, line) => rows.push({ cells, line }) > 0);
  const remarks = (table.remarks ?? []).map((row) => padded(row, table.names));
  return tableWith(table.names, [...rows, ...remarks], notes);
}

export function noRows(): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    "The holdings have no rows. Give a header such as instrument,value and a row for each.",
  );
}

const isFilled = ({ cells }: Row): boolean => cells.some((cell) => /[^-=]/.test(cell));

function padded({ cells, line }: Row, names: string[]): Row {
  return { cells: names.map((_, i) => cells[i] ?? ""), line };
}

function tableWith(names: string[], rows: Row[], notes: string[]): HoldingTable {
  return {
    names,
    rows,
    notes,
    sample: rows.map(({ cells }) => cells).filter((cells) => cells.some(isValue)),
    expectedRows: rows.length,
    forEachRow: (visit) => void rows.every(({ cells, line }) => visit(cells, line)),
  };
}

function rowsUnder(names: string[], below: Row[], separator: string, notes: string[]): Row[] {
  const rows: Row[] = [];
  for (const row of below) {
    const { cells, line } = row;
    if (names.every((name, i) => name === (cells[i] ?? ""))) continue;
    const hasValue = cells.some(isValue);
    if (!hasValue && cells.length > 1 && namesHoldings(cells)) {
      if (!TRADES.test(cells.join())) {
        throw new TailriskError(
          "BAD_FILE",
          `Line ${line} of the holdings begins another table. Keep one table, with all the holdings.`,
        );
      }
      notes.push(`Skipped the table of trades (from line ${line}).`);
      break;
    }
    // Spaces cannot mark an empty cell, so there a short row's cells may be under the wrong names.
    const fits =
      cells.slice(names.length).join("") === "" && (separator !== " " || cells.length >= names.length);
    if (hasValue && !fits) {
      throw new TailriskError(
        "BAD_FILE",
        `Line ${line} of the holdings has ${counted(cells.length, "cell")} for ${counted(names.length, "name")}. Mend it; a cell that holds the separator needs quotes.`,
      );
    }
    rows.push(padded(row, names));
  }
  return rows;
}
