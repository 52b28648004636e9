import type { PackedRows } from "../table/packed-rows.js";
import { inspected, type Table } from "../table/table.js";
import { groupRows } from "./group-rows.js";
import { findInstrumentColumn } from "./instrument-column.js";
import { type Spelling, SpellingEvidence, type SplitOptions } from "./shared-spelling.js";

/** All that `readInstrument` needs to make one instrument's series, as plain data. */
export interface InstrumentRows extends PackedRows {
  /** How the whole table writes dates and numbers. */
  spelling: Spelling;
}

/** Each function copies out one instrument's rows. The names are in the order of their first rows. */
export type Instruments = Map<string, () => InstrumentRows>;

/** The instruments of a long table, grouped or interleaved; undefined for a table without a column of them. */
export function splitInstruments(table: Table, options: SplitOptions = {}): Instruments | undefined {
  const column = findInstrumentColumn(table, options.columns?.instrument);
  if (column === undefined) return undefined;
  const evidence = new SpellingEvidence(table, column, options);
  const groups = groupRows(
    inspected(table, (cells) => evidence.add(cells)),
    column,
    () => true,
  );
  const spelling = evidence.spelling();
  return new Map([...groups].map(([name, rows]) => [name, () => ({ ...rows.packed(), spelling })]));
}
