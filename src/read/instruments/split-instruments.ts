import { TailriskError } from "../../errors/tailrisk-error.js";
import { listColumns } from "../columns/lookup.js";
import { type PackedRows, RowPacker, type Shelf } from "../table/packed-rows.js";
import { inspected, type Table } from "../table/table.js";
import { groupRows, instrumentName } from "./group-rows.js";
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
type Instruments = Map<string, () => InstrumentRows>;

/** The instruments of a long or a wide table; undefined for a table that is neither. */
export function splitInstruments(
  table: Table,
  options: SplitOptions = {},
  shelf?: Shelf,
): Instruments | undefined {
  const column = findInstrumentColumn(table, options.columns?.instrument);
  if (column !== undefined) return splitLong(table, column, options, shelf);
  const layout = findWideLayout(table, options.columns);
  if (!layout) return undefined;
  const used = new Set([...layout.groups.values()].flatMap(({ columns }) => columns));
  const unused = [...table.names.keys()].filter((column) => !used.has(column) && table.names[column] !== "");
  if (unused.length > 0) table.notes.push(`Took no instrument from ${listColumns(table, unused)}.`);
  return splitWide(table, layout, options, shelf);
}

export function notSeveral(alternatives: string): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    `The file has no column of symbols, nor a column for each instrument. Name the symbols' column (--columns instrument=COLUMN), ${alternatives}.`,
  );
}

function splitLong(table: Table, column: number, options: SplitOptions, shelf?: Shelf): Instruments {
  const { stamp, numbers } = seriesColumnsIfAny(table, column, options);
  const evidence = new SpellingEvidence(stamp?.date, Object.values(numbers), options);
  const groups = groupRows(
    inspected(table, (cells) => evidence.add(cells)),
    column,
    () => true,
    shelf,
  );
  const spelling = evidence.spelling();
  const instruments: Instruments = new Map(
    [...groups].map(([name, rows]) => [name, () => ({ ...rows.packed(), spelling })]),
  );
  // Going backwards leaves each instrument the error of its first bad row.
  for (const [line, { cells, fault }] of [...(table.badRows ?? [])].reverse()) {
    // Cells may have been lost or gained on either side of the symbol.
    const places = [cells[column], cells[column + cells.length - table.names.length], ...cells];
    const owner = places.map((cell = "") => instrumentName(cell)).find((name) => groups.has(name));
    if (owner === undefined)
      table.notes.push(
        `Line ${line} is damaged and names no known instrument, so one of them may lack that row.`,
      );
    instruments.set(owner ?? `(line ${line})`, () => {
      throw new TailriskError("BAD_FILE", fault);
    });
  }
  return instruments;
}

export function splitWide(
  table: Table,
  layout: WideLayout,
  options: SplitOptions,
  shelf?: Shelf,
): Instruments {
  const evidence = new SpellingEvidence(layout.dateColumn, layout.valueColumns, options);
  const groups = [...layout.groups].map(([name, { columns, names }]) => ({
    name,
    rows: new RowPacker(names, columns, shelf),
  }));
  table.forEachRow((cells, line) => {
    evidence.add(cells);
    for (const { rows } of groups) rows.add(cells, line);
    return true;
  });
  // Here a row belongs to every instrument.
  for (const { fault } of table.badRows?.values() ?? []) throw new TailriskError("BAD_FILE", fault);
  const spelling = evidence.spelling();
  return new Map(
    groups.map(({ name, rows }) => [name, () => ({ ...rows.packed(), spelling, isWide: true })]),
  );
}
