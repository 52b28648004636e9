// Rows kept as bytes. As arrays of strings, a large table's cells would take many times the file's size.
import { joined } from "../container/bytes.js";
import { type Table, tableOf } from "./table.js";

/** Some rows of a table as plain data, which can go to a thread or a queue. */
export interface PackedRows {
  names: string[];
  /** Row by row, one cell for each name. Each is in UTF-8 and ends in a zero byte. */
  cells: Uint8Array;
  /** Each row's line in its file. */
  lines: Uint32Array;
}

/** Decoded at once. Small, so that few cells are alive when the garbage collector runs. */
const PIECE_BYTES = 2 ** 14;
/** UTF-8 takes at most this many bytes for one unit of a JavaScript string. */
const MOST_BYTES_A_UNIT = 3;

/** Rows go to a shelf in pieces of this size, which is all that one instrument then holds in memory. */
const SHELVED_BYTES = 2 ** 12;

/** Keeps copies of bytes, in memory or elsewhere. */
export interface Shelf {
  /** Returns their place. */
  put(bytes: Uint8Array): number;
  take(place: number): Uint8Array;
}

const encoder = new TextEncoder();

export class RowPacker {
  private cells = new Uint8Array(0);
  private lines = new Uint32Array(0);
  private size = 0;
  private rows = 0;
  /** Where the earlier rows lie on the shelf: a place for their cells and one for their lines, in turns. */
  private readonly shelved: number[] = [];

  /** Of each row it keeps the cells in `columns`, one for each name. */
  constructor(
    private readonly names: string[],
    private readonly columns: readonly number[] = [...names.keys()],
    private readonly shelf?: Shelf,
  ) {}

  add(cells: readonly string[], line: number): void {
    if (this.rows === this.lines.length) {
      const larger = new Uint32Array(2 * this.rows + 4);
      larger.set(this.lines);
      this.lines = larger;
    }
    this.lines[this.rows++] = line;
    for (const column of this.columns) this.addCell(cells[column]);
    if (!this.shelf || this.size < SHELVED_BYTES) return;
    const lines = new Uint8Array(this.lines.buffer, 0, this.rows * Uint32Array.BYTES_PER_ELEMENT);
    this.shelved.push(this.shelf.put(this.cells.subarray(0, this.size)), this.shelf.put(lines));
    this.size = this.rows = 0;
  }

  /** The arrays are cut to size, since a thread would be sent their spare room too. */
  packed(): PackedRows {
    const earlier = (turn: number): Uint8Array[] =>
      this.shelved.flatMap((place, i) => (i % 2 === turn && this.shelf?.take(place)) || []);
    const lines = joined([...earlier(1), new Uint8Array(this.lines.slice(0, this.rows).buffer)]);
    return {
      names: this.names,
      cells: joined([...earlier(0), this.cells.subarray(0, this.size)]),
      lines: new Uint32Array(lines.buffer),
    };
  }

  private addCell(cell: string): void {
    const needed = this.size + MOST_BYTES_A_UNIT * cell.length + 1;
    if (needed > this.cells.length) {
      const larger = new Uint8Array(Math.ceil(1.5 * needed));
      larger.set(this.cells);
      this.cells = larger;
    }
    const bytes = this.cells;
    let end = this.size;
    for (let i = 0; i < cell.length; i++) {
      const code = cell.charCodeAt(i);
      if (code === 0 || code > 127) {
        // A zero would end the cell, so it becomes the replacement character.
        end += encoder.encodeInto(cell.slice(i).replaceAll("\0", "\ufffd"), bytes.subarray(end)).written;
        break;
      }
      bytes[end++] = code;
    }
    bytes[end] = 0;
    this.size = end + 1;
  }
}

/** Whether there is exactly one cell for each name and line. */
export function isComplete({ names, cells, lines }: PackedRows): boolean {
  let count = 0;
  for (let at = 0; at < cells.length; at++) if (cells[at] === 0) count++;
  return count === names.length * lines.length && cells.at(-1) === 0;
}

export function packedTable({ names, cells, lines }: PackedRows, notes: string[] = []): Table {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const forEachRow: Table["forEachRow"] = (visit) => {
    let row: string[] = [];
    let index = 0;
    for (let start = 0; start < cells.length; ) {
      const end = cells.indexOf(0, Math.min(start + PIECE_BYTES, cells.length - 1));
      for (const cell of decoder.decode(cells.subarray(start, end)).split("\0")) {
        if (row.push(cell) < names.length) continue;
        if (!visit(row, lines[index++])) return;
        row = [];
      }
      start = end + 1;
    }
  };
  return tableOf(names, lines.length, forEachRow, notes);
}
