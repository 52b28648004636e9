import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { TailriskError } from "../../src/errors/tailrisk-error.js";
import { parseNumber } from "../../src/read/cells/numbers.js";
import { numericStamps } from "../../src/read/cells/numeric-stamps.js";
import { DATE_CHOICES, parseStamp, stampParser } from "../../src/read/cells/stamps.js";
import { readForecasts } from "../../src/read/read-forecasts.js";
import { readSeries } from "../../src/read/read-series.js";
import { readTrades } from "../../src/read/read-trades.js";
import { readTable } from "../../src/read/table/read-table.js";
import { tailrisk } from "../support/cli.js";
import { expectClose } from "../support/expect.js";
import { IS_SLOW } from "../support/suite.js";
import { BARS, DATES, file, RETURNS, workbook } from "./samples.js";

const holds = (runs, ...property) =>
  fc.assert(fc.asyncProperty(...property), { seed: 8, numRuns: IS_SLOW ? runs : runs / 5 });
const oneOf = fc.constantFrom;
const scraps = (...units) => fc.string({ unit: oneOf(...units), maxLength: 12 });

describe("the number parser", () => {
  it("reads back what any locale writes", () =>
    holds(
      500,
      fc.integer({ min: -1e9, max: 1e9 }),
      oneOf(["en", "."], ["en-IN", "."], ["de-CH", "."], ["de", ","], ["fr", ","], ["sv", ","]),
      async (cents, [locale, mark]) => {
        expect(parseNumber((cents / 100).toLocaleString(locale), mark)).toBe(cents / 100);
      },
    ));

  it("gives NaN or a finite number with the cell's digits", () =>
    holds(3000, scraps(..."0129.,-+ %$()'"), oneOf(".", ","), async (cell, mark) => {
      const value = parseNumber(cell, mark);
      const digits = Number(cell.replace(mark === "." ? /[^\d.]/g : /[^\d,]/g, "").replace(",", "."));
      expect(Number.isNaN(value) || Math.abs(value) === digits).toBe(true);
    }));
});

describe("the date parser", () => {
  const second = fc.integer({ min: 1e8, max: 2.4e9 });

  it("reads back what any locale writes", () => {
    const style = oneOf(
      ["en-US", "mdy", "short"],
      ["en-US", "mdy", "full"],
      ["en-GB", "dmy", "medium"],
      ["de", "dmy", "long"],
      ["fr", "dmy", "medium"],
      ["it", "dmy", "medium"],
      ["nl", "dmy", "long"],
      ["zh", "ymd", "long"],
      ["ja", "ymd", "short"],
    );
    return holds(500, second, style, async (seconds, [locale, order, dateStyle]) => {
      const text = new Date(seconds * 1000).toLocaleDateString(locale, { dateStyle, timeZone: "UTC" });
      expect(parseStamp(text, order), text).toBe(Math.floor(seconds / 86_400) * 864e5);
    });
  });

  it("reads back epochs in any unit", () =>
    holds(300, second, oneOf("", "000", "000000", "000000000"), async (seconds, zeros) => {
      const cell = `${seconds}${zeros}`;
      expect(numericStamps([cell]).parser()(cell)).toBe(seconds * 1000);
    }));

  it("gives the same for a cell of a column as for the cell alone", () => {
    const cell = fc
      .tuple(
        oneOf("2020-01-13", "20200113", "13/01/20", "109/1/13", "Jan 13 2020"),
        oneOf(" ", "T", ""),
        scraps("0", "09", "30", ":", " ", "pm", "Z", "+01"),
      )
      .map((parts) => parts.join("").trim());
    return holds(1000, fc.array(cell), oneOf(...DATE_CHOICES), async (cells, order) => {
      expect(cells.map(stampParser(order))).toEqual(cells.map((text) => parseStamp(text, order)));
    });
  });
});

const FORM = fc.record({
  separator: oneOf(",", ";", "\t", "|"),
  end: oneOf("\n", "\r\n", "\r", "\n\n"),
  quoted: fc.boolean(),
  reversed: fc.boolean(),
  title: oneOf([], ["Daily prices"], ["Index 2020", ""]),
  footer: oneOf([], ["", "Source: a vendor"]),
  header: oneOf(
    ["Date", "Open", "High", "Low", "Close"],
    ["日期", "开盘", "最高", "最低", "收盘"],
    ["f1", "f2", "f3", "f4", "f5"],
    [],
  ),
  locale: oneOf("en", "de", "fr"),
  date: oneOf(
    (b) => b.date,
    (b) => b.compact,
    (b) => `${b.d}.${b.m}.${b.y}`,
    (b) => `${+b.m}/${+b.d}/${b.y}`,
    (b) => `${b.month} ${b.d}, ${b.y}`,
    (b) => `${b.y}年${+b.m}月${+b.d}日`,
    (b) => `${b.serial}`,
    (b) => `${b.seconds}000`,
  ),
  encode: oneOf(
    Buffer.from,
    gzipSync,
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ),
});

function saved({ separator, end, quoted, reversed, title, footer, header, locale, date, encode }) {
  const rows = BARS.map((b) => [
    date(b),
    ...[b.open, b.high, b.low, b.close].map((x) => x.toLocaleString(locale)),
  ]);
  const lines = [header, ...(reversed ? rows.reverse() : rows)].map((cells) =>
    cells.map((cell) => (quoted || cell.includes(separator) ? `"${cell}"` : cell)).join(separator),
  );
  return encode([...title, ...lines, ...footer].join(end));
}

describe("the reader", () => {
  it("gives the same series however the file is saved", () =>
    holds(300, FORM, async (form) => {
      const series = await readSeries(saved(form));
      expect(series.dates).toEqual(DATES);
      expectClose(series.returns, RETURNS, 1e-11);
    }));

  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), oneOf("", ...'\n",;.-:09e% \0é')), {
    minLength: 1,
    maxLength: 4,
  });
  const mutated = (bytes, changes) =>
    changes.reduce((all, [place, cut, text]) => {
      const at = place % all.length;
      return Buffer.concat([all.subarray(0, at), Buffer.from(text), all.subarray(at + cut)]);
    }, Buffer.from(bytes));
  const ownError = (error) => {
    if (!(error instanceof TailriskError)) throw error;
  };

  it("gives a sound series or its own error for a damaged file", () => {
    const others = oneOf(
      workbook({ S: [["date", "close"], ...BARS.map((b) => [{ days: b.serial }, b.close])] }),
      file("code,time,price", (b) => `A,${b.date} 09:35,${b.open}\nA,${b.date} 09:40,${b.close}`),
      file("date,r,rv", (b) => `${b.date},${b.close - b.open},${b.high - b.low}`, BARS.slice(0, 3)),
    );
    return holds(800, fc.oneof(FORM.map(saved), others), edits, async (bytes, changes) => {
      const series = await readSeries(mutated(bytes, changes)).catch(ownError);
      if (!series) return;
      expect(series.dates).toEqual([...new Set(series.dates)].sort());
      for (const values of [series.returns, ...Object.values(series.measures ?? {})])
        expect(values.every(Number.isFinite)).toBe(true);
    });
  });

  it("gives finite values or its own error for a damaged forecast or trade file", () => {
    const text = file(
      "date,return,var,side,profit",
      (b) => `${b.date},-0.01,0.02,long,${b.open}`,
      BARS.slice(0, 4),
    );
    return holds(500, edits, async (changes) => {
      const forecasts = await readTable(mutated(text, changes)).then(readForecasts).catch(ownError);
      const trades = await readTrades(mutated(text, changes)).catch(ownError);
      const values = [...(forecasts?.returns ?? []), ...(trades?.trades.map(({ profit }) => profit) ?? [])];
      expect(values.every(Number.isFinite)).toBe(true);
    });
  });

  it.each([
    ["epochs", file("time,close", (b) => `${b.seconds + 60},${b.open}\n${b.seconds + 86_000},${b.close}`)],
    [
      "a workbook",
      workbook({
        S: [
          ["TIME", "PRICE"],
          ...BARS.flatMap((b) => [
            [{ days: b.serial + 0.01 }, b.open],
            [{ days: b.serial + 0.99 }, b.close],
          ]),
        ],
      }),
    ],
  ])("reads %s alike in any time zone and locale", (_, input) => {
    const run = (TZ, LANG) =>
      tailrisk(["measures", "-"], { input, env: { ...process.env, TZ, LANG, LC_ALL: LANG } });
    const plain = run("UTC", "C");
    expect(plain.stdout).toContain(DATES.at(-1));
    expect(run("Pacific/Kiritimati", "tr_TR.UTF-8")).toEqual(plain);
    expect(run("America/Los_Angeles", "de_DE.UTF-8")).toEqual(plain);
  });
});
