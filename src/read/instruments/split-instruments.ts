import { TailriskError } from "../../errors/tailrisk-error.js";
import { listColumns } from "../columns/lookup.js";
import { type PackedRows, RowPacker } from "../table/packed-rows.js";
import { inspected, type Table } from "../table/table.js";
import { groupRows } from "./group-rows.js";
import { findInstrumentColumn } from "./instrument-column.js";
import { type Spelling, SpellingEvidence, type SplitOptions, seriesColumnsIfAny } from "./shared-spelling.js";
import { findWideLayout, type WideLayout } from "./wide-layout.js";

/** All that `readInstrument` needs to make one instrument's series, as plain data. */
export interface InstrumentRows extends PackedRows {
  /** How the whole table writes dates and numbers. */
  spelling: Spelling;
  /** Set for a part of a wide table, in which the dates have been found already. */
  isWide?: boolean;
}

/** Each function copies out one instrument's rows. The names are in the file's order. */
export type Instruments = Map<string, () => InstrumentRows>;

/** The instruments of a long or a wide table; undefined for a table that is neither. */
export function splitInstruments(table: Table, options: SplitOptions = {}): Instruments | undefined {
  const column = findInstrumentColumn(table, options.columns?.instrument);
  if (column !== undefined) return splitLong(table, column, options);
  const layout = findWideLayout(table, options.columns);
  if (!layout) return undefined;
  const used = new Set([...layout.groups.values()].flatMap(({ columns }) => columns));
  const unused = [...table.names.keys()].filter((column) => !used.has(column) && table.names[column] !== "");
  if (unused.length > 0) table.notes.push(`Took no instrument from ${listColumns(table, unused)}.`);
  return splitWide(table, layout, options);
}

export function notSeveral(alternatives: string): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    `The file has no column of symbols, nor a column for each instrument. Name the symbols' column (--columns instrument=COLUMN), ${alternatives}.`,
  );
}

function splitLong(table: Table, column: number, options: SplitOptions): Instruments {
  const { stamp, numbers } = seriesColumnsIfAny(table, column, options);
  const evidence = new SpellingEvidence(stamp?.date, Object.values(numbers), options);
  const groups = groupRows(
    inspected(table, (cells) => evidence.add(cells)),
    column,
    () => true,
  );
  const spelling = evidence.spelling();
  return new Map([...groups].map(([name, rows]) => [name, () => ({ ...rows.packed(), spelling })]));
}

export function splitWide(table: Table, layout: WideLayout, options: SplitOptions): Instruments {
  const evidence = new SpellingEvidence(layout.dateColumn, layout.valueColumns, options);
  const groups = [...layout.groups].map(([name, { columns, names }]) => ({
    name,
    rows: new RowPacker(names, columns),
  }));
  table.forEachRow((cells, line) => {
    evidence.add(cells);
    for (const { rows } of groups) rows.add(cells, line);
    return true;
  });
  const spelling = evidence.spelling();
  return new Map(
    groups.map(({ name, rows }) => [name, () => ({ ...rows.packed(), spelling, isWide: true })]),
  );
}
