import { gzipSync } from "node:zlib";
import { parquetMetadata } from "hyparquet";
import { ByteWriter } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { scratchFolder } from "../../support/cli.js";
import { MIB, testRefusals } from "../limits.js";
import { each, parquet } from "./files.js";

const COLUMNS = { date: each("date"), close: each("close") };

/** A file whose footer claims so many rows. */
function claiming(rows, columns = COLUMNS) {
  const file = parquet(columns, { statistics: false });
  const footer = parquetMetadata(file);
  const writer = new ByteWriter();
  writeMetadata(writer, { ...footer, num_rows: BigInt(rows) });
  const pages = file.subarray(0, -8 - footer.metadata_length);
  return Buffer.concat([pages, Buffer.from(writer.getBuffer()), Buffer.from("PAR1")]);
}

/** A file whose pages are these bytes, whatever their headers say. */
const withPages = (codec, bytes) => parquet(COLUMNS, { codec, compressors: { [codec]: () => bytes } });

/** A zstd frame with this window, of blocks that each repeat a byte 128 Ki times. */
const zstdRuns = (window, blocks) =>
  Buffer.from(`28b52ffd00${window}${"02001000".repeat(blocks)}03001000`, "hex");

/** A file whose first page states 2 GiB: the size follows the page's type. */
function largePage() {
  const file = parquet({ close: [1] }, { codec: "GZIP", compressors: { GZIP: () => Buffer.alloc(40) } });
  return Buffer.concat([file.subarray(0, 7), Buffer.from("feffffff0f", "hex"), file.subarray(8)]);
}

const wide = Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`c${i}`, [1]]));
const repeated = Array(300_000).fill("x".repeat(200));

const folder = scratchFolder({
  "rows.parquet": claiming(1e9),
  "cells.parquet": claiming(1e6, wide),
  "short.parquet": claiming(9e6),
  "page.parquet": largePage(),
  "gzip.parquet": withPages("GZIP", Buffer.concat(Array(2048).fill(gzipSync(Buffer.alloc(MIB))))),
  "zstd.parquet": withPages("ZSTD", zstdRuns("38", 32_768)),
  "window.parquet": withPages("ZSTD", zstdRuns("a0", 1)),
  "text.parquet": parquet(Object.fromEntries([..."abcdefghij"].map((name) => [name, repeated])), {
    statistics: false,
  }),
  "deep.json": "[".repeat(100_000) + "]".repeat(100_000),
  "many.json.gz": gzipSync(`[${"{},".repeat(6e6)}{}]`),
  "large.json.gz": Buffer.concat([gzipSync("[[1],"), ...Array(129).fill(gzipSync(Buffer.alloc(MIB, " ")))]),
  "sparse.json": JSON.stringify(Array.from({ length: 100_000 }, (_, i) => ({ [`key ${i}`]: i }))),
});

testRefusals(folder, [
  ["a Parquet footer that claims a billion rows", "rows.parquet", /more than 10,000,000 rows/],
  ["a Parquet footer that claims too many cells", "cells.parquet", /50 million cells/],
  ["a Parquet footer that claims more rows than its pages", "short.parquet", /damaged/],
  ["a page that states 2 GiB", "page.parquet", /more than 512 MiB/],
  ["a gzip page that unpacks to 2 GiB", "gzip.parquet", /damaged/],
  ["a zstd page that unpacks to 4 GiB", "zstd.parquet", /damaged/],
  ["a zstd page that asks for a window of 1 GiB", "window.parquet", /damaged/],
  ["a dictionary whose texts fill the limit", "text.parquet", /more than 512 MiB/],
  ["JSON nested 100,000 deep", "deep.json", /more than 64 deep/],
  ["JSON of too many values", "many.json.gz", /20 million cells/],
  ["JSON past its size", "large.json.gz", /more than 128 MiB/],
  ["records that share no key", "sparse.json", /20 million cells/],
]);
