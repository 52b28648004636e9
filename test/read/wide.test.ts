import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readInstruments, readSeries } from "../../src/index.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { expectClose, expectError } from "../support/expect.js";
import { csvColumns, describeShared, sharedPath } from "../support/shared.js";
import { codesOf, walkOf } from "./made-up.js";

const WALKS = [1, 2, 3].map((seed) => walkOf(260, 0.3, seed));
const returnsOf = (k, from = 1) => WALKS[k].slice(from).map(({ r }) => r);

/** A table with these header rows, and these cells after each date. */
const tableOf = (header, cells) =>
  [
    ...header,
    ...WALKS[0].map(({ date }, i) =>
      [
        date,
        ...cells(
          WALKS.map((walk) => walk[i]),
          i,
        ),
      ].join(),
    ),
  ].join("\n");

const closes = (days) => days.map(({ close }) => close);
const bar = ({ close }) => [close, close * 1.01, close * 0.98, 1000];
const byInstrument = (days) => days.slice(0, 2).flatMap(bar);
const byField = (days) => [0, 1, 2, 3].flatMap((field) => days.slice(0, 2).map((day) => bar(day)[field]));
const FIELDS = ["Close", "High", "Low", "Volume"];
const names = (name) =>
  `Date,${["AA", "BRK.B"].flatMap((ticker) => FIELDS.map((field) => name(ticker, field)))}`;

describe("a table with a group of columns for each instrument", () => {
  it.each([
    [
      "fields over tickers",
      [
        "Price,Close,Close,High,High,Low,Low,Volume,Volume",
        "Ticker,AA,BRK.B,AA,BRK.B,AA,BRK.B,AA,BRK.B",
        "Date,,,,,,,,",
      ],
      byField,
    ],
    [
      "tickers over fields",
      ["Ticker,AA,AA,AA,AA,BRK.B,BRK.B,BRK.B,BRK.B", `Price,${FIELDS},${FIELDS}`, "Date,,,,,,,,"],
      byInstrument,
    ],
    ["merged tickers", [",AA,,,,BRK.B,,,", `Date,${FIELDS},${FIELDS}`], byInstrument],
    ["merged fields", [",Close,,High,,Low,,Volume,", ",AA,BRK.B,AA,BRK.B,AA,BRK.B,AA,BRK.B"], byField],
    ["tickers before fields", [names((ticker, field) => `${ticker}.${field}`)], byInstrument],
    ["fields before tickers", [names((ticker, field) => `${field}_${ticker}`)], byInstrument],
    ["tuples", [names((ticker, field) => `"('${field}', '${ticker}')"`)], byInstrument],
  ])("is read with %s", async (_, header, cells) => {
    const text = tableOf(header, cells);
    const all = await readInstruments(text);
    expect(Object.keys(all)).toEqual(["AA", "BRK.B"]);
    expectClose(all.AA.returns, returnsOf(0), 1e-9);
    const second = await readSeries(text, { instrument: "brk.b" });
    expectClose(second.returns, returnsOf(1), 1e-9);
    expectClose(second.measures.range[0], Math.log(1.01 / 0.98) ** 2 / (4 * Math.LN2), 1e-9);
    await expectError(
      () => readSeries(text),
      "AMBIGUOUS_INPUT",
      /2 instruments.*"AA", "BRK.B".*--instrument/,
    );
  });

  it("takes each instrument's own dates", async () => {
    const text = tableOf(["AA US,,BB US,", "Date,PX_LAST,Date,PX_LAST"], ([a], i) => [
      a.close,
      WALKS[1][i + 9]?.date,
      WALKS[1][i + 9]?.close,
    ]);
    const { dates, returns } = (await readInstruments(text))["BB US"];
    expect(dates[0]).toBe(WALKS[1][10].date);
    expectClose(returns, returnsOf(1, 10), 1e-9);
  });

  it.each([
    [",浦发银行,平安银行", ",600000.SH,000001.SZ"],
    [",600000.SH,000001.SZ", ",浦发银行,平安银行"],
  ])("knows instruments by their codes, under the rows %j and %j", async (...rows) => {
    const all = await readInstruments(
      tableOf([...rows, "日期,收盘价,收盘价"], (days) => closes(days).slice(0, 2)),
    );
    expect(Object.keys(all).sort()).toEqual(["000001.SZ", "600000.SH"]);
    expectClose(all["000001.SZ"].returns, returnsOf(1), 1e-9);
  });

  it("finds a lone instrument by its name, or without it", async () => {
    const text = tableOf(["Price,Close,High,Low,Volume", "Ticker,AA,AA,AA,AA", "Date,,,,"], ([day]) =>
      bar(day),
    );
    for (const options of [{}, { instrument: "AA" }])
      expectClose((await readSeries(text, options)).returns, returnsOf(0), 1e-9);
    await expectError(() => readSeries(text, { instrument: "AB" }), "BAD_OPTION", /nearest: "AA"/);
  });
});

describe("a table with a column for each instrument", () => {
  it.each([
    [["date,AAPL,MSFT,IBM"], ["AAPL", "MSFT", "IBM"]],
    [
      ["Ticker,AAPL,MSFT,IBM", "Date,,,"],
      ["AAPL", "MSFT", "IBM"],
    ],
    [[",600000,000001,300750"], ["600000", "000001", "300750"]],
    [["日期,浦发银行,平安银行,贵州茅台"], ["浦发银行", "平安银行", "贵州茅台"]],
    [["Date,Volkswagen,Lowe's,__proto__"], ["Volkswagen", "Lowe's", "__proto__"]],
    [
      [",收盘价,收盘价,收盘价", "日期,600000.SH,000001.SZ,300750.SZ"],
      ["600000.SH", "000001.SZ", "300750.SZ"],
    ],
  ])("is read under %j", async (header, expected) => {
    const all = await readInstruments(tableOf(header, closes));
    expect(Object.keys(all).sort()).toEqual(expected.toSorted());
    for (const [k, name] of expected.entries()) expectClose(all[name].returns, returnsOf(k), 1e-9);
  });

  it("takes no ticker for a field", async () => {
    const text = tableOf(["date,C,V,LOW,R,JPM,GS"], (days) => [...closes(days), ...closes(days)]);
    await expectError(() => readSeries(text), "AMBIGUOUS_INPUT", /--instrument/);
    const all = await readInstruments(text);
    for (const [k, name] of ["C", "V", "LOW", "R"].entries())
      expectClose(all[name].returns, returnsOf(k % 3), 1e-9);
  });

  it("starts each instrument at its first price, and names those that have none", async () => {
    const text = tableOf(["date,OLD,NEW,GONE"], ([a, b], i) => [a.close, i < 220 ? "" : b.close, "N/A"]);
    const all = await readInstruments(text);
    expect(Object.keys(all)).toEqual(["OLD", "NEW"]);
    expectClose(all.NEW.returns, returnsOf(1, 221), 1e-9);
    expect(all.OLD.notes.at(-1)).toMatch(/Left out 1 instrument.*"GONE"/);
  });

  it("names the instrument and the line of a bad cell, which harms no other", async () => {
    const text = tableOf(["date,AA,BB"], ([a, b], i) => [a.close, i === 250 ? "oops" : b.close]);
    await expectError(() => readInstruments(text), "BAD_VALUE", /"BB": Line 252 has "oops"/);
    expectClose((await readSeries(text, { instrument: "AA" })).returns, returnsOf(0), 1e-9);
  });

  it("reads returns, and offers no rate among them for prices", async () => {
    const text = tableOf([",Mkt-RF,SMB,RF"], ([a, b], i) => [
      100 * a.r,
      100 * b.r,
      0.01 + 0.001 * ((i >> 4) % 3),
    ]);
    const { unit, returns } = await readSeries(text, { instrument: "SMB" });
    expect(unit).toBe("percent");
    expectClose(
      returns,
      returnsOf(1, 0).map((r) => 100 * r),
      1e-9,
    );
    const { message } = await readSeries(text).catch((error) => error);
    expect(message).toMatch(/return=2 for "Mkt-RF", --columns return=3 for "SMB"\)/);
    expect(message).not.toMatch(/close=/);
    expect(codesOf(await readSeries(text, { instrument: "RF" }))).toContain("NOT_RETURNS");
  });

  it("still knows a yield by its name", async () => {
    const text = tableOf(["DATE,SP500,DGS10"], ([a, b]) => [a.close, (b.close / 30).toFixed(2)]);
    expect(codesOf(await readSeries(text, { instrument: "DGS10" }))).toEqual(["LOOKS_LIKE_RATE"]);
  });

  it("is no table of one instrument's fields", async () => {
    for (const header of ["date,close,vwap,x", "date,单位净值,累计净值,x"])
      await expectError(() => readInstruments(tableOf([header], closes)), "BAD_FILE", /readSeries/);
  });

  it("is a batch's input", () => {
    const cwd = scratchFolder({ "wide.csv": tableOf(["date,AA,BB,CC"], closes) });
    const { status } = tailrisk(
      ["batch", "wide.csv", "--out", "out", "--models", "pooled", "--levels", "0.99", "--workers", "1"],
      { cwd },
    );
    expect([status, csvColumns(join(cwd, "out/summary.csv")).instrument]).toEqual([0, ["AA", "BB", "CC"]]);
  });
});

it("readInstruments reads a long table too", async () => {
  const rows = WALKS.flatMap((walk, k) => walk.map(({ date, close }) => `S${k},${date},${close}`));
  const all = await readInstruments(["symbol,date,close", ...rows].join("\n"));
  for (const k of WALKS.keys()) expectClose(all[`S${k}`].returns, returnsOf(k), 1e-9);
});

describeShared("a real wide table", () => {
  it("gives every currency that the ECB still quotes", async () => {
    const all = await readInstruments(readFileSync(sharedPath("data/layouts/ecb_wide.csv")));
    expect([Object.keys(all).length, all.JPY.close.at(-1)]).toEqual([30, 163.36]);
  });
});
