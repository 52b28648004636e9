// Tables as pandas, R and terminals write them.
import { expect, it } from "vitest";
import { readInstruments, readSeries } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { expectBars } from "./container/files.js";
import { BARS, file, RETURNS, workbook } from "./samples.js";

const HOUR = 3_600_000;
const unadjusted = ({ close }, i) => (i < 10 ? 2 * close : close);

it.each(["Close (Adjusted)", "Adjusted Closing Price", "price_adjusted", "close_qfq", "收盘价(后复权)"])(
  "prefers %s to the close",
  (name) =>
    expectBars(file(`Date,Close,${name}`, (bar, i) => `${bar.date},${unadjusted(bar, i)},${bar.close}`)),
);

it.each([
  [-9, true],
  [-5.5, true],
  [-1, true],
  [0, false],
  [5, false],
  [21, false],
])("says whether days stamped %s hours from midnight in UTC may be a day early", async (hours, isEarly) => {
  for (const spell of [String, (stamp) => new Date(stamp).toISOString()]) {
    const text = file("date,close", (bar) => `${spell(Date.parse(bar.date) + hours * HOUR)},${bar.close}`);
    expect((await readSeries(text)).notes.join().includes("a day early")).toBe(isEarly);
    if (isEarly) await expectBars(text, { timeZone: "Asia/Tokyo" });
  }
});

it("reads a frame as pandas prints it", () =>
  expectBars(
    file("      Close  Adj Close\nDate", (bar, i) => `${bar.date}  ${unadjusted(bar, i)}  ${bar.close}`),
  ));

it("does not shift printed names onto a column of times", async () => {
  const row = ({ date, open, high, low, close }) =>
    `${date} 00:00:00-05:00 ${open} ${high} ${low} ${close} 0.0`;
  await expectBars(file("Open High Low Close Stock Splits\nDate", row));
});

const both = ({ date, close }) => `${date},${3 + 1 / close},${close}`;

it.each([
  ["R's write.table", file('"AAPL" "KO"', (bar) => both(bar).replaceAll(",", " "))],
  ["a row of codes", file("Code,AAPL,KO", both)],
  ["a row of names and a row of codes", file(",收盘价,收盘价\n,苹果,可口可乐\n日期,AAPL,KO", both)],
  [
    "a stacked frame",
    file("Date,level_1,0", ({ date, close }) => `${date},AAPL,${1 / close}\n${date},KO,${close}`),
  ],
])("finds the instruments of %s", async (_, text) => {
  const prices = await readInstruments(text);
  expect(Object.keys(prices)).toEqual(["AAPL", "KO"]);
  expectClose(prices.KO.returns, RETURNS, 1e-11);
});

it("gives a label that is merged down a column to each of its rows", async () => {
  const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const rowsOf = (name) =>
    BARS.map(
      ({ date, close }, i) => `<row>${i ? "<c/>" : text(name)}${text(date)}<c><v>${close}</v></c></row>`,
    ).join("");
  const { length } = BARS;
  const merged = `<mergeCell ref="A2:A${length + 1}"/><mergeCell ref="A${length + 2}:A${2 * length + 1}"/>`;
  const sheet = `<worksheet><sheetData><row>${["Ticker", "Date", "Close"].map(text).join("")}</row>${rowsOf("AAPL")}${rowsOf("KO")}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  await expectBars(workbook({ Prices: [] }, { parts: { "xl/worksheets/0.xml": sheet } }), {
    instrument: "KO",
  });
});
