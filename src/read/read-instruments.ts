import { shown } from "../errors/checks.js";
import { about, TailriskError } from "../errors/tailrisk-error.js";
import { counted } from "../format/counts.js";
import { makeSeries, type Series } from "../series/series.js";
import { nameAmong } from "./instruments/one-instrument.js";
import { notSeveral, splitInstruments } from "./instruments/split-instruments.js";
import { checkReadOptions, type ReadOptions } from "./options.js";
import { readInstrument } from "./read-instrument.js";
import { readTable } from "./table/read-table.js";

/**
 * Reads every instrument of a long or a wide table. Those without two prices are left out, and the notes of the
 * others name them. Any other fault is an error that names its instrument.
 */
export async function readInstruments(
  input: Uint8Array | string,
  options: ReadOptions = {},
): Promise<Record<string, Series>> {
  checkReadOptions(options);
  const { instrument, ...rest } = options;
  const table = await readTable(input, options.encoding);
  const instruments = splitInstruments(table, options);
  if (!instruments) throw notSeveral("or use readSeries");
  const only = instrument === undefined ? undefined : nameAmong([...instruments.keys()], instrument);
  const read: [string, Series][] = [];
  const empty = new Map<string, unknown>();
  for (const [name, rowsOf] of instruments) {
    if (only !== undefined && name !== only) continue;
    try {
      read.push([name, readInstrument(rowsOf(), rest, table.notes)]);
    } catch (cause) {
      if (!(cause instanceof TailriskError && cause.code === "TOO_LITTLE_DATA")) throw about(name, cause);
      empty.set(name, about(name, cause));
    }
  }
  if (empty.size === 0) return Object.fromEntries(read);
  if (read.length === 0) throw [...empty.values()][0];
  const note = `Left out ${counted(empty.size, "instrument")} without a return: ${[...empty.keys()].map(shown).join(", ")}.`;
  return Object.fromEntries(
    read.map(([name, series]) => [name, makeSeries({ ...series, notes: [...series.notes, note] })]),
  );
}
