import { TailriskError } from "../errors/tailrisk-error.js";
import { makeSeries, type Series } from "../series/series.js";
import type { InstrumentRows } from "./instruments/split-instruments.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { packedTable } from "./table/packed-rows.js";
import { seriesOfTable } from "./table-series.js";

/**
 * Reads one instrument's rows by themselves, and turns to their table's spelling only if that is ambiguous.
 * `notes` are those on the whole table.
 */
export function readInstrument(
  rows: InstrumentRows,
  options: ReadOptions = {},
  notes: string[] = [],
): Series {
  const read = (chosen: ReadOptions): Series => {
    checkReadOptions(chosen);
    const columns = rows.isWide ? { ...chosen.columns, date: 1, time: undefined } : chosen.columns;
    return seriesOfTable(packedTable(rows, [...notes]), { ...chosen, columns });
  };
  const { dateOrder, decimal } = rows.spelling;
  try {
    return read(options);
  } catch (error) {
    const isAmbiguous = error instanceof TailriskError && error.code === "AMBIGUOUS_INPUT";
    if (!isAmbiguous || !(dateOrder ?? decimal)) throw error;
    const series = read({
      ...options,
      dateOrder: options.dateOrder ?? dateOrder,
      decimal: options.decimal ?? decimal,
    });
    const taken = [dateOrder && `date order ${dateOrder}`, decimal && `decimal ${decimal}`].filter(Boolean);
    const note = `These rows alone are ambiguous, so they were read as the rest of the table is: ${taken.join(", ")}.`;
    return makeSeries({ ...series, notes: [...series.notes, note] });
  }
}
