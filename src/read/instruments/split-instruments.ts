import { joinCells } from "../container/workbook.js";
import { checkReadOptions, type ReadOptions } from "../options.js";
import { readTable } from "../table/read-table.js";
import type { Table } from "../table/table.js";
import { type Extent, findInstrumentColumn, instrumentName, listInstruments } from "./instruments.js";

export interface InstrumentInput {
  name: string;
  /** The header and this instrument's rows, in the file's own columns: an input for `readSeries`. */
  text: string;
}

export interface LongTable extends Iterable<InstrumentInput> {
  /** In the order of their first rows, which is also the order of iteration. */
  names: string[];
  /** About the file as a whole. */
  notes: string[];
}

/** Each walk over the file gathers this share of it, so the time stays linear in its size. */
const SHARE_AT_ONCE = 1 / 16;
const FEWEST_CHARACTERS = 2 ** 21;

/** The instruments of a long table, grouped or interleaved; undefined for a file without a column of them. */
export async function splitInstruments(
  input: Uint8Array | string,
  options: ReadOptions = {},
): Promise<LongTable | undefined> {
  checkReadOptions(options);
  const table = await readTable(input, options.encoding);
  const column = findInstrumentColumn(table, options.columns?.instrument);
  if (column === undefined) return undefined;
  const instruments = listInstruments(table, column);
  const names = [...instruments.keys()];
  // A table of one instrument may leave its name out of some rows.
  const only = names.length === 1 ? names[0] : undefined;
  return {
    names,
    notes: table.notes,
    *[Symbol.iterator]() {
      for (const group of groupsOf(instruments)) yield* gather(table, column, group, only);
    },
  };
}

function groupsOf(instruments: Map<string, Extent>): Map<string, Extent>[] {
  const total = [...instruments.values()].reduce((sum, { characters }) => sum + characters, 0);
  const most = Math.max(FEWEST_CHARACTERS, total * SHARE_AT_ONCE);
  const groups: Map<string, Extent>[] = [];
  let size = Infinity;
  for (const [name, extent] of instruments) {
    size += extent.characters;
    if (size > most) {
      groups.push(new Map());
      size = extent.characters;
    }
    groups[groups.length - 1].set(name, extent);
  }
  return groups;
}

function* gather(
  table: Table,
  column: number,
  group: Map<string, Extent>,
  only?: string,
): Iterable<InstrumentInput> {
  const header = table.names.some((name) => name !== "") ? [joinCells(table.names)] : [];
  const lines = new Map([...group.keys()].map((name) => [name, [...header]]));
  const lastLine = [...group.values()].reduce((last, extent) => Math.max(last, extent.lastLine), 0);
  table.forEachRow((cells, line) => {
    lines.get(only ?? instrumentName(cells[column]))?.push(joinCells(cells));
    return only !== undefined || line < lastLine;
  });
  for (const [name, rows] of lines) {
    lines.delete(name);
    yield { name, text: rows.join("\n") };
  }
}
