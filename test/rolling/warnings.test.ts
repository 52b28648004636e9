import { describe, expect, it } from "vitest";
import { fit, forecast, roll, seriesFromReturns, sliceSeries, study } from "../../src/index.js";
import { dayOf, isoDate } from "../../src/series/calendar.js";
import { expectError } from "../support/expect.js";
import { barsWithout, dailyRows, flatAt, scaled, seriesOfRows } from "../support/markets.js";
import { seeded } from "../support/random.js";
import { besidesShortWindow } from "../support/warnings.js";

const rows = dailyRows(420, 3);
const at99 = (series, options) =>
  besidesShortWindow(forecast(series, { model: "gjr+evt", levels: [0.99], ...options })[0]);
const subjects = ({ warnings }) => warnings.map(({ code, date }) => [code, date]);
const shown = (value) => `${(100 * value).toFixed(2)}%`;
const splitAt = (data, from, factor) => data.map((row, i) => (i < from ? row : scaled(row, factor)));

it("a clean series has no warning, and a short one is read whole", () => {
  const series = seriesOfRows(rows);
  expect(at99(series)).toEqual(at99(series, { window: 419 }));
  expect(at99(series)).toMatchObject({ model: "gjr+evt", window: 419, warnings: [] });
});

it("a roll's default window starts at two thirds, and grows to 1,000", () => {
  const series = seriesOfRows(dailyRows(1201, 5));
  const { valueAtRisk } = roll(series, { model: "ewma+fhs", levels: [0.99] }).forecasts[0];
  expect(valueAtRisk).toHaveLength(400);
  for (const [row, window] of [
    [800, 800],
    [950, 950],
    [1199, 1000],
  ])
    expect(valueAtRisk[row - 800]).toBe(
      at99(sliceSeries(series, 0, row), { model: "ewma+fhs", window }).valueAtRisk,
    );
});

describe("a locked day", () => {
  const middle = (values) =>
    values
      .toSorted((a, b) => a - b)
      .slice(10, 12)
      .reduce((a, b) => a + b) / 2;

  it.each([0.9, 1.0001])(
    "at %d of the last close reads the larger of the usual range and the squared return",
    (factor) => {
      const series = seriesOfRows([
        ...rows.slice(0, -1),
        flatAt(rows.at(-2).close * factor, rows.at(-1).date),
      ]);
      const { dates, returns, measures } = series;
      const range = measures.range.with(
        -1,
        Math.max(middle(measures.range.slice(-23, -1)), returns.at(-1) ** 2),
      );
      const [locked, twin] = [series, seriesFromReturns({ dates, returns, measures: { range } })].map(
        (data) => at99(data, { model: "rgarch-range+evt" }),
      );
      expect(locked.valueAtRisk).toBe(twin.valueAtRisk);
      expect(subjects(locked)).toEqual([["LOCKED_DAY", dates.at(-1)]]);
      expect(measures.range.at(-1)).toBe(0);
    },
  );

  it.each([
    "har+evt",
    "char+evt",
    "shar+evt",
    "harq+evt",
    "loghar+evt",
    "loghar-cj+evt",
    "loghar-rs+evt",
    "loghar-sj+evt",
    "rgarch+evt",
  ])("after a fall to the limit raises the VaR of %s", (model) => {
    const { dates, returns, measures } = barsWithout(() => false, 500);
    const zeroed = Object.fromEntries(
      Object.entries(measures).map(([name, column]) => [name, column.with(-1, 0)]),
    );
    const locked = seriesFromReturns({ dates, returns: returns.with(-1, Math.log(0.9)), measures: zeroed });
    expect(at99(locked, { model }).valueAtRisk).toBeGreaterThan(
      at99(sliceSeries(locked, 0, -1), { model }).valueAtRisk,
    );
  });
});

it("a crash whose high and low are written as 0 still raises a range model's VaR, with a warning", () => {
  const crash = { ...scaled(rows.at(-1), 0.96), high: 0, low: 0 };
  const [risk, before] = [rows.with(-1, crash), rows.slice(0, -1)].map((data) =>
    at99(seriesOfRows(data), { model: "rgarch-range+evt" }),
  );
  expect(risk.valueAtRisk).toBeGreaterThan(before.valueAtRisk);
  expect(subjects(risk)).toEqual([["LOCKED_DAY", crash.date]]);
});

describe("a last day cut short", () => {
  const partial = barsWithout((date, time, last) => date === last && time > "11:00");
  const whole = sliceSeries(partial, 0, -1);
  const date = partial.dates.at(-1);
  const model = "har+evt";

  it("is left out by forecast, roll, fit and study, and the forecast is for it", async () => {
    const risk = at99(partial, { model });
    expect(risk).toEqual({ ...at99(whole, { model }), warnings: risk.warnings });
    expect([risk.date, subjects(risk)]).toEqual([date, [["UNFINISHED_DAY", date]]]);
    expect(roll(partial, { model })).toEqual(roll(whole, { model }));
    expect(fit(partial, { model })).toEqual(fit(whole, { model }));
    expect(
      (await study(partial, { models: [model], levels: [0.99] })).tomorrow.map(besidesShortWindow),
    ).toEqual([{ horizon: 1, ...risk }]);
  });

  it("is a half day for a later date, still with a warning", () => {
    const later = at99(partial, { model, date: isoDate(dayOf(date) + 3) });
    expect([later.window, subjects(later)]).toEqual([partial.dates.length, [["UNFINISHED_DAY", date]]]);
  });

  it("is not a day that opens late, or one as short as every fifth", () => {
    expect(barsWithout((day, time, last) => day === last && time < "14:00").unfinished).toBeUndefined();
    const sameWeekday = (day, time, last) => (dayOf(last) - dayOf(day)) % 7 === 0 && time > "13:00";
    expect(barsWithout(sameWeekday).unfinished).toBeUndefined();
  });
});

describe("a last daily price with a time of day", () => {
  const stamped = (usual, last) =>
    seriesOfRows(rows.map((row, i) => ({ ...row, date: row.date + (i < rows.length - 1 ? usual : last) })));
  const { date } = rows.at(-1);

  it.each(["", " 16:00:00"])("is a live quote at 09:41, after rows stamped %j", (usual) => {
    const risk = at99(stamped(usual, " 09:41:07"));
    expect([risk.date, subjects(risk)]).toEqual([date, [["UNFINISHED_DAY", date]]]);
    expect(risk.valueAtRisk).toBe(at99(seriesOfRows(rows.slice(0, -1))).valueAtRisk);
  });

  it.each([
    ["", " 16:00:01"],
    [" 09:30:00", " 09:30:00"],
    [" 21:00:00", " 20:00:00"],
    ["", " 01:00:00"],
  ])("is a close where %j is followed by %j", (usual, last) =>
    expect(stamped(usual, last).unfinished).toBeUndefined(),
  );
});

describe("a suspect day", () => {
  it.each([
    ["a split", splitAt(rows, 418, 0.5), 418, /fall of 5\d% on/],
    ["a reverse split", splitAt(rows, 416, 3), 416, /rise of \d+% on/],
    ["a wrong close", rows.with(417, scaled(rows[417], 1.25)), 417, /rise of 2\d% on .* is a wrong price/],
    ["a long hole", splitAt(rows, 418, 0.88).toSpliced(300, 118), 418, /weeks without prices/],
  ])("such as %s is kept, with the number that exclude gives", (_, data, row, words) => {
    const series = seriesOfRows(data);
    const { date } = rows[row];
    const model = "ewma+evt";
    const [kept, excluded] = [at99(series, { model }), at99(series, { model, exclude: [date] })];
    expect([subjects(kept), subjects(excluded)]).toEqual([[["SUSPECT_DAY", date]], []]);
    expect(kept.warnings[0].message).toMatch(words);
    expect(kept.warnings[0].message).toContain(
      `is ${shown(excluded.valueAtRisk)}, not ${shown(kept.valueAtRisk)}`,
    );
    expect(excluded.valueAtRisk).toBeLessThan(kept.valueAtRisk / 1.2);
  });

  it("that is an excluded tick gives the forecast of a file without that close", () => {
    const ticked = seriesOfRows(rows.with(417, scaled(rows[417], 1.25)), true);
    const twin = seriesOfRows(rows.toSpliced(417, 1), true);
    expect(at99(ticked, { exclude: [rows[417].date] }).valueAtRisk).toBeCloseTo(at99(twin).valueAtRisk, 7);
  });

  it("is any move past the limit at which a market's moves stop, and none at it", () => {
    const random = seeded(1);
    const limited = Array.from({ length: 400 }, (_, day) =>
      day % 90 ? 0.03 * random.normal() : Math.log(1.1),
    );
    const riskAfter = (move) =>
      at99(seriesFromReturns({ returns: [...limited, Math.log1p(move)], unit: "fraction" }), {
        model: "ewma+normal",
      });
    expect(riskAfter(-0.17).warnings[0].message).toMatch(/usual limit/);
    expect(riskAfter(-0.1).warnings).toEqual([]);
  });

  it("that no longer moves the number gets no warning", () => {
    expect(at99(seriesOfRows(splitAt(rows, 100, 0.5)), { model: "ewma+normal" }).warnings).toEqual([]);
  });

  it("is no outcome of a study that excludes it", async () => {
    const exclude = [rows[400].date];
    const result = await study(seriesOfRows(splitAt(rows, 400, 0.5)), {
      models: ["garch+t"],
      window: 300,
      exclude,
    });
    expect([result.backtests[0].days, result.fits[0].passedOver]).toEqual([118, exclude]);
  });

  it("cannot be excluded by a date that has no return", () => {
    expectError(
      () => at99(seriesOfRows(rows), { exclude: ["2016-01-09"] }),
      "BAD_OPTION",
      /nearby is 2016-01-11/,
    );
  });
});

it("a date long after the data gets a warning", () => {
  expect(subjects(at99(seriesOfRows(rows), { date: "2018-01-02" }))).toEqual([
    ["STALE_DATA", rows.at(-1).date],
  ]);
});

it("nig-dcs-intraday warns without a tail, and not with one", () => {
  const series = barsWithout(() => false, 150);
  const of = (name) => subjects(at99(series, { model: { name, slotMinutes: 195 }, levels: [0.9] }));
  expect([of("nig-dcs-intraday"), of("nig-dcs-intraday+evt")]).toEqual([[["MODEL_BIAS", undefined]], []]);
});
