// From a file of prices and a file of holdings to what `portfolio` takes.
import { about } from "../src/errors/tailrisk-error.js";
import type { Holding, ReadOptions, Series } from "../src/index.js";
import { heldAmong } from "../src/portfolio/held.js";
import { underNames } from "../src/present/by-instrument.js";
import type { HoldingChoices } from "../src/read/columns/holding-columns.js";
import { notSeveral, splitInstruments } from "../src/read/instruments/split-instruments.js";
import { readHoldings } from "../src/read/read-holdings.js";
import { readInstrument } from "../src/read/read-instrument.js";
import { readTable } from "../src/read/table/read-table.js";

export interface BookFiles {
  prices?: File;
  holdings?: File;
}

export interface BookInput {
  prices: Record<string, Series>;
  holdings: Holding[];
  /** On how the holdings were read. */
  notes: string[];
}

/** Each file is checked as soon as it is given. There is a book once both are. */
export async function readBook(
  files: BookFiles,
  options: ReadOptions,
  columns: HoldingChoices,
): Promise<{ book?: BookInput; notes: string[] }> {
  const held = await inFile(files.holdings, (bytes) =>
    readHoldings(bytes, { columns, decimal: options.decimal }),
  );
  const table = await inFile(files.prices, async (bytes) => {
    const whole = await readTable(bytes, options.encoding);
    const instruments = splitInstruments(whole, options);
    if (!instruments) throw notSeveral("or choose One instrument above");
    return { instruments, notes: whole.notes };
  });
  if (!held || !table)
    return { notes: [...(held?.notes ?? []), `Now give the ${held ? "prices" : "holdings"}.`] };

  // Only the instruments that are held are read, so a fault in another does no harm.
  const { holdings, names, notes: onCash } = heldAmong(held.holdings, [...table.instruments.keys()]);
  const prices = [...table.instruments]
    .filter(([name]) => names.has(name))
    .map(([name, rowsOf]) => {
      try {
        return [name, readInstrument(rowsOf(), options, [])] as const;
      } catch (error) {
        throw about(name, error);
      }
    });
  const onPrices = underNames(prices.map(([name, { notes }]) => [name, notes.slice(1)]));
  return {
    book: { prices: Object.fromEntries(prices), holdings, notes: [...held.notes, ...onCash] },
    notes: [...held.notes, ...onCash, ...table.notes, ...onPrices],
  };
}

/** An error names the file that it is in. */
async function inFile<T>(
  file: File | undefined,
  read: (bytes: Uint8Array) => Promise<T>,
): Promise<T | undefined> {
  if (!file) return undefined;
  return read(new Uint8Array(await file.arrayBuffer())).catch((error) => {
    throw about(file.name, error);
  });
}
