import { describe, expect, it } from "vitest";
import { readSeries } from "../../../src/read/read-series.js";
import { expectError } from "../../support/expect.js";
import { cellsOf, each, expectBars, FROM_ARROW, parquet, TIMESTAMP } from "./files.js";

const [date, close] = [each("date"), each("close")];
const stamps = (unit, perSecond, hours = 0, isUtc = false) => ({
  data: each((b) => BigInt(b.seconds + hours * 3600) * perSecond),
  ...TIMESTAMP(unit, isUtc),
});
const zoned = (timezone) => ({
  index_columns: ["Date"],
  columns: [{ name: "Date", metadata: { timezone } }],
});
const decimal = (type, more = {}) => ({
  data: each((b) => BigInt(Math.round(b.close * 100))),
  type,
  converted_type: "DECIMAL",
  scale: 2,
  precision: 9,
  ...more,
});

describe("Parquet is read", () => {
  it.each([
    ...["UNCOMPRESSED", "SNAPPY", "GZIP"].map((codec) => [
      `as ${codec}`,
      parquet({ date, close }, { codec }),
    ]),
    ["in several groups and pages", parquet({ date, close }, { rowGroupSize: 12, pageSize: 40 })],
    ["with milliseconds", parquet({ date: stamps("MILLIS", 1000n), close })],
    ["with microseconds", parquet({ date: stamps("MICROS", 10n ** 6n), close })],
    ["with nanoseconds", parquet({ date: stamps("NANOS", 10n ** 9n), close })],
    [
      "with days",
      parquet({
        date: { data: each((b) => b.seconds / 86_400), type: "INT32", converted_type: "DATE" },
        close,
      }),
    ],
    [
      "with whole numbers for dates",
      parquet({ date: { data: each((b) => BigInt(b.compact)), type: "INT64" }, close }),
    ],
    ["with decimals in integers", parquet({ date, close: decimal("INT64") })],
    ["with decimals in bytes", parquet({ date, close: decimal("FIXED_LEN_BYTE_ARRAY", { type_length: 5 }) })],
    [
      "with required columns",
      parquet({ date, close: { data: close, type: "DOUBLE", repetition_type: "REQUIRED" } }),
    ],
    ...["DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY", "RLE_DICTIONARY"].map((encoding) => [
      `with text as ${encoding}`,
      parquet({ date: { data: date, encoding }, close }),
    ]),
    [
      "with differences and split bytes",
      parquet({
        date: { ...stamps("MILLIS", 1000n), encoding: "DELTA_BINARY_PACKED" },
        close: { data: close, encoding: "BYTE_STREAM_SPLIT" },
      }),
    ],
    [
      "with a RangeIndex",
      parquet(
        { date, close },
        { pandas: { index_columns: [{ kind: "range", start: 0, stop: 30, step: 1 }] } },
      ),
    ],
    ...["Asia/Shanghai", "+08:00"].map((zone) => [
      `in the zone ${zone}`,
      parquet({ close, Date: stamps("NANOS", 10n ** 9n, -8, true) }, { pandas: zoned(zone) }),
    ]),
  ])("%s", (_, input) => expectBars(input));

  it("from Arrow, in the zone that only Arrow's schema names", async () => {
    const { dates, close } = await readSeries(FROM_ARROW);
    expect([dates[0], dates.at(-1), dates.length]).toEqual(["2020-01-14", "2020-03-06", 39]);
    expect([...close]).toEqual(dates.map((_, i) => 100 + ((i + 1) % 4) * 0.25));
    expect((await readSeries(FROM_ARROW, { timeZone: "UTC" })).dates[0]).toBe("2020-01-13");
  });

  it("with its index first, nulls, and each type of value", async () => {
    const input = parquet(
      {
        single: { data: [0.1, null], type: "FLOAT" },
        large: { data: [2n ** 60n, -3n], type: "INT64" },
        text: ['a\t"b"', null],
        flag: { data: [true, false], type: "BOOLEAN" },
        time: { data: [34_500_250, 0], type: "INT32", converted_type: "TIME_MILLIS" },
        __index_level_0__: { data: [1_583_650_740_000n, 1_583_650_800_000n], ...TIMESTAMP("MILLIS", true) },
      },
      {
        pandas: {
          index_columns: ["__index_level_0__"],
          columns: [
            { name: null, field_name: "__index_level_0__", metadata: { timezone: "America/New_York" } },
          ],
        },
      },
    );
    expect(await cellsOf(input)).toEqual([
      ["", "single", "large", "text", "flag", "time"],
      [
        "2020-03-08 01:59:00-05:00",
        String(Math.fround(0.1)),
        "1152921504606846976",
        'a "b"',
        "true",
        "09:35:00.250",
      ],
      ["2020-03-08 03:00:00-04:00", "null", "-3", "null", "false", "00:00:00"],
    ]);
  });

  it("with tuples for names, as a wide table", async () => {
    const columns = {
      "('Close', 'KO')": each("open"),
      "('Close', 'AAPL')": close,
      "('Open', 'KO')": close,
      "('Open', 'AAPL')": each("open"),
      Date: date,
    };
    const pandas = { index_columns: ["Date"], column_indexes: [{ name: "Price" }, { name: "Ticker" }] };
    await expectBars(parquet(columns, { pandas }), { instrument: "AAPL" });
  });

  it("with a lone column whose name is a number, which is no price", async () => {
    expect([...(await readSeries(parquet({ 600519: close }))).close]).toEqual(close.slice(1));
  });

  it("with a null among returns without dates, which is counted", async () => {
    const { notes } = await readSeries(parquet({ return: [0.01, -0.02, null, 0.01] }));
    expect(notes.join()).toMatch(/Dropped 1 row .*line 3/);
  });
});

describe("Parquet is refused", () => {
  it.each([
    [
      "with Brotli",
      parquet({ date, close }, { codec: "BROTLI", compressors: { BROTLI: (bytes) => bytes } }),
      "BAD_FILE",
      /BROTLI/,
    ],
    [
      "in an unknown zone",
      parquet({ Date: stamps("MILLIS", 1000n), close }, { pandas: zoned("Mars/Gale") }),
      "BAD_FILE",
      /"Mars\/Gale"/,
    ],
    ["if cut short", FROM_ARROW.subarray(0, 500), "BAD_FILE", /Parquet file is damaged or cut short/],
    ["by its row for a bad value", parquet({ date, close: close.with(4, -1) }), "BAD_VALUE", /Line 5 /],
  ])("%s", (_, input, code, message) => expectError(() => readSeries(input), code, message));
});

describe("Parquet from pandas", () => {
  const withPeriods = (span, first) =>
    parquet(
      { close, p: { data: close.map((_, i) => BigInt(first + i)), type: "INT64" } },
      { pandas: { index_columns: ["p"], columns: [{ name: "p", numpy_type: `period[${span}]` }] } },
    );

  // The counts are the ordinals that pandas gives to the periods that hold Friday 2010-01-08.
  it.each([
    ["D", 14_617, "daily", ["2010-01-09", "2010-01-10"]],
    ["B", 10_441, "daily", ["2010-01-11", "2010-01-12"]],
    ["W-FRI", 2088, "weekly", ["2010-01-15", "2010-01-22"]],
    ["W-SUN", 2089, "weekly", ["2010-01-17", "2010-01-24"]],
    ["M", 480, "monthly", ["2010-02-01", "2010-03-01"]],
  ])("has dates for periods of %s", async (span, first, frequency, dates) => {
    const series = await readSeries(withPeriods(span, first));
    expect([series.frequency, series.dates.slice(0, 2)]).toEqual([frequency, dates]);
  });

  it("is refused with other periods, whose rows would pass for days", () =>
    expect(readSeries(withPeriods("Q-DEC", 160))).rejects.toThrow(/periods of "Q-DEC".*to_timestamp/));

  it("has no note on lines that the file does not have", async () => {
    const pandas = { index_columns: ["date"] };
    const input = parquet({ date, "('Close', 'KO')": close, "('Open', 'KO')": close }, { pandas });
    expect((await expectBars(input)).notes).toHaveLength(1);
  });
});

it("two Parquet columns of one name keep their own values", async () => {
  const bytes = parquet({ closA: [1, 2], closB: [3, 4] });
  const renamed = Buffer.from(bytes.toString("latin1").replace(/clos[AB]/g, "close"), "latin1");
  expect((await cellsOf(renamed)).slice(1)).toEqual([
    ["1", "3"],
    ["2", "4"],
  ]);
});
