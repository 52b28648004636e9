// The small file system that holds an Excel 97 workbook, or an xlsx workbook with a password ([MS-CFB]).
import { joined, partOf, viewOf } from "../bytes.js";

/** Higher numbers are no sectors: they end a chain, or mark a free place. */
const LAST_SECTOR = 0xfffffffa;

const [MINI_SECTOR_BYTES, ENTRY_BYTES, LEAST_FULL_STREAM] = [64, 128, 4096];

/** A reader for each stream, by its name. It throws if any of the stream is missing. */
export function listStreams(file: Uint8Array): Map<string, () => Uint8Array> {
  const header = viewOf(file);
  const size = header.getUint16(30, true) === 12 ? 4096 : 512;
  const sector = (id: number): Uint8Array => file.subarray((id + 1) * size, (id + 2) * size);
  const numbers = (bytes: Uint8Array): Uint32Array => new Uint32Array(bytes.slice().buffer);

  // The sectors of the table of chains are listed in the header, and then in a chain of their own.
  const listed = [...numbers(partOf(file, 76, 436))];
  for (let id = header.getUint32(68, true); id <= LAST_SECTOR; id = listed.pop() ?? Infinity) {
    listed.push(...numbers(partOf(file, (id + 1) * size, size)));
    if (listed.length > 2048 + file.length / 2 ** 15) throw new Error("The list of sectors does not end.");
  }
  const table = numbers(joined(listed.filter((id) => id <= LAST_SECTOR).map(sector)));
  const full = (start: number): Uint8Array => joined(chain(table, start).map(sector));

  const directory = full(header.getUint32(48, true));
  const small = (start: number): Uint8Array => {
    const store = full(viewOf(directory).getUint32(116, true));
    const ids = chain(numbers(full(header.getUint32(60, true))), start);
    return joined(ids.map((id) => store.subarray(id * MINI_SECTOR_BYTES, (id + 1) * MINI_SECTOR_BYTES)));
  };
  const streams = new Map<string, () => Uint8Array>();
  const decoder = new TextDecoder("utf-16le");
  for (let at = 0; at < directory.length; at += ENTRY_BYTES) {
    const entry = partOf(directory, at, ENTRY_BYTES);
    const [name] = decoder.decode(entry.subarray(0, 64)).split("\0");
    const [start, length] = [116, 120].map((i) => viewOf(entry).getUint32(i, true));
    if (!streams.has(name))
      streams.set(name, () => partOf((length < LEAST_FULL_STREAM ? small : full)(start), 0, length));
  }
  return streams;
}

function chain(table: Uint32Array, start: number): number[] {
  const ids = new Set<number>();
  for (let id = start; id <= LAST_SECTOR; id = table[id]) {
    if (ids.has(id)) throw new Error("A chain of sectors runs in a circle.");
    ids.add(id);
  }
  return [...ids];
}
