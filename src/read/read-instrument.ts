import { TailriskError } from "../errors/tailrisk-error.js";
import { makeSeries, type Series } from "../series/series.js";
import type { InstrumentRows } from "./instruments/split-instruments.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { seriesOfTable } from "./read-series.js";
import { packedTable } from "./table/packed-rows.js";

/** Reads one instrument's rows by themselves, and turns to their table's spelling only if that is ambiguous. */
export function readInstrument(rows: InstrumentRows, options: ReadOptions = {}): Series {
  const read = (chosen: ReadOptions): Series => {
    checkReadOptions(chosen);
    return seriesOfTable(packedTable(rows), chosen);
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
