import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { titleOf } from "../../../src/files/read.js";
import { crc32 } from "../../../src/read/container/archive/crc.js";
import { readSeries } from "../../../src/read/read-series.js";
import { expectError } from "../../support/expect.js";
import { BARS, workbook } from "../samples.js";
import { CSV, each, expectBars, parquet } from "./files.js";

const MEMBERS = [CSV.subarray(0, 100), CSV.subarray(100, 400), CSV.subarray(400)].map((part) =>
  gzipSync(part),
);
const JSON_TEXT = Buffer.from(JSON.stringify(BARS.map(({ date, close }) => ({ date, close }))));
const PARQUET = parquet({ date: each("date"), close: each("close") });

/** A zip of one table, with a field changed both in its own header and in the directory. */
function zipWith(offset, value) {
  const zip = Buffer.from(zipSync({ "a.csv": CSV }));
  zip.writeUInt16LE(value, offset);
  zip.writeUInt16LE(value, zip.lastIndexOf("PK\x01\x02") + offset + 2);
  return zip;
}

/** A zip whose directory gives the size in a Zip64 field. */
function zip64() {
  const size = Buffer.alloc(8);
  size.writeUInt32LE(CSV.length);
  const zip = Buffer.from(zipSync({ "a.csv": [CSV, { extra: { 7: new Uint8Array(3), 2: size } }] }));
  const entry = zip.lastIndexOf("PK\x01\x02");
  zip.writeUInt32LE(0xffffffff, entry + 24);
  zip.writeUInt16LE(1, zip.indexOf("\x02\0\x08\0", entry + 46));
  return zip;
}

it("the checksum has the standard's check value", () => {
  expect(crc32(Buffer.from("123456789")) >>> 0).toBe(0xcbf43926);
  expect(crc32(Buffer.from("456789"), crc32(Buffer.from("123"))) >>> 0).toBe(0xcbf43926);
});

describe("readSeries opens", () => {
  it.each([
    ["a gzip of several members", Buffer.concat(MEMBERS)],
    ["a gzip that ends in an empty member", Buffer.concat([...MEMBERS, gzipSync("")])],
    ...[1, 3, 4, 9000].map((zeros) => [
      `a gzip padded with ${zeros} zeros`,
      Buffer.concat([...MEMBERS, Buffer.alloc(zeros)]),
    ]),
    ["a gzip without compression", gzipSync(CSV, { level: 0 })],
    ["gzipped JSON", gzipSync(JSON_TEXT)],
    ["gzipped Parquet", gzipSync(PARQUET)],
    ["zipped JSON", zipSync({ "a.json": JSON_TEXT, "readme.txt": CSV.subarray(0, 9) })],
    ["zipped Parquet", zipSync({ "a.parquet": PARQUET }, { level: 0 })],
    ["a zipped gzip", zipSync({ "a.csv.gz": gzipSync(CSV) })],
    ["a zipped workbook", zipSync({ "a.xlsx": workbook({ S: each((b) => [b.date, b.close]) }) })],
    ["a zip with a Zip64 size", zip64()],
  ])("%s", (_, input) => expectBars(input));
});

describe("readSeries refuses", () => {
  const wrongChecksum = (member) => Buffer.from(member).fill(7, member.length - 8, member.length - 7);
  it.each([
    ["a zip with a password", zipWith(6, 1), /has a password/],
    ["a zip packed with LZMA", zipWith(8, 14), /"a.csv" with LZMA/],
    ["a zip packed with Deflate64", zipWith(8, 9), /Deflate64/],
    ["a zip with a wrong checksum", zipWith(14, 7), /damaged/],
    ...[0, 2].map((i) => [
      `a wrong checksum in member ${i + 1}`,
      Buffer.concat(MEMBERS.with(i, wrongChecksum(MEMBERS[i]))),
      /gzip file is damaged/,
    ]),
    [
      "other bytes after a gzip",
      Buffer.concat([...MEMBERS, Buffer.from("more text")]),
      /gzip file is damaged/,
    ],
    ["a gzip in a gzip", gzipSync(gzipSync(CSV)), /archive within an archive/],
    ["a zip in a zip", zipSync({ "a.zip": zipSync({ "a.csv": CSV }) }), /archive within an archive/],
    ["a zstd file", Buffer.from("28b52ffd2000010000", "hex"), /packed with zstd/],
  ])("%s", (_, input, message) => expectError(() => readSeries(input), "BAD_FILE", message));
});

it("a file's title has none of its container's endings", () => {
  const endings = ["parquet", "parquet.gz", "jsonl", "ndjson.gz", "json", "xls", "csv.zip", "zip"];
  expect(endings.map((ending) => titleOf(`prices/BRK.B.${ending}`))).toEqual(endings.map(() => "BRK.B"));
});

it("says which file of several in a zip was read", async () => {
  const { notes } = await expectBars(zipSync({ "a.parquet": PARQUET, "b.csv": CSV }));
  expect(notes).toContain('Took "b.csv", of 2 files in the archive.');
});
