import type { Dirent } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { TailriskError } from "../errors/tailrisk-error.js";
import { DiskShelf } from "../files/disk-shelf.js";
import { loadBytes, titleOf, withByteSource } from "../files/read.js";
import { counted } from "../format/counts.js";
import { notSeveral, splitInstruments } from "../read/instruments/split-instruments.js";
import type { ReadOptions } from "../read/options.js";
import { tableIn } from "../read/table/read-table.js";
import type { JobData } from "./job.js";

/** Dot files, and what Windows hides: its folder settings, and Excel's lock beside an open workbook. */
const HIDDEN = /^(?:\.|~\$|(?:thumbs\.db|desktop\.ini)$)/i;

export interface Instrument {
  name: string;
  /** Set where it has a file of its own, which a thread can then read by itself. */
  file?: string;
  /** Its data, and how to read them. */
  load(): Promise<JobData & { read: ReadOptions }>;
}

export interface BatchInput {
  instruments: Instrument[];
  notes: string[];
}

export async function openInput(
  path: string,
  out: string | undefined,
  read: ReadOptions,
): Promise<BatchInput> {
  const status = await stat(path).catch(() => undefined);
  return status?.isDirectory() ? folderInput(path, out, read) : tableInput(path, read);
}

async function folderInput(folder: string, out: string | undefined, read: ReadOptions): Promise<BatchInput> {
  if (out !== undefined && (await realpath(folder)) === (await realpath(out).catch(() => undefined))) {
    throw new TailriskError(
      "BAD_OPTION",
      "--out is the input folder, where a second run would read the results as data. Choose another.",
    );
  }
  const entries = await readdir(folder, { withFileTypes: true }).catch((cause) => {
    throw new TailriskError("BAD_FILE", `Cannot list ${folder} (${cause.code}). Check who may read it.`, {
      cause,
    });
  });
  const isInput = await Promise.all(entries.map((entry) => isInputFile(folder, entry)));
  const files = entries
    .filter((_, i) => isInput[i])
    .map(({ name }) => name)
    .sort();
  if (files.length === 0)
    throw new TailriskError(
      "BAD_FILE",
      `${folder} holds no files. Give the folder that has one for each instrument.`,
    );
  const uses = new Map<string, number>();
  for (const name of files.flatMap((file) => [...new Set([file, titleOf(file) ?? file])]))
    uses.set(name, (uses.get(name) ?? 0) + 1);
  const skipped = entries.length - files.length;
  return {
    instruments: files.map((file) => ({
      // Two files that differ only in their endings keep them.
      name: uses.get(titleOf(file) ?? file) === 1 ? (titleOf(file) ?? file) : file,
      file: join(folder, file),
      load: async () => ({ content: await loadBytes(join(folder, file), file), read }),
    })),
    notes:
      skipped > 0
        ? [`Passed over ${counted(skipped, "item")} in the folder: subfolders, hidden files or devices.`]
        : [],
  };
}

/** A link counts as what it leads to. A broken one is kept, to be an error row: its instrument is missing. */
async function isInputFile(folder: string, entry: Dirent): Promise<boolean> {
  if (HIDDEN.test(entry.name)) return false;
  const target = entry.isSymbolicLink() ? await stat(join(folder, entry.name)).catch(() => undefined) : entry;
  return target?.isFile() ?? true;
}

async function tableInput(path: string, { encoding, instrument, ...read }: ReadOptions): Promise<BatchInput> {
  if (instrument !== undefined)
    throw new TailriskError(
      "BAD_OPTION",
      "This takes every instrument of a table. For one, use `tailrisk study --instrument`, or `tailrisk forecast --instrument` without --all.",
    );
  const { instruments, notes } = await withByteSource(path, async (source) => {
    const table = await tableIn(source, encoding, true);
    return { instruments: splitInstruments(table, read, new DiskShelf()), notes: table.notes };
  });
  if (!instruments)
    throw notSeveral(
      "give a folder of files, or for one instrument use `tailrisk study`, or `tailrisk forecast` without --all",
    );
  return {
    instruments: [...instruments].map(([name, rowsOf]) => ({
      name,
      load: async () => ({ rows: rowsOf(), read }),
    })),
    notes,
  };
}
