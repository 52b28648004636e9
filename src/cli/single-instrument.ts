import { stat } from "node:fs/promises";
import { TailriskError } from "../errors/tailrisk-error.js";
import { loadBytes } from "../files/read.js";
import { splitInstruments } from "../read/instruments/split-instruments.js";
import type { ReadOptions } from "../read/options.js";
import { readSeries } from "../read/read-series.js";
import { readTable } from "../read/table/read-table.js";
import type { Series } from "../series/series.js";

/** Reads the series for a forecast. Where the input holds several, the error names --all. */
export async function readSingleInstrument(path: string, read: ReadOptions): Promise<Series> {
  if ((await stat(path).catch(() => undefined))?.isDirectory()) {
    throw new TailriskError(
      "BAD_FILE",
      `Cannot read ${path}: it is a folder. Name a file in it, or add --all to forecast every one.`,
    );
  }
  const bytes = await loadBytes(path);
  try {
    return await readSeries(bytes, read);
  } catch (cause) {
    if (!(cause instanceof TailriskError) || cause.code !== "AMBIGUOUS_INPUT") throw cause;
    if (read.instrument !== undefined || !(await holdsSeveral(bytes, read))) throw cause;
    throw new TailriskError(cause.code, `${cause.message} To forecast every instrument, add --all.`, {
      cause,
    });
  }
}

/** A table that cannot be split holds none that --all could take. */
function holdsSeveral(bytes: Uint8Array, read: ReadOptions): Promise<boolean> {
  return readTable(bytes, read.encoding)
    .then((table) => (splitInstruments(table, read)?.size ?? 0) > 1)
    .catch(() => false);
}
