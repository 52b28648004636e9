import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readSeries } from "../../src/read/read-series.js";
import { expectClose, expectError } from "../support/expect.js";
import { csvColumns, SP500_PATH } from "../support/shared.js";

const DATES = ["2020-01-13", "2020-01-14", "2020-01-15", "2020-01-16"];
const CLOSES = [1000.5, 1010.25, 990.75, 1005.5];
const RETURNS = CLOSES.slice(1).map((close, i) => Math.log(close / CLOSES[i]));

const file = (header, row, end = "\n") => [header, ...DATES.map((date, i) => row(date, CLOSES[i]))].join(end);
const CLEAN = file("date,close", (date, close) => `${date},${close}`);
const ROWS = CLEAN.slice("date,close\n".length);
const bytes = (hex, text) => Buffer.concat([Buffer.from(hex, "hex"), Buffer.from(text)]);
const redated = (spell) => file("date,close", (date, close) => `${spell(...date.split("-"))},${close}`);
const grouped = (close, locale) => close.toLocaleString(locale);

describe("readSeries gives the clean file's returns for", () => {
  it.each([
    ["plain text", CLEAN],
    ["a byte order mark", bytes("efbbbf", CLEAN)],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["GBK", bytes("c8d5c6da2ccad5c5ccbcdb0a", ROWS)],
    ["Big5", bytes("a4e9b4c12ca6acbd4cbbf90a", ROWS)],
    ["gzip", gzipSync(CLEAN)],
    ["Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
    ["carriage returns", CLEAN.replaceAll("\n", "\r")],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["bars", CLEAN.replaceAll(",", "|")],
    ["spaces", CLEAN.replaceAll(",", "   ")],
    ["decimal commas", file("Datum;Close", (date, close) => `${date};${grouped(close, "de")}`)],
    ["quoted thousands", file('"Date","Price"', (date, close) => `"${date}","$${grouped(close, "en")}"`)],
    ["a quoted line break", file("note,date,x,close", (date, close) => `"a\n""b"", c",${date},,${close}`)],
    ["a title, empty rows and a footer", `Prices\n\n${CLEAN.replace("\n", "\n,\n")}\n\nSource: a vendor\n`],
    ["a dated banner", `Exported,2020-02-01\n${CLEAN}`],
    ["a header of three rows", `Price,Close\nTicker,^X\nDate,\n${ROWS}`],
    ["no header", ROWS],
    ["an oddly named date column", `index,close\n${ROWS}`],
    ["newest first", `date,close\n${ROWS.split("\n").reverse().join("\n")}`],
    ["an adjusted close", file("Date,Close,Adj Close", (date, close) => `${date},7,${close}`)],
    ["a previous close", file("date,pre_close,close", (date, close) => `${date},7,${close}`)],
    ["compact dates", redated((y, m, d) => y + m + d)],
    ["Chinese dates", redated((y, m, d) => `${y}年${+m}月${d}日`)],
    ["day first", redated((y, m, d) => `${d}.${m}.${y}`)],
    ["month first", redated((y, m, d) => `${+m}/${d}/${y}`)],
    ["month names", redated((y, _, d) => `"Jan ${d}, ${y}"`)],
    ["two-digit years", redated((_, __, d) => `${d}-Jan-20`)],
    ["a time and an offset", redated((y, m, d) => `${y}-${m}-${d}T23:00:00-05:00`)],
  ])("%s", async (_, input) => {
    const series = await readSeries(input);
    expect(series.dates).toEqual(DATES.slice(1));
    expectClose(series.returns, RETURNS, 1e-12);
  });
});

describe("readSeries", () => {
  it("reads the S&P 500 file and says first what it read", async () => {
    const { date, adjclose } = csvColumns(SP500_PATH);
    const series = await readSeries(readFileSync(SP500_PATH));
    expect(series.dates).toEqual(date.slice(1));
    expectClose(
      series.returns.reduce((a, b) => a + b),
      Math.log(adjclose.at(-1) / adjclose[0]),
      1e-10,
    );
    expect(series.notes[0]).toMatch(
      /^Read 5,105 rows of prices, 2000-01-03 to 2020-04-17: .*close from "adjclose"/,
    );
  });

  it("drops and counts a row without a close", async () => {
    const series = await readSeries(CLEAN.replace("1010.25", "null"));
    expectClose(series.returns, [RETURNS[0] + RETURNS[1], RETURNS[2]], 1e-12);
    expect(series.notes).toContain('Dropped 1 row with no value in "close" (line 3).');
  });

  it("keeps returns in their own unit, guessed unless given", async () => {
    expect(await readSeries("r\n0.01\n-0.02\n0.005")).toMatchObject({
      unit: "fraction",
      frequency: "undated",
    });
    const percent = await readSeries("r\n1\n-2\n0.5");
    expect([percent.unit, ...percent.returns]).toEqual(["percent", 1, -2, 0.5]);
    expect(percent.notes.join()).toMatch(/to be percent/);
    expect((await readSeries("r\n1\n-2\n0.5", { unit: "fraction" })).unit).toBe("fraction");
  });

  it("needs an option to choose among unnamed columns", async () => {
    const text = "1.5\t-0.5\n-1\t0.25\n2\t1\n";
    await expectError(() => readSeries(text), "AMBIGUOUS_INPUT", /--columns return=/);
    expect([...(await readSeries(text, { columns: { return: 2 } })).returns]).toEqual([-0.5, 0.25, 1]);
  });

  it("reads realized measures alone, or beside closes", async () => {
    const alone = await readSeries(file("date,RV,RVp", (date) => `${date},0.5,0.25`));
    expect([alone.returns.length, alone.unit, alone.measures.rsPlus[0]]).toEqual([0, "percent", 0.25]);
    const beside = await readSeries(
      file("date,close,rv", (date, close) => `${date},${close},${date.slice(8)}e-5`),
    );
    expect([...beside.measures.rv]).toEqual([14e-5, 15e-5, 16e-5]);
  });

  it("converts percent measures beside closes, and notes an rq on another scale", async () => {
    const series = await readSeries(file("date,close,rv,rq", (date, close) => `${date},${close},2,0.001`));
    expectClose([series.measures.rv[0], series.measures.rq[0]], [2e-4, 1e-11], 1e-12);
    expect(series.notes.join()).toMatch(/rq is too small.*Converted/);
  });

  it("counts lines through a long file", async () => {
    const rows = Array.from({ length: 30_000 }, (_, i) => `${i % 2 ? "-" : ""}0.01,x`);
    rows[25_000] = "0.01";
    await expectError(
      () => readSeries(Buffer.from(`r,tag\r\n\r\n${rows.join("\r\n")}`)),
      "BAD_FILE",
      /Line 25003 /,
    );
  });

  it("prints what the manual's example says", async () => {
    const page = readFileSync(new URL("../../docs/input-files.md", import.meta.url), "utf8");
    const { notes } = await readSeries(JSON.parse(/readSeries\((".*")\)/.exec(page)[1]));
    expect(notes.slice(0, 2)).toEqual([...page.matchAll(/; \/\/ (.*)/g)].map((match) => match[1]));
  });

  it("joins a date and a time column into bars, and passes on the bar options", async () => {
    const text = file("date,time,price", (date, close) => `${date},9:35,1000\n${date},9:40,${close}`);
    const { measures } = await readSeries(text);
    expectClose(measures.rv[0], Math.log(1010.25 / 1000) ** 2, 1e-10);
    expect((await readSeries(text, { overnight: true })).measures.rv[0]).not.toBe(measures.rv[0]);
  });

  it("moves stamps with an offset to the clock of timeZone", async () => {
    const series = await readSeries(
      redated((y, m, d) => `${y}-${m}-${d}T23:00Z`),
      { timeZone: "Asia/Shanghai" },
    );
    expect(series.dates).toEqual(["2020-01-15", "2020-01-16", "2020-01-17"]);
  });

  it("asks for dateOrder where the whole column leaves it open", async () => {
    const text = "date,close\n01/01/2020,1\n01/02/2020,1.1\n01/03/2020,1.2";
    await expectError(() => readSeries(text), "AMBIGUOUS_INPUT", /--date-order.*dmy or mdy/);
    expect((await readSeries(text, { dateOrder: "dmy" })).dates).toEqual(["2020-02-01", "2020-03-01"]);
  });
});

describe("readSeries refuses, by the file's own line,", () => {
  const edited = (from, to) => `Title\n\n${CLEAN.replace(from, to)}`;
  it.each([
    ["a close below zero", edited("990.75", "-3"), "BAD_VALUE", /Line 6 has a close of -3/],
    ["text for a number", edited("990.75", "0x10"), "BAD_VALUE", /Line 6 has "0x10"/],
    ["a date that does not exist", edited("01-15", "02-30"), "BAD_VALUE", /Line 6 has "2020-02-30"/],
    ["a bad date in the first row", edited("01-13", "13-13"), "BAD_VALUE", /Line 4/],
    ["a bad date where a header could be", ROWS.replace("01-13", "13-13"), "BAD_VALUE", /Line 1/],
    ["two closes for a date", edited("01-16", "01-14"), "BAD_VALUE", /Lines 5 and 7/],
    ["a short row", edited(",990.75", ""), "BAD_FILE", /Line 6 has 1 cell/],
    ["a long row", edited("1010.25", "1,010.25"), "BAD_FILE", /Line 5 has 3 cells/],
    ["an unclosed quote", edited("990.75", '"990.75'), "BAD_FILE", /line 6/],
    ["text after a quote", edited("990.75", '"99"0.75'), "BAD_FILE", /Line 6/],
    ["text amid the rows", edited("\n2020-01-15", "\nPage two\n2020-01-15"), "BAD_FILE", /Line 6/],
    [
      "two instruments",
      file("date,symbol,close", (d, c) => `${d},${c > 1000 ? "A" : "B"},${c}`),
      "AMBIGUOUS_INPUT",
      /2 instruments in "symbol": "A", "B".*--instrument/,
    ],
    [
      "a previous close alone",
      `date,prev close\n${ROWS}`,
      "AMBIGUOUS_INPUT",
      /None of them looks like prices/,
    ],
    ["two closes", file("date,close,close", (d, c) => `${d},${c},7`), "AMBIGUOUS_INPUT", /Columns 2, 3/],
    ["an empty file", "", "BAD_FILE", /empty/],
    ["a file's name", "prices.csv", "BAD_FILE", /not the name/],
    ["half a workbook", bytes("504b0304", ""), "BAD_FILE", /workbook/],
    ["half a gzip", gzipSync(CLEAN).subarray(0, 30), "BAD_FILE", /gzip/],
  ])("%s", (_, input, code, message) => expectError(() => readSeries(input), code, message));
});

describe("readSeries refuses the option", () => {
  it.each([
    [{ colums: {} }, "UNKNOWN_OPTION", /"columns"/],
    [{ columns: { close: "clse" } }, "BAD_OPTION", /nearest: "close"/],
    [{ columns: { close: 3 } }, "BAD_OPTION", /from 1 to 2/],
    [{ encoding: "klingon" }, "BAD_OPTION", /utf-8/],
    [{ timeZone: "Mars" }, "BAD_OPTION", /IANA/],
  ])("%j", (options, code, message) => expectError(() => readSeries(CLEAN, options), code, message));
});
