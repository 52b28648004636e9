import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { TailriskError } from "../../../src/errors/tailrisk-error.js";
import { readSeries } from "../../../src/read/read-series.js";
import { IS_SLOW } from "../../support/suite.js";
import { workbook } from "../samples.js";
import { excel97 } from "./excel-97.js";
import { CSV, each, FROM_ARROW, parquet } from "./files.js";

const S = [["date", "close"], ...each((b) => [{ days: b.serial }, b.close])];
const RECORDS = JSON.stringify({ data: each(({ date, close }) => ({ date, close })) });
const COLUMNS = { date: each("date"), symbol: each(() => "A"), close: each("close").with(3, null) };

/** Evenly spread. The step is odd, so that every bit of a byte has its turn. */
const places = (count) => {
  const step = Math.ceil(count / (IS_SLOW ? 4000 : 40)) | 1;
  return Array.from({ length: Math.ceil(count / step) }, (_, i) => i * step);
};
function* flips(bytes, end = bytes.length) {
  for (const bit of places(8 * end)) {
    const copy = Uint8Array.from(bytes);
    copy[bit >> 3] ^= 1 << (bit & 7);
    yield [`bit ${bit}`, copy];
  }
}
const cuts = (bytes) => places(bytes.length).map((end) => [`cut at ${end}`, bytes.subarray(0, end)]);

const attempt = (bytes) =>
  readSeries(bytes).catch((error) => {
    if (!(error instanceof TailriskError)) throw error;
  });

async function expectSameOrRefused(whole, damaged) {
  const { dates, returns } = await readSeries(whole);
  for (const [where, bytes] of damaged) {
    const series = await attempt(bytes);
    if (series) expect([series.dates, series.returns], where).toEqual([dates, returns]);
  }
}

describe("a flipped bit or a cut gives the same returns or our own error, in", { timeout: 120_000 }, () => {
  it.each([
    ["a gzip", gzipSync(CSV)],
    ["gzipped JSON", gzipSync(RECORDS)],
    ["a zip", zipSync({ "a.csv": CSV })],
    ["a zip without compression", zipSync({ "a.csv": CSV }, { level: 0 })],
    ["an xlsx workbook", workbook({ S, Other: S.slice(0, 25) })],
  ])("%s", (_, bytes) => expectSameOrRefused(bytes, [...flips(bytes), ...cuts(bytes)]));

  it("a gzip of two members, unless the cut is between them", () => {
    const first = gzipSync(CSV.subarray(0, 300));
    const bytes = Buffer.concat([first, gzipSync(CSV.subarray(300)), Buffer.alloc(9)]);
    return expectSameOrRefused(bytes, [
      ...flips(bytes),
      ...cuts(bytes).filter(([, cut]) => cut.length !== first.length),
    ]);
  });

  it("Parquet's pages with checksums", () => {
    const footer = FROM_ARROW.length - 8 - FROM_ARROW.readUInt32LE(FROM_ARROW.length - 8);
    return expectSameOrRefused(FROM_ARROW, flips(FROM_ARROW, footer));
  });
});

describe("without a checksum, a cut is still found, and a flipped bit gives a sound series or our own error, in", {
  timeout: 120_000,
}, () => {
  it.each([
    ["Excel 97", excel97({ S })],
    ["JSON", Buffer.from(RECORDS)],
    ["Parquet from Arrow", FROM_ARROW],
    ["Parquet with snappy", parquet(COLUMNS)],
    [
      "Parquet without compression",
      parquet(
        { ...COLUMNS, date: { data: COLUMNS.date, encoding: "DELTA_BYTE_ARRAY" } },
        { codec: "UNCOMPRESSED" },
      ),
    ],
  ])("%s", async (_, whole) => {
    await expectSameOrRefused(whole, cuts(whole));
    for (const [where, bytes] of flips(whole)) {
      const series = await attempt(bytes);
      if (!series) continue;
      expect([series.dates, series.returns.every(Number.isFinite)], where).toEqual([
        [...new Set(series.dates)].sort(),
        true,
      ]);
    }
  });
});
