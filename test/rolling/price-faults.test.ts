// Faults whose returns look ordinary. Each is one edit to a made-up market, whose clean twin has no warning.
import { describe, expect, it } from "vitest";
import { forecast, readSeries, seriesFromBars, seriesFromReturns, sliceSeries } from "../../src/index.js";
import { dayOf, isoDate, weekdaysFrom } from "../../src/series/calendar.js";
import { tradingCalendar } from "../../src/series/trading-calendar/trading-calendar.js";
import { dailyRows, scaled, seriesOfRows } from "../support/markets.js";
import { seeded } from "../support/random.js";

const DAYS = 500;
const rows = dailyRows(DAYS, 3);
const { normal } = seeded(7);
const steady = Array.from({ length: DAYS }, () => 0.01 * normal());
const dates = weekdaysFrom("2016-01-04", DAYS);

const at99 = (series, options = {}) => forecast(series, { levels: [0.99], ...options })[0];
const ofReturns = (returns, days = dates) => seriesFromReturns({ returns, dates: days });
const edited = (items, index, edit) => items.with(index, edit(items.at(index)));
const ending = (...last) => [...steady.slice(0, -last.length), ...last];

function expectOnly(risk, code, words) {
  expect(risk.warnings).toEqual([expect.objectContaining({ code, message: expect.stringMatching(words) })]);
}

it("the clean twins have no warning", () => {
  for (const series of [seriesOfRows(rows), ofReturns(steady), ofBars(days)])
    expect(at99(series).warnings).toEqual([]);
});

describe("a close outside its day's high and low", () => {
  it.each([-1, -2])("is suspect in row %d, and the remedy gives the number that was quoted", (index) => {
    const series = seriesOfRows(edited(rows, index, (row) => ({ ...row, close: 1.05 * row.close })));
    const risk = at99(series);
    expectOnly(risk, "SUSPECT_DAY", `close of ${rows.at(index).date}, which lies outside`);
    const [{ message }] = risk.warnings;
    const mended = at99(series, { exclude: message.match(/--exclude (.*)\)/)[1].split(",") });
    expect(message).toContain(`is ${(100 * mended.valueAtRisk).toFixed(2)}%, not`);
    expect(mended.warnings).toEqual([]);
    expect(at99(sliceSeries(series, 0, index)).warnings).toEqual([]);
  });

  it("on many days shows that only the close is adjusted, to the models that read the range", () => {
    const series = seriesOfRows(
      rows.map((row, i) => (i < DAYS - 5 ? { ...scaled(row, 1.03), close: row.close } : row)),
    );
    expectOnly(at99(series), "MEASURE_SHIFT", /close lies outside the high and the low/);
    expect(at99(series, { model: "gjr+evt" }).warnings).toEqual([]);
  });
});

it("a high and a low in each other's place are exchanged", () => {
  const series = seriesOfRows(rows.map((row) => ({ ...row, high: row.low, low: row.high })));
  expect(series.measures).toEqual(seriesOfRows(rows).measures);
  expect(series.notes.join()).toMatch(/Exchanged the high and the low in 500 rows/);
});

it("a split is not also taken for a change in the range", () => {
  const series = seriesOfRows(rows.map((row, i) => (i < DAYS - 2 ? scaled(row, 1.5) : row)));
  expectOnly(at99(series), "SUSPECT_DAY", /fall of 3\d%/);
});

describe("a move that stops at a limit", () => {
  it.each([-0.05, -0.1, 0.1, -0.2, 0.3])("of %d is a locked day if its range is small", (limit) => {
    const close = rows.at(-2).close * (1 + limit);
    const last = { date: rows.at(-1).date, open: close, high: 1.004 * close, low: close, close };
    const { warnings } = at99(seriesOfRows(rows.with(-1, last)), { model: "rgarch-range+evt" });
    expect(warnings[0]).toMatchObject({ code: "LOCKED_DAY", message: expect.stringMatching(/daily limit/) });
  });

  it("is a locked day in closes alone when it comes twice running", () => {
    const [fall, rise] = [Math.log(0.9), Math.log(1.1)];
    expectOnly(at99(ofReturns(ending(fall, fall))), "LOCKED_DAY", /as that of the day before/);
    for (const last of [[fall], [fall, rise]])
      expect(at99(ofReturns(ending(...last))).warnings.map(({ code }) => code)).not.toContain("LOCKED_DAY");
  });
});

describe("in closes alone, CLOSED_DAYS marks", () => {
  it("a halt of four days that has just ended", () => {
    expectOnly(
      at99(ofReturns(ending(0, 0, 0, 0, 0.005))),
      "CLOSED_DAYS",
      `from ${dates.at(-5)} to ${dates.at(-2)}`,
    );
  });

  it("a halt in which another currency moves the price a little", () => {
    const drift = Array.from({ length: 8 }, (_, i) => (i % 2 ? 6e-4 : -5e-4));
    expectOnly(at99(ofReturns(ending(...drift))), "CLOSED_DAYS", `from ${dates.at(-8)}`);
  });
});

describe("SUSPECT_DAY marks", () => {
  it("a late move of five deviations that the next day takes back, and not one that stands", () => {
    expectOnly(at99(ofReturns(ending(0.055, -0.054))), "SUSPECT_DAY", /is a wrong price/);
    expect(at99(ofReturns(ending(0.055, 0.004))).warnings).toEqual([]);
  });

  it("many small wrong prices deep in the window", () => {
    const errs = (i) => i % 25 === 0 && i > 0 && i < 400;
    const returns = steady.map((r, i) => (errs(i) ? 0.05 : errs(i - 1) ? -0.05 : r));
    expectOnly(
      at99(ofReturns(returns)),
      "SUSPECT_DAY",
      /the 15 large moves, most of which the next day takes back/,
    );
  });

  it("a split of 6 for 5 in weekly prices", () => {
    const weeks = steady.map((_, i) => isoDate(dayOf("2010-01-08") + 7 * i));
    const returns = steady.map((r) => 2.8 * r).with(-1, Math.log(5 / 6));
    expectOnly(at99(ofReturns(returns, weeks)), "SUSPECT_DAY", /fall of 17%/);
  });
});

it.each([14, 91])("rows that are %d days apart are not passed off as weeks or months", (step) => {
  const spaced = steady.slice(0, 100).map((_, i) => isoDate(dayOf("1990-01-05") + step * i));
  expectOnly(at99(ofReturns(steady.slice(0, 100), spaced)), "MISSING_DAYS", `about ${step} days apart`);
});

it("a date that skips a trading day of the exchange is stale, and one that skips its holidays is not", () => {
  const { after } = tradingCalendar(new Float64Array(0), "daily", "XSHG");
  const open = [dayOf("2022-01-04")];
  while (isoDate(open.at(-1)) < "2023-09-28") open.push(after(open.at(-1)));
  const series = ofReturns(steady.slice(0, open.length), open.map(isoDate));
  expect(at99(series, { date: "2023-10-09" }).warnings).toEqual([]);
  expectOnly(at99(series, { date: "2023-10-10" }), "STALE_DATA", /2023-09-28/);
});

it("a market of no known calendar is warned before the two days on which it closes every year", () => {
  const open = weekdaysFrom("2015-01-05", 1200).filter((date) => !/05-0[23]$/.test(date));
  const series = ofReturns(
    open.map((_, i) => steady[i % DAYS]),
    open,
  );
  const eve = sliceSeries(series, 0, "2019-05-02");
  expectOnly(at99(eve), "UNKNOWN_HOLIDAYS", /for 2019-05-02/);
  expect(at99(eve, { model: "ewma+normal" }).warnings).toEqual([]);
  expect(at99(eve, { calendar: ["2019-05-02", "2019-05-03"] })).toMatchObject({
    date: "2019-05-06",
    warnings: [],
  });
  expect(at99(sliceSeries(series, 0, "2019-05-01")).warnings).toEqual([]);
});

it("the first return after a suspension of six weeks is stale", () => {
  const resumed = dates.with(-1, isoDate(dayOf(dates.at(-1)) + 42));
  expectOnly(at99(ofReturns(ending(0.002), resumed)), "STALE_DATA", /Prices resume/);
});

/** 150 days of half-hour bars from 10:00 to 16:00, as { time, close }. */
const days = (() => {
  let close = 100;
  return dates.slice(0, 150).map((date) =>
    Array.from({ length: 13 }, (_, i) => {
      close *= Math.exp(0.002 * normal());
      return { time: `${date} ${10 + (i >> 1)}:${i % 2 ? "30" : "00"}`, close };
    }),
  );
})();

function ofBars(all) {
  const bars = all.flat();
  return seriesFromBars({ times: bars.map(({ time }) => time), close: bars.map(({ close }) => close) });
}

describe("in bars", () => {
  const paddedFrom = (bar, factor = 1) =>
    edited(days, -1, (day) =>
      day.map((own, i) => (i < bar ? own : { ...own, close: factor * day[bar].close })),
    );
  const wrong = (day, bar, factor) =>
    edited(days, day, (bars) => edited(bars, bar, (own) => ({ ...own, close: factor * own.close })));

  it.each(["pooled", "ewma+normal"])(
    "a last day that is padded to the close is unfinished for %s",
    (model) => {
      expectOnly(at99(ofBars(paddedFrom(6)), { model }), "UNFINISHED_DAY", /stands still from 13:00/);
      expect(at99(ofBars(paddedFrom(10)), { model }).warnings).toEqual([]);
    },
  );

  it("a price that stops after a large fall is locked", () => {
    expect(at99(ofBars(paddedFrom(6, 0.93))).warnings[0].code).toBe("LOCKED_DAY");
  });

  it("a market that is still every afternoon is not unfinished", () => {
    const thin = days.map((day) => day.map((own, i) => ({ ...own, close: day[Math.min(i, 6)].close })));
    expect(at99(ofBars(thin)).warnings).toEqual([]);
  });

  it("a bar that the next takes back is named, to the models that read it", () => {
    const series = ofBars(wrong(-1, 4, 1.018));
    expectOnly(at99(series), "SUSPECT_DAY", `bar at 12:00 on ${dates[149]}`);
    expect(at99(series, { model: "ewma+normal" }).warnings).toEqual([]);
  });

  it.each([-1, -2])("a wrong closing bar on day %d is named to every model", (day) => {
    for (const model of ["pooled", "ewma+normal"])
      expectOnly(
        at99(ofBars(wrong(day, -1, 1.03)), { model }),
        "SUSPECT_DAY",
        `close of ${dates[150 + day]}`,
      );
  });

  it("a 12-hour clock gives WRONG_STAMPS, and rows that are only out of order do not", () => {
    const onDial = ({ time, close }) => ({
      time: time.replace(/ 1([3-6]):/, (_, hour) => ` 0${hour - 2}:`),
      close,
    });
    const { warnings } = at99(ofBars(days.map((day) => day.map(onDial))));
    expect(warnings.map(({ code }) => code)).toEqual(["WRONG_STAMPS"]);
    const byHalves = days.map((day) => [...day.slice(6), ...day.slice(0, 6)]);
    for (const order of [byHalves, days.toReversed()]) expect(at99(ofBars(order)).warnings).toEqual([]);
  });
});

describe("a column of returns", () => {
  const read = (name, factor) =>
    readSeries(`date,${name}\n${steady.map((r, i) => `${dates[i]},${factor * r}`).join("\n")}`);

  it.each(["annualized_return", "年化收益"])("named %s is doubted", async (name) => {
    expectOnly(at99(await read(name, 252)), "NOT_RETURNS", /yearly rate/);
  });

  it("in base-10 logarithms is converted", async () => {
    const { valueAtRisk } = at99(await read("log10_return", Math.LOG10E));
    expect(valueAtRisk).toBeCloseTo(at99(ofReturns(steady)).valueAtRisk, 12);
  });
});
