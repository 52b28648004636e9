import { shown } from "../errors/checks.js";
import { counted } from "../format/counts.js";
import type { Series } from "../series/series.js";
import { findInstrumentColumn } from "./instruments/instrument-column.js";
import { nameAmong, severalInstruments } from "./instruments/one-instrument.js";
import { splitWide } from "./instruments/split-instruments.js";
import {
  fieldsBesideClose,
  findWideLayout,
  mayHaveFields,
  type WideLayout,
} from "./instruments/wide-layout.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { readInstrument } from "./read-instrument.js";
import { readTable } from "./table/read-table.js";
import type { Table } from "./table/table.js";
import { seriesOfTable } from "./table-series.js";

/**
 * Reads the contents of a file of prices, bars, returns or realized measures.
 * The first note says what was read; the others, what was guessed, dropped or converted.
 */
export async function readSeries(input: Uint8Array | string, options: ReadOptions = {}): Promise<Series> {
  checkReadOptions(options);
  const table = await readTable(input, options.encoding);
  const layout = layoutToChooseFrom(table, options);
  if (!layout) {
    table.fields = fieldsBesideClose(table, options.columns);
    return seriesOfTable(table, { ...options, unit: options.unit ?? table.unit });
  }
  const { instrument, ...rest } = options;
  const names = [...layout.groups.keys()];
  if (instrument === undefined) throw severalInstruments(names, "side by side");
  const name = nameAmong(names, instrument);
  const groups = new Map([...layout.groups].filter(([own]) => own === name));
  const [rowsOf] = splitWide(table, { ...layout, groups }, options).values();
  const kept = `Kept ${shown(name)}, of ${counted(names.length, "instrument")} side by side.`;
  return readInstrument(rowsOf(), rest, [...table.notes, ...(names.length > 1 ? [kept] : [])]);
}

/** A table is read as wide where an instrument is asked for, or where its header shows several. */
function layoutToChooseFrom(table: Table, { instrument, columns = {} }: ReadOptions): WideLayout | undefined {
  const hasChosen = (columns.close ?? columns.return ?? columns.rv) !== undefined;
  if (instrument === undefined && (hasChosen || !mayHaveFields(table))) return undefined;
  if (findInstrumentColumn(table, columns.instrument) !== undefined) return undefined;
  const layout = findWideLayout(table, columns);
  return instrument !== undefined || (layout?.hasFields && layout.groups.size > 1) ? layout : undefined;
}
