import { describe, expect, it } from "vitest";
import { forecast, seriesFromBars, seriesFromReturns, simulateBars } from "../../../src/index.js";
import { readSeries } from "../../../src/read/read-series.js";
import { expectError } from "../../support/expect.js";
import { BARS, RETURNS } from "../samples.js";
import { CSV, each, expectBars } from "./files.js";

const record = ({ date, open, high, low, close, volume }) => ({ date, open, high, low, close, volume });
const other = (b) => ({ ...record(b), close: b.open });
const values = (b) => [b.open, b.high, b.low, b.close];
const NAMES = ["Open", "High", "Low", "Close"];
const ms = (b) => b.seconds * 1000;
const filed = (key, value) => Object.fromEntries(each((b) => [key(b), value(b)]));
const byDate = (value) => filed((b) => b.date, value);
const lists = (close = "close") => ({
  open: each("open"),
  high: each("high"),
  low: each("low"),
  close: each(close),
});
const chart = (symbol, zone, hours, close) => ({
  meta: {
    symbol,
    exchangeTimezoneName: zone,
    timezone: "EST",
    validRanges: ["1d", "5d"],
    currentTradingPeriod: { regular: { start: 1_582_295_400, end: 1_582_318_800 } },
  },
  timestamp: each((b) => b.seconds + hours * 3600),
  events: {
    dividends: {
      1579098600: { amount: 0.5, date: 1_579_098_600 },
      1581098600: { amount: 0.5, date: 1_581_098_600 },
    },
  },
  indicators: {
    quote: [{ volume: each((b) => b.volume * 1e4), ...lists("open") }],
    adjclose: [{ adjclose: each(close) }],
  },
});

describe("JSON is read as", () => {
  it.each([
    ["records", each(record)],
    [
      "records with nested values",
      {
        candles: each((b) => ({
          time: `${b.date}T00:00:00.000000000Z`,
          tags: [1, 2],
          mid: { o: `${b.open}`, c: `${b.close}` },
        })),
      },
    ],
    ["rows under a row of names", [["Date", ...NAMES], ...each((b) => [b.date, ...values(b)])]],
    ["columns", { s: "ok", t: each("seconds"), o: each("open"), c: each("close") }],
    ["columns named in the plural", { dates: each("date"), opens: each("open"), closes: each("close") }],
    ["values by date", { bpi: byDate((b) => b.close), disclaimer: "None" }],
    ["pandas' split", { columns: NAMES, index: each(ms), data: each(values) }],
    ["pandas' split of one column", { name: "Close", index: each(ms), data: each("close") }],
    ["pandas' columns", { Open: filed(ms, (b) => b.open), Close: filed(ms, (b) => b.close) }],
    [
      "pandas' columns by row number",
      {
        Date: filed((b) => b.i, ms),
        Close: filed(
          (b) => b.i,
          (b) => b.close,
        ),
      },
    ],
    ["pandas' index", filed(ms, (b) => ({ Open: b.open, Close: b.close }))],
    [
      "pandas' table",
      {
        schema: {
          fields: [
            { name: "date", type: "datetime" },
            { name: "close", type: "number" },
          ],
          primaryKey: ["date"],
        },
        data: each(({ date, close }) => ({ date, close })),
      },
    ],
    ["pandas' values", each((b) => [ms(b), ...values(b)])],
    ["Yahoo's chart", { chart: { result: [chart("KO", "America/New_York", 14.5, "close")], error: null } }],
    [
      "Yahoo's chart of a market that opens before midnight in UTC",
      { chart: { result: [chart("BHP.AX", "Australia/Sydney", -1, "close")] } },
    ],
    [
      "Alpha Vantage's",
      {
        "Meta Data": { "1. Information": "Daily Prices" },
        "Time Series (Daily)": byDate((b) => ({ "1. open": `${b.open}`, "4. close": `${b.close}` })),
      },
    ],
    [
      "Binance's klines",
      each((b) => [
        ms(b),
        ...values(b).map(String),
        `${b.volume}`,
        ms(b) + 86_399_999,
        `${b.volume * b.close}`,
        30 + b.i,
        "1.5",
        "2.5",
        "0",
      ]),
    ],
    [
      "Tushare's",
      {
        code: 0,
        msg: "",
        data: {
          fields: ["ts_code", "trade_date", "close", "open"],
          items: each((b) => ["000001.SZ", b.compact, b.close, b.open]).reverse(),
        },
      },
    ],
    [
      "Nasdaq's dataset",
      {
        dataset: {
          name: "A share",
          column_names: ["Date", "Open", "Close"],
          data: each((b) => [b.date, b.open, b.close]),
        },
      },
    ],
    [
      "Nasdaq's datatable",
      {
        datatable: {
          data: each((b) => [b.date, b.close, b.open]),
          columns: ["date", "close", "open"].map((name) => ({ name, type: "text" })),
        },
      },
    ],
    [
      "Polygon's",
      {
        ticker: "KO",
        results: each((b) => ({
          v: b.volume,
          vw: b.open,
          o: b.open,
          c: b.close,
          h: b.high,
          l: b.low,
          t: ms(b) + 5 * 36e5,
          n: 7,
        })),
      },
    ],
    [
      "Eastmoney's klines",
      {
        rc: 0,
        data: {
          code: "600519",
          klines: each((b) => `${b.date},${b.open},${b.close},${b.high},${b.low},${b.volume}`),
        },
      },
    ],
    [
      "CoinGecko's pairs",
      {
        prices: each((b) => [ms(b), b.close]),
        market_caps: each((b) => [ms(b), b.open * 1e9]),
        total_volumes: each((b) => [ms(b), b.volume]),
      },
    ],
    [
      "records of which one holds a table",
      each(record).with(4, { ...record(BARS[4]), payouts: [{ date: "2020-01-17", price: 3 }] }),
    ],
    ["pages", [each(record).slice(0, 20), each(record).slice(20)].map((results) => ({ results }))],
    ["records by year", { 2019: each(record).slice(0, 20), 2020: each(record).slice(20) }],
  ])("%s", (_, value) => expectBars(JSON.stringify(value, null, 1)));

  it.each([
    ["JSON Lines", each((b) => `${JSON.stringify(record(b))}\r\n`).join("")],
    ["a script's call", `jQuery1_2(${JSON.stringify({ data: each(record) })});`],
    [
      "Python's, with NaN",
      JSON.stringify(each((b) => ({ ...record(b), note: 'a "NaN" ]', volume: null }))).replaceAll(
        "null",
        "NaN",
      ),
    ],
    ["UTF-16", Buffer.from(`\ufeff${JSON.stringify(each(record))}`, "utf16le")],
    ["no JSON, where a title has brackets", `[2020 data]\n${CSV}`],
  ])("%s", (_, input) => expectBars(input));

  it("daily pairs, without the live quote that repeats the last day", async () => {
    const prices = [...each((b) => [ms(b), b.close]), [ms(BARS.at(-1)) + 5e7, 1234]];
    const { notes } = await expectBars(JSON.stringify({ prices, total_volumes: prices }));
    expect(notes.join()).toMatch(/Left out the last row, a live quote/);
  });

  it("a bare list of returns", async () => {
    expect([...(await readSeries(JSON.stringify(RETURNS))).returns]).toEqual(RETURNS);
  });

  it("its largest table, and names the other", async () => {
    const dividends = each((b) => ({ date: b.date, amount: 1 })).slice(0, 3);
    const { notes } = await expectBars(JSON.stringify({ dividends, history: { days: each(record) } }));
    expect(notes).toContain('Read only the table "history.days" of the JSON, and not "dividends".');
  });
});

describe("JSON of several instruments is read from", () => {
  it.each([
    ["records by ticker", { bars: { B: each(other).slice(3), A: each(record) }, next: null }],
    [
      "columns by ticker",
      { B: { date: each("date"), ...lists("open") }, A: { date: each("date"), ...lists() } },
    ],
    ["dates by ticker", { B: byDate((b) => ({ close: b.open })), A: byDate((b) => ({ close: b.close })) }],
    [
      "tickers by date",
      byDate((b) => ({ B: { open: b.close, close: b.open }, A: { open: b.open, close: b.close } })),
    ],
    [
      "records by date",
      byDate((b) => [
        { symbol: "B", close: b.open },
        { symbol: "A", close: b.close },
      ]),
    ],
    [
      "a list of groups",
      [
        { symbol: "B", historical: each(other) },
        { symbol: "A", historical: each(record) },
      ],
    ],
    [
      "a list of charts",
      { result: [chart("B", "America/New_York", 15, "open"), chart("A", "America/New_York", 15, "close")] },
    ],
    [
      "pairs of unequal length",
      { B: each((b) => [b.date, b.open]).slice(5), A: each((b) => [b.date, b.close]) },
    ],
    [
      "pandas' tuples",
      { "('Close', 'B')": filed(ms, (b) => b.open), "('Close', 'A')": filed(ms, (b) => b.close) },
    ],
    [
      "pandas' split with two levels",
      {
        columns: [
          ["B", "Close"],
          ["A", "Close"],
        ],
        index: each(ms),
        data: each((b) => [b.open, b.close]),
      },
    ],
  ])("%s", async (_, value) => {
    await expectBars(JSON.stringify(value), { instrument: "A" });
    await expectError(() => readSeries(JSON.stringify(value)), "AMBIGUOUS_INPUT", /"B"/);
  });
});

describe("a stored series keeps", () => {
  const bars = seriesFromBars(simulateBars({ days: 120 }));

  it("its dates, returns and measures, alone or in a study", async () => {
    for (const stored of [bars, { formatVersion: 1, series: structuredClone(bars) }]) {
      const read = await readSeries(JSON.stringify(stored));
      expect([read.dates, read.returns, read.measures, read.unit]).toEqual([
        bars.dates,
        bars.returns,
        bars.measures,
        "fraction",
      ]);
    }
  });

  it.each(["fraction", "percent", "money"])("the unit %s, and its lack of dates", async (unit) => {
    const read = await readSeries(
      JSON.stringify(seriesFromReturns({ returns: RETURNS.map((r) => 10 * r), unit })),
    );
    expect([read.unit, read.frequency, [...read.returns]]).toEqual([
      unit,
      "undated",
      RETURNS.map((r) => 10 * r),
    ]);
  });

  it("its forecast, where its last day was cut short", async () => {
    const cut = { ...bars, unfinished: bars.dates.at(-1) };
    const risk = (series) => forecast(series, { model: "garch+normal" })[0].valueAtRisk;
    const read = await readSeries(JSON.stringify(cut));
    expect([read.dates.at(-1), risk(read)]).toEqual([bars.dates.at(-2), risk(cut)]);
  });
});

describe("JSON is refused", () => {
  it.each([
    [{ "Error Message": "Invalid API call." }, /says "Invalid API call."/],
    [{ Information: "The limit is 25 requests a day." }, /25 requests a day/],
    [
      { chart: { result: null, error: { code: "Not Found", description: "No data found" } } },
      /Not Found; No data found/,
    ],
    [{ code: 40_203, msg: "没有权限", data: { fields: ["trade_date", "close"], items: [] } }, /没有权限/],
    [
      {
        errors: [
          { code: 401, title: "Bad key" },
          { code: 429, title: "Too many" },
        ],
      },
      /Bad key; Too many/,
    ],
    [{ s: "no_data" }, /It is \{"s":"no_data"\}/],
    [[], /no table/],
  ])("with the words of the reply %j", (reply, message) =>
    expectError(() => readSeries(JSON.stringify(reply)), "BAD_FILE", message),
  );

  const lines = each((b) => JSON.stringify(record(b)));
  it.each([
    ["if cut short", JSON.stringify(each(record)).slice(0, -40), "BAD_FILE", /JSON .* cut short/],
    ["by its line if a line is damaged", lines.with(6, '{"date" 1}').join("\n"), "BAD_FILE", /line 7 /],
    ["by its line if the last is cut", lines.join("\n").slice(0, -5), "BAD_FILE", /line 30 /],
    [
      "by its record for a bad value",
      lines.with(6, lines[6].replace(/"close":[^,]+/, '"close":"x"')).join("\n"),
      "BAD_VALUE",
      /Line 7 has "x"/,
    ],
    [
      "if columns differ in length",
      JSON.stringify({ date: each("date").slice(1), close: each("close") }),
      "BAD_FILE",
      /"date" has 29 values, and "close" has 30/,
    ],
  ])("%s", (_, input, code, message) => expectError(() => readSeries(input), code, message));
});
