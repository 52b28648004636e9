import { describe, expect, it } from "vitest";
import { readSeries } from "../../src/index.js";
import { dayOf, isoDate } from "../../src/series/calendar.js";
import { expectClose, expectError } from "../support/expect.js";
import { DAYS, everyNthDay, readDays, walkOf } from "./made-up.js";

const textOf = (head, row, days = DAYS) => [...head, ...days.map(row)].join("\n");

function expectDays({ dates, returns }, days = DAYS) {
  expect(dates).toEqual(days.slice(1).map(({ date }) => date));
  expectClose(
    returns,
    days.slice(1).map(({ r }) => r),
    1e-9,
  );
}

const MONTHS = walkOf(
  120,
  0.8,
  1,
  Array.from({ length: 120 }, (_, i) => isoDate(Date.UTC(1960, i) / 864e5)),
);

describe("dates that count days", () => {
  const ORIGINS = {
    excel: "1899-12-30",
    r: "1970-01-01",
    stata: "1960-01-01",
    matlab: "-000001-12-31",
    python: "0000-12-31",
  };
  const counted = (origin, days) =>
    textOf(
      ["date,close"],
      ({ date, close }) => `${(Date.parse(date) - Date.parse(ORIGINS[origin])) / 864e5},${close}`,
      days,
    );

  it.each(Object.keys(ORIGINS))("are known for %s's by the weekends", async (origin) => {
    expectDays(await readSeries(counted(origin)));
  });

  it("are known by the months' first days too, and in an old spreadsheet", async () => {
    expectDays(await readSeries(counted("excel", MONTHS)), MONTHS);
  });

  it("need their origin in a market that never closes", async () => {
    const days = walkOf(100, 0.5, 1, everyNthDay(1, 100));
    await expectError(
      () => readSeries(counted("stata", days)),
      "AMBIGUOUS_INPUT",
      /--date-origin.*stata for 2001/,
    );
    expectDays(await readSeries(counted("stata", days), { dateOrigin: "stata" }), days);
  });
});

describe("a date in parts", () => {
  const parts = (date) => date.split("-").map(Number);

  it.each([
    ["year mon day close", ({ date, close }) => [...parts(date), close].join(" ")],
    ["Close,Day,Month,Year", ({ date, close }) => [close, ...parts(date).reverse()].join()],
    ["年,月,日,收盘价", ({ date, close }) => [...parts(date), close].join()],
    ["", ({ date, close }) => [...parts(date), close].join()],
    ["date,year,month,close", ({ date, close }) => [date, ...parts(date).slice(0, 2), close].join()],
  ])("is joined under %j", async (header, row) => expectDays(await readSeries(textOf([header], row))));

  it.each([
    ["year,month,close", ({ date, close }) => [...parts(date).slice(0, 2), close].join()],
    [",close", ({ date, close }) => `${date.slice(0, 7).replace("-", "")},${close}`],
    ["month,SPX", ({ date, close }) => `${date.slice(0, 7).replace("-", "")},${close}`],
  ])("may be a month, under %j", async (header, row) => {
    expectDays(await readSeries(textOf([header], row, MONTHS)), MONTHS);
  });

  it("leaves out a table of years below one of months", async () => {
    const months = textOf(
      [",close"],
      ({ date, close }) => `${date.slice(0, 7).replace("-", "")},${close}`,
      MONTHS,
    );
    expectDays(await readSeries(`${months}\n\nAnnual: January-December\n,close\n1960,5\n1961,6\n`), MONTHS);
  });

  it("gives bars their times", async () => {
    const bars = (stamp) =>
      DAYS.slice(0, 30).flatMap(({ date, close }) =>
        [5, 20, 35, 50].map((minute) => `${stamp(date, minute)},${close + (minute % 7)}`),
      );
    const read = (header, stamp) => readSeries([header, ...bars(stamp)].join("\n"));
    const whole = await read("time,price", (date, minute) => `${date} 09:${String(minute).padStart(2, "0")}`);
    const split = await read("date,hour,minute,second,price", (date, minute) => `${date},9,${minute},0`);
    expect(split.measures.rv).toEqual(whole.measures.rv);
  });
});

describe("around the table", () => {
  it.each([
    ["metadata", [",SERIES1", "Decimals,4", "Unit,USD", "Updated,2024-05-06"], /text above/],
    ["a live quote", ["date,close", "11:34,270.49"], /live quote.*line 2/],
    ["a dividend's row", ["date,close", "2015-01-02,0.24 Dividend"], /Dropped 1 row/],
  ])("%s under the header is passed over, with a note", async (_, head, note) => {
    const series = await readSeries(textOf(head, ({ date, close }) => `${date},${close}`));
    expectDays(series);
    expect(series.notes.join()).toMatch(note);
  });

  it("a misspelt first date is still an error", async () => {
    const text = textOf(["date,close", "2 Jna 2015,99"], ({ date, close }) => `${date},${close}`);
    await expectError(() => readSeries(text), "BAD_VALUE", /Line 2/);
  });
});

describe("a column's name", () => {
  it("may have a sentence after it", async () => {
    const header =
      "Close  Close price adjusted for splits.,Adj Close  Adjusted close price adjusted for splits and dividends.";
    expectDays(await readDays(header, ({ i, close }) => `${close + i},${close}`));
  });

  it("may be a lone value, beside row labels with gaps", async () => {
    expectDays(
      await readSeries(
        textOf(["None,code,date,value"], ({ i, date, close }) => `${9000 - 2 * i},X,${date},${close}`),
      ),
    );
  });

  it("may be one of Oxford-Man's", async () => {
    const { measures } = await readDays(
      "rv5,bv,rsv,close_price",
      ({ close }) => `0.00016,0.00015,0.0001,${close}`,
    );
    expectClose(
      ["rv", "bpv", "rsMinus", "rsPlus"].map((name) => measures[name][0]),
      [16e-5, 15e-5, 10e-5, 6e-5],
      1e-12,
    );
  });

  it.each(["Realized Volatility", "realized_vol", "sigma", "已实现波动率"])(
    "%s is no price, and no hint says so",
    async (name) => {
      const { message } = await readDays(name, ({ close }) => close / 1e4).catch((error) => error);
      expect(message).toMatch(/None of them looks like prices/);
    },
  );

  it("of a fund's value yields to its growth, and is never offered", async () => {
    const values = ({ i, close }) => `${close / (i < 100 ? 100 : 130)},${close / 100 + 0.2}`;
    const { returns } = await readDays(
      "单位净值,累计净值,日增长率",
      (day) => `${values(day)},${100 * day.simple}`,
    );
    expectClose(
      returns,
      DAYS.map(({ r }) => 100 * r),
      1e-9,
    );
    const { message } = await readDays("单位净值,累计净值", values).catch((error) => error);
    expect(message).toMatch(/payouts/);
    expect(message).not.toMatch(/close=/);
  });
});

it.each([
  ["all week", () => true, "2024-03-04"],
  ["until Friday", (hour) => hour % 168 < 120, "2024-03-05"],
])(
  "a market that trades %s from a Sunday evening has its first return on the right day",
  async (_, trades, first) => {
    const stamp = (hour) =>
      new Date((dayOf("2024-03-03") * 24 + 20 + hour) * 36e5).toISOString().slice(0, 16);
    const rows = walkOf(500)
      .filter(({ i }) => trades(i))
      .map(({ i, close }) => `${stamp(i)},${close}`);
    expect((await readSeries(["time,close", ...rows].join("\n"))).dates[0]).toBe(first);
  },
);
