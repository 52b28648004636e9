import { describe, expect, it } from "vitest";
import { seriesFromBars } from "../../src/index.js";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { edit, stamps, walk } from "./make-bars.js";

const MINUTE = 60_000;
const WEEKDAYS = weekdaysFrom("2024-03-04", 15);
const ALL_DAYS = Array.from({ length: 15 }, (_, i) => `2024-03-${10 + i}`);

/** The same bars, stamped at their starts and at their ends. */
const twins = (starts, bar) => [walk(starts), walk(starts.map((time) => time + bar * MINUTE))];
const daysOf = (bars, from = 0) => {
  const { dates, returns, measures } = seriesFromBars(bars);
  return [dates, returns, measures.rv].map((column) => column.slice(from));
};

describe("a bar that ends at 00:00 belongs to the day before", () => {
  it.each([
    [60, ALL_DAYS],
    [15, ALL_DAYS],
    [30, WEEKDAYS],
  ])("in a round-the-clock file of %d-minute bars", (bar, dates) => {
    const [byStart, byEnd] = twins(stamps(dates, "00:00-23:59", bar), bar);
    expect(daysOf(byEnd)).toEqual(daysOf(byStart));
    expect(daysOf(byStart)[0]).toEqual(dates.slice(1));
    expect(seriesFromBars(byEnd).notes.join()).toMatch(/15 bars at 00:00 went to the day before/);
  });

  it("once a weekend has shown what the stamps mark", () => {
    const [byStart, byEnd] = twins(stamps(WEEKDAYS, "00:00-23:59", 15).slice(37), 15);
    expect(daysOf(byEnd, 5)).toEqual(daysOf(byStart, 5));
  });

  it("once a session has been seen to stop there", () => {
    const [byStart, byEnd] = twins(stamps(WEEKDAYS, "16:00-23:59", 30), 30);
    expect(daysOf(byEnd, 1)).toEqual(daysOf(byStart, 1));
  });
});

describe("a bar that starts at 00:00 keeps its day", () => {
  const all = stamps(ALL_DAYS, "00:00-23:59", 60);
  it.each([
    ["where the file ends with it", all.slice(0, 24 * 14 + 1)],
    ["where the file begins in the afternoon", all.slice(14)],
    ["after an outage", all.slice(14).filter((_, i) => i < 83 || i > 90)],
  ])("%s", (_, times) => {
    const { bars, dates } = seriesFromBars(walk(times));
    expect(dates.map((_, day) => bars.minutes[bars.starts[day]] % 1440)).toEqual(dates.map(() => 0));
  });
});

it("later bars do not change the day of a bar at 00:00", () => {
  const [, bars] = twins(stamps(WEEKDAYS, "00:00-23:59", 60).slice(9), 60);
  const whole = daysOf(bars);
  for (const length of [80, 111, 112, 136, 200]) {
    const early = daysOf(edit(bars, (column) => column.slice(0, length))).map((column) =>
      column.slice(0, -1),
    );
    expect(early).toEqual(whole.map((column) => column.slice(0, early[0].length)));
  }
});
