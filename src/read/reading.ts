import type { Warning } from "../series/warning.js";
import type { Values } from "./columns/read-values.js";
import type { NumberRole, SeriesColumns } from "./columns/series-columns.js";
import type { ReadOptions } from "./options.js";
import type { Table } from "./table/table.js";

/** A file on its way to a series. */
export interface Reading {
  table: Table;
  columns: SeriesColumns;
  values: Values<NumberRole>;
  options: ReadOptions;
  /** Doubts so far. Later steps add theirs, as they add notes to the table. */
  warnings: Warning[];
}
