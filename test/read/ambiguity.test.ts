import { describe, expect, it } from "vitest";
import { readSeries } from "../../src/read/read-series.js";
import { expectClose, expectError } from "../support/expect.js";
import { BARS, DATES, file, RETURNS, workbook } from "./samples.js";

const SHEET = [["date", "close"], ...BARS.map((b) => [{ days: b.serial }, b.close])];

describe("readSeries", () => {
  it("reads prices without dates as oldest first, and says so", async () => {
    const series = await readSeries(file('"","x"', (b) => `"${b.i + 1}",${b.close}`));
    expectClose(series.returns, RETURNS, 1e-11);
    expect([series.frequency, series.notes.join()]).toEqual([
      "undated",
      expect.stringMatching(/oldest first/),
    ]);
  });

  it("reads epochs in UTC, or in timeZone", async () => {
    const text = file("timestamp,close", (b) => `${b.seconds - 8 * 3600},${b.close}`);
    expect((await readSeries(text)).dates[0]).toBe("2020-01-13");
    expect((await readSeries(text, { timeZone: "Asia/Shanghai" })).dates).toEqual(DATES);
  });

  it("does not take milliseconds of 2027 for a date in 1801", async () => {
    const { dates } = await readSeries("time,close\n1801011200000,1\n1801111200000,1.1");
    expect(dates).toEqual(["2027-01-28"]);
  });

  it("takes CRSP's returns, less its codes for a missing one", async () => {
    const cells = ["C", "0.01", "-99", "-0.02"];
    const series = await readSeries(
      file(
        "PERMNO,date,TICKER,PRC,RET",
        (b) => `10107,${b.compact},T${b.i},-9,${cells[b.i]}`,
        BARS.slice(0, 4),
      ),
    );
    expectClose(series.returns, [Math.log(1.01), Math.log(0.98)], 1e-12);
    expect(series.notes.join()).toMatch(/Dropped 2 rows/);
  });

  it("knows Taiwan's two-digit years by a year 100, or by the weekdays", async () => {
    expect((await readSeries("date,close\n99/12/30,1\n99/12/31,1.1\n100/01/03,1.2")).dates).toEqual([
      "2010-12-31",
      "2011-01-03",
    ]);
    const week = [13, 14, 15, 16, 17].map((day) => `99/09/${day},${day}`).join("\n");
    await expectError(() => readSeries(`日期,收盤價\n${week}`), "AMBIGUOUS_INPUT", /ymd or roc/);
    expect((await readSeries(`日期,收盤價\n${week}`, { dateOrder: "roc" })).dates[0]).toBe("2010-09-14");
    // 22 September 1996 was a Sunday, and in 2007 a Saturday.
    expect((await readSeries("日期,收盤價\n96/09/20,1\n96/09/22,2")).dates).toEqual(["2007-09-22"]);
  });

  it("settles 1.002 beside 998 by the other columns, or by the option decimal", async () => {
    const text = "date;close\n2020-01-13;998\n2020-01-14;1.002";
    await expectError(() => readSeries(text), "AMBIGUOUS_INPUT", /--decimal/);
    expect((await readSeries(text, { decimal: "comma" })).close[0]).toBe(1002);
    expect((await readSeries("date;close;vol\n2020-01-13;998;1.234.567\n2020-01-14;1.002;5")).close[0]).toBe(
      1002,
    );
  });

  it.each([
    [
      "four instruments side by side",
      file("date,A,B,C,D", (b) => `${b.date},${b.close},${b.close + 200},${b.close - 50},${b.open + 90}`),
      "AMBIGUOUS_INPUT",
      /--columns/,
    ],
    [
      "a bid and an ask",
      file("date,bid,ask", (b) => `${b.date},${b.close},${b.close + 1}`),
      "AMBIGUOUS_INPUT",
      /--columns close=2/,
    ],
    [
      "a bar with only a previous close",
      file("date,open,high,low,前收", (b) => `${b.date},${b.open},${b.high},${b.low},${b.previous}`),
      "AMBIGUOUS_INPUT",
      /None of them looks like prices/,
    ],
    [
      "gross returns",
      file("x", (b) => b.close / b.previous),
      "AMBIGUOUS_INPUT",
      /\(--columns return=1 for "x"\)/,
    ],
    [
      "dates in an unknown form",
      file("when,close", (b) => `${b.y}w${b.i},${b.close}`),
      "BAD_VALUE",
      /Line 2 has "2020w0"/,
    ],
    ["times without dates", file("time,close", (b) => `10:${10 + b.i}:00,${b.close}`), "BAD_VALUE", /Line 2/],
    [
      "an epoch that lost a digit",
      file("time,close", (b) => `${b.i === 3 ? b.seconds / 10 : b.seconds},${b.close}`),
      "BAD_VALUE",
      /Line 5/,
    ],
    ["percentages among fractions", "return\n1%\n-0.02\n2%", "BAD_VALUE", /Line 3/],
    [
      "a part above its rv",
      "Title\ndate,r,rv,rsp\n2020-01-14,1,1,0.5\n2020-01-13,1,1,2",
      "BAD_VALUE",
      /Line 4 has 2 for rsPlus/,
    ],
    [
      "two highs for a date",
      "date,high,low,close\n2020-01-13,3,1,2\n2020-01-13,4,1,2",
      "BAD_VALUE",
      /Lines 2 and 3/,
    ],
    [
      "a workbook's bad cell",
      workbook({ S: [["Title"], [], ...SHEET.with(2, [{ days: 43_844 }, "x"])] }),
      "BAD_VALUE",
      /Line 5 /,
    ],
    ["JSON", '{\n"close": 1,\n"open": 2\n}', "BAD_FILE", /JSON/],
    ["a web page", "<!DOCTYPE html>\n<td>1</td>", "BAD_FILE", /HTML/],
  ])("refuses %s", (_, input, code, message) => expectError(() => readSeries(input), code, message));
});
