import { describe, expect, it } from "vitest";
import { seriesFromBars, sliceSeries } from "../../src/index.js";
import { describeBars } from "../../src/series/bars/describe-bars.js";
import { expectClose, expectError } from "../support/expect.js";
import { edit, lunchMarket, stamps, WEEK, walk } from "./make-bars.js";

const counts = (series) => [...series.measures.count];
const shifted = (bars, minutes) => ({ ...bars, times: bars.times.map((time) => time + minutes * 60_000) });
const without = (bars, drop) => edit(bars, (column) => column.filter((_, i) => !drop(i)));
const SESSION = "09:30-11:30,13:00-15:00";

describe("measures from bars", () => {
  const bars = {
    times: ["2024-03-04 10:00", "2024-03-04 10:05", "2024-03-05 10:00", "2024-03-05 10:05"],
    open: [99, 99, 102, 104],
    high: [99, 100, 105, 104],
    low: [99, 99, 101, 100],
    close: [99, 100, 104, 101],
  };
  const squared = (a, b) => Math.log(a / b) ** 2;

  it("start at the day's open, while the day's return starts at the previous close", () => {
    const { dates, returns, close, measures, notes } = seriesFromBars(bars);
    expect([dates, [...close], notes]).toEqual([["2024-03-05"], [101], []]);
    expectClose(returns, [Math.log(1.01)], 1e-13);
    expectClose(measures.rsPlus, [squared(104, 102)], 1e-13);
    expectClose(measures.rsMinus, [squared(101, 104)], 1e-13);
    expectClose(measures.range, [(squared(105, 101) + squared(104, 100)) / (4 * Math.LN2)], 1e-13);
  });

  it("start at the previous close with overnight", () => {
    expectClose(seriesFromBars(bars, { overnight: true }).measures.rsPlus, [squared(104, 100)], 1e-13);
  });

  it("start at the first price, and have no range, with closes alone", () => {
    const { measures } = seriesFromBars({ times: bars.times, close: bars.close });
    expectClose(measures.rv, [squared(101, 104)], 1e-13);
    expect(measures.range).toBeUndefined();
  });

  it("are all zero on a locked day", () => {
    const locked = edit(lunchMarket(5), (column, name) =>
      name === "times" ? column : column.fill(100, 48, 96),
    );
    const { count, ...rest } = seriesFromBars(locked).measures;
    expect(Object.values(rest).map((column) => column[0])).toEqual(Array(11).fill(0));
  });

  it("use the bar where the interval is shorter, and say so", () => {
    const series = seriesFromBars(lunchMarket(15), { interval: 5 });
    expect(counts(series)).toEqual([16, 16, 16, 16]);
    expect(series.notes.join()).toMatch(/15 minutes long/);
    expect(describeBars(series)).toBe(
      "15-minute bars stamped 09:45-11:30, 13:15-15:00; measures from 15-minute returns",
    );
  });
});

describe("slots in trading time", () => {
  it.each([1, 5, 15, 30])(
    "are the same for %i-minute bars stamped at start or end, with or without a session",
    (step) => {
      const bars = lunchMarket(step);
      const { measures } = seriesFromBars(bars, { interval: 30 });
      expect([...measures.count]).toEqual([8, 8, 8, 8]);
      for (const session of [undefined, SESSION]) {
        for (const shift of [0, -step]) {
          expect(seriesFromBars(shifted(bars, shift), { interval: 30, session }).measures).toEqual(measures);
        }
      }
    },
  );

  it.each([1, 5, 15, 30])("take an opening print before %i-minute bars as the open", (step) => {
    const bars = lunchMarket(step);
    const printed = edit(bars, (column, name) =>
      column.flatMap((value, i) =>
        i % (240 / step) ? [value] : [name === "times" ? value - step * 60_000 : bars.open[i], value],
      ),
    );
    const { measures } = seriesFromBars(bars);
    expect(seriesFromBars(printed).measures).toEqual(measures);
    expect(seriesFromBars(printed, { session: SESSION }).measures).toEqual(measures);
    expect(seriesFromBars({ times: printed.times, close: printed.close }).measures.rv).toEqual(measures.rv);
  });

  it("give a half day, a longer session and two breaks their own counts", () => {
    const hours = ["09:35-11:30", "09:35-11:30", "09:35-16:00", "09:05-10:00,11:05-12:00,14:05-15:00"];
    expect(counts(seriesFromBars(walk(hours.flatMap((span, d) => stamps([WEEK[d]], span, 5)))))).toEqual([
      24, 78, 36,
    ]);
  });

  it("give no return for an empty slot", () => {
    expect(counts(seriesFromBars(without(lunchMarket(1), (i) => i >= 250 && i < 260)))).toEqual([
      46, 48, 48, 48,
    ]);
  });

  it("are anchored by a session when the first bars are missing, and drop what lies outside it", () => {
    const bars = lunchMarket(1);
    const late = seriesFromBars(
      without(bars, (i) => i === 240 || i === 241),
      { session: SESSION, overnight: true },
    );
    expect(late.measures.rv).toEqual(seriesFromBars(bars, { overnight: true }).measures.rv);
    const morning = seriesFromBars(bars, { session: "09:30-11:30" });
    expect(counts(morning)).toEqual([24, 24, 24, 24]);
    expect(morning.close[0]).toBe(bars.close[359]);
    expect(morning.notes).toEqual(["Dropped 600 bars outside the session."]);
  });

  it("come from ticks as from the one-minute bars that the ticks make", () => {
    const bars = lunchMarket(1);
    const times = bars.times.flatMap((end) => [55, 40, 21, 3].map((seconds) => end - seconds * 1000));
    const close = bars.close.flatMap((last, i) => [bars.open[i], bars.high[i], bars.low[i], last]);
    const series = seriesFromBars({ times, close });
    expect(series.measures).toEqual(seriesFromBars(bars).measures);
    expect(series.notes).toEqual(["Turned 4,800 ticks into 1,200 one-minute bars, by last price."]);
  });

  it("leave earlier days untouched when later days have other bars and trade at weekends", () => {
    const early = stamps(WEEK.slice(0, 3), "09:45-11:30,13:15-15:00", 15);
    const later = stamps([...WEEK.slice(3), "2024-03-09", "2024-03-10"], "00:00-23:59", 1);
    const whole = seriesFromBars(walk([...early, ...later]), { interval: 30 });
    expect(sliceSeries(whole, 0, 2)).toEqual(seriesFromBars(walk(early), { interval: 30 }));
    expect(counts(whole)).toEqual([8, 8, 48, 48, 48, 48]);
  });
});

describe("trading days", () => {
  const currency = [
    ...stamps(["2024-03-07"], "00:00-23:00", 60),
    ...stamps(["2024-03-08"], "00:00-17:00", 60),
    ...stamps(["2024-03-10"], "18:00-23:00", 60),
    ...stamps(["2024-03-11"], "00:00-17:00", 60),
  ];

  it("take Sunday evening into Monday", () => {
    const series = seriesFromBars(walk(currency));
    expect([series.dates, counts(series)]).toEqual([
      ["2024-03-08", "2024-03-11"],
      [18, 24],
    ]);
    expect(series.notes).toEqual(["Joined 6 weekend bars to the next trading day."]);
  });

  it("end at dayEnds", () => {
    expect(counts(seriesFromBars(walk(currency), { dayEnds: "17:00" }))).toEqual([24, 24]);
  });

  it("take Friday's night session into the next day that trades", () => {
    const times = [
      ...stamps(["2024-03-08"], "09:30-15:00,21:30-23:30", 30),
      ...stamps(["2024-03-09"], "00:00-02:30", 30),
      ...stamps(["2024-03-12"], "09:30-15:00", 30),
    ];
    for (const session of [undefined, "21:00-02:30,09:00-15:00"]) {
      const series = seriesFromBars(walk(times), { dayEnds: "15:30", session });
      expect([series.dates, counts(series)]).toEqual([["2024-03-12"], [23]]);
    }
  });

  it("include the weekend of a market that never closes", () => {
    const dates = ["2024-03-08", "2024-03-09", "2024-03-10", "2024-03-11"];
    expect(seriesFromBars(walk(stamps(dates, "00:00-23:00", 60))).dates).toEqual(dates.slice(1));
  });

  it("follow a time zone through its change to summer time", () => {
    const times = [
      ...stamps(["2024-03-07", "2024-03-08"], "14:35-21:00", 5),
      ...stamps(["2024-03-11"], "13:35-20:00", 5),
    ];
    const options = { timeZone: "America/New_York", session: "09:30-16:00" };
    for (const given of [
      times,
      times.map((time) => new Date(time)),
      times.map((time) => new Date(time).toISOString()),
    ]) {
      expect(counts(seriesFromBars(walk(given), options))).toEqual([78, 78]);
    }
  });

  it("read text on its own clock, whatever its offset", () => {
    const bars = lunchMarket(30);
    const times = bars.times.map((time) => new Date(time).toISOString().replace("Z", "+13:00"));
    expect(seriesFromBars({ ...bars, times })).toEqual(seriesFromBars(bars));
  });
});

describe("faulty bars", () => {
  const bars = lunchMarket(5);

  it("are sorted and lose exact repeats, and the caller's arrays are left alone", () => {
    const messy = edit(bars, (column) => Float64Array.from([...column.slice(100), ...column.slice(0, 103)]));
    const copy = structuredClone(messy);
    const series = seriesFromBars(messy);
    expect(series.measures).toEqual(seriesFromBars(bars).measures);
    expect(series.notes.join()).toMatch(/out of order.*3 exactly repeated rows/);
    expect(messy).toEqual(copy);
  });

  it("are merged, with a note, where they share a stamp", () => {
    const series = seriesFromBars({ ...bars, times: bars.times.with(60, bars.times[59]) });
    expect(series.measures.count[0]).toBe(47);
    expect(series.notes.join()).toMatch(/Merged 1 row.*2024-03-05 10:30/);
  });

  it.each([
    [{ ...bars, close: bars.close.with(6, 0) }, {}, "BAD_VALUE", /close is 0 in row 7/],
    [{ ...bars, low: bars.low.with(6, Number.NaN) }, {}, "BAD_VALUE", /low has NaN in row 7/],
    [{ ...bars, open: [1] }, {}, "BAD_VALUE", /open has 1 value and times has 240/],
    [{ ...bars, times: bars.times.map((time) => time / 1000) }, {}, "BAD_VALUE", /epoch seconds/],
    [without(bars, (i) => i >= 48), {}, "TOO_LITTLE_DATA", /48 prices on one trading day, 2024-03-04/],
    [walk(stamps(["2021-11-27"], "00:00-06:39", 1)), {}, "TOO_LITTLE_DATA", /400 prices.*2021-11-27/],
    [walk([]), {}, "TOO_LITTLE_DATA", /no prices/],
    [walk(WEEK), {}, "TOO_LITTLE_DATA", /seriesFromPrices/],
    [bars, { session: "01:30-07:00" }, "TOO_LITTLE_DATA", /09:35 to 15:00/],
    [bars, { session: "morning" }, "BAD_OPTION", /cannot be read/],
    [bars, { session: "21:00-02:30" }, "BAD_OPTION", /Set dayEnds/],
    [bars, { session: "09:00-12:00,11:00-13:00" }, "BAD_OPTION", /overlap/],
    [bars, { dayEnds: "5pm" }, "BAD_OPTION", /"17:00"/],
    [bars, { timeZone: "Shanghai" }, "BAD_OPTION", /Asia\/Shanghai/],
    [bars, { interval: 0 }, "BAD_OPTION", /interval/],
    [bars, { intervall: 5 }, "UNKNOWN_OPTION", /"interval"/],
  ])("or options are refused with cause and remedy (%#)", (input, options, code, message) =>
    expectError(() => seriesFromBars(input, options), code, message),
  );
});
