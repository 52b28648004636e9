import { describe, expect, it } from "vitest";
import { seriesFromPrices, seriesFromReturns } from "../../src/index.js";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { seriesFromMeasures } from "../../src/series/from-measures.js";
import { nextDate } from "../../src/series/health/dates.js";
import { historyOf } from "../../src/series/health/history.js";
import { expectClose, expectError } from "../support/expect.js";
import { csvColumns, SP500_PATH } from "../support/shared.js";
import { WEEK } from "./make-bars.js";

const close = [100, 102, 101, 104, 103];

describe("a series from prices", () => {
  it("has the log returns of the S&P 500, and nothing to note", () => {
    const table = csvColumns(SP500_PATH);
    const prices = table.close.map(Number);
    const series = seriesFromPrices({ dates: table.date, close: prices });
    expect(series).toMatchObject({ dates: table.date.slice(1), frequency: "daily", notes: [] });
    expectClose(
      series.returns,
      prices.slice(1).map((price, i) => Math.log(price / prices[i])),
      1e-14,
    );
  });

  it("is the same from text, Dates and epochs", () => {
    const expected = seriesFromPrices({ dates: WEEK, close });
    const midnights = WEEK.map((date) => new Date(`${date}T00:00+08:00`));
    expect(seriesFromPrices({ dates: WEEK.map(Date.parse), close })).toEqual(expected);
    expect(seriesFromPrices({ dates: WEEK.map((date) => `${date} 00:00:00+08:00`), close })).toEqual(
      expected,
    );
    expect(seriesFromPrices({ dates: midnights, close }, { timeZone: "Asia/Shanghai" })).toEqual(expected);
  });

  it("sorts rows and drops exact repeats, with notes", () => {
    const series = seriesFromPrices({
      dates: [...WEEK, WEEK[4]].reverse(),
      close: [...close, 103].reverse(),
    });
    expect(series.returns).toEqual(seriesFromPrices({ dates: WEEK, close }).returns);
    expect(series.notes.join()).toMatch(/newest first.*1 exactly repeated row/);
  });

  it("has the ranges alone from highs and lows, with bad ticks replaced", () => {
    const [open, high, low] = [
      [100, 101, 0, 103, 104],
      [100, 103, 0, 900, 105],
      [100, 100, 0, 102, 0.0003],
    ];
    const { measures, notes } = seriesFromPrices({ dates: WEEK, open, high, low, close });
    expect(Object.keys(measures)).toEqual(["range", "trueRange"]);
    const ratios = [103 / 100, 1, 104 / 102, 105 / 103];
    expectClose(
      measures.range,
      ratios.map((ratio) => Math.log(ratio) ** 2 / (4 * Math.LN2)),
      1e-13,
    );
    expect(notes.join()).toMatch(/1 bad open.*2 bad highs.*2 bad lows.*2024-03-06/);
  });

  it("notes a price that halves", () => {
    expect(seriesFromPrices({ dates: WEEK, close: [100, 102, 51, 52, 53] }).notes.join()).toMatch(
      /2024-03-06.*split/,
    );
  });

  it.each([
    ["weekly", ["2024-01-05", "2024-01-12", "2024-01-18", "2024-01-26", "2024-02-02"]],
    ["monthly", ["2024-01-31", "2024-02-29", "2024-03-28", "2024-04-30", "2024-05-31"]],
    ["daily", ["2024-02-07", "2024-02-08", "2024-02-19", "2024-02-20", "2024-02-21"]],
  ])("recognises %s dates", (frequency, dates) => {
    expect(seriesFromPrices({ dates, close }).frequency).toBe(frequency);
  });

  it.each([
    [{ close: close.with(2, -1) }, "BAD_VALUE", /-1 in row 3.*2024-03-06/],
    [{ close: close.with(2, null) }, "BAD_VALUE", /null in row 3/],
    [
      { dates: WEEK.with(1, WEEK[0]) },
      "BAD_VALUE",
      /2024-03-04 appears more than once, with close 100 and 102/,
    ],
    [{ dates: WEEK.with(1, "2023-02-29") }, "BAD_VALUE", /"2023-02-29" in row 2/],
    [{ dates: WEEK.with(1, "03/05/2024") }, "BAD_VALUE", /row 2.*ISO/],
    [{ dates: [20240304, 20240305, 20240306, 20240307, 20240308] }, "BAD_VALUE", /January 1970/],
    [{ dates: undefined }, "BAD_VALUE", /dates is undefined/],
    [{ dates: [WEEK[0]], close: [1] }, "TOO_LITTLE_DATA", /1 price on one trading day, 2024-03-04/],
  ])("refuses %j", (change, code, message) =>
    expectError(() => seriesFromPrices({ dates: WEEK, close, ...change }), code, message),
  );
});

describe("a series from returns", () => {
  it("keeps values and unit, and gets weekdays when it has no dates", () => {
    const series = seriesFromReturns({ returns: [1, -2, 3, 1, 1, 2], unit: "percent" });
    expect(series).toMatchObject({
      unit: "percent",
      frequency: "undated",
      returns: Float64Array.of(1, -2, 3, 1, 1, 2),
    });
    expect(series.dates.slice(-2)).toEqual(["2000-01-07", "2000-01-10"]);
  });

  it("sorts measures with their dates, and derives those that follow", () => {
    const given = { rsPlus: [3, 1], rsMinus: [2, 1], jump: [1, 0] };
    const { measures } = seriesFromReturns({ dates: [WEEK[1], WEEK[0]], returns: [2, 1], measures: given });
    expect([[...measures.rv], [...measures.continuous]]).toEqual([
      [2, 5],
      [2, 4],
    ]);
    expect([
      ...seriesFromReturns({ returns: [1], measures: { rv: [5], rsPlus: [3] } }).measures.rsMinus,
    ]).toEqual([2]);
  });

  it("notes a volatility given as rv, but not an rv that misses the night", () => {
    const notes = (rv) =>
      seriesFromReturns({ returns: Array(50).fill(0.01), measures: { rv: Array(50).fill(rv) } }).notes;
    expect(notes(0.01).join()).toMatch(/far from the returns' variance: 100 times/);
    expect(notes(0.00005)).toEqual([]);
  });

  it.each([
    [{ returns: [] }, "TOO_LITTLE_DATA", /no returns/],
    [{ returns: [1, Number.NaN] }, "BAD_VALUE", /NaN in row 2/],
    [{ returns: [1], unit: "pct" }, "BAD_OPTION", /percent/],
    [{ returns: [1], measures: { RV: [1] } }, "UNKNOWN_OPTION", /"rv"/],
    [{ returns: [1], measures: { rv: [-9] } }, "BAD_VALUE", /negative/],
    [{ returns: [1], measures: { rv: [1], rsPlus: [2] } }, "BAD_VALUE", /more than the rv/],
  ])("refuses %j", (input, code, message) => expectError(() => seriesFromReturns(input), code, message));
});

it("a series from measures alone has no returns, and says so", () => {
  const series = seriesFromMeasures({ dates: WEEK, measures: { rv: close } });
  expect([series.dates, series.returns.length, [...series.measures.rv]]).toEqual([WEEK, 0, close]);
  expect(series.notes.join()).toMatch(/no returns/);
});

describe("the next date", () => {
  const sundayToThursday = weekdaysFrom("2024-03-04", 10).map((date) =>
    new Date(Date.parse(date) - 864e5).toISOString().slice(0, 10),
  );
  it.each([
    ["2024-03-11", "daily", WEEK],
    ["2024-03-07", "daily", WEEK.slice(0, 3)],
    ["2024-03-09", "daily", ["2024-03-02", "2024-03-03", ...WEEK]],
    ["2024-03-17", "daily", sundayToThursday],
    ["2024-03-25", "daily", ["2024-03-02", ...weekdaysFrom("2024-03-04", 15)]],
    ["2024-03-15", "weekly", ["2024-03-01", "2024-03-08"]],
    ["2024-03-29", "monthly", ["2024-01-31", "2024-02-29"]],
    ["2025-01-01", "monthly", ["2024-11-01", "2024-12-01"]],
    // Shanghai's January of 2020 ended early, at the Spring Festival.
    ["2020-02-28", "monthly", ["2019-11-29", "2019-12-31", "2020-01-23"]],
    ["2023-03-26", "monthly", ["2022-12-26", "2023-01-26", "2023-02-26"]],
    ["2023-03-28", "monthly", ["2022-12-28", "2023-01-28", "2023-02-28"]],
  ])("is %s for these %s dates", (expected, frequency, dates) => {
    expect(nextDate(historyOf({ dates, frequency, returns: dates.map(() => 1) }))).toBe(expected);
  });
});
