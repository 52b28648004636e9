import { expect, test } from "vitest";
import { isoDate, weekdaysFrom } from "../../src/series/calendar.js";
import { calendarAt, datesOf } from "../../src/series/health/dates.js";
import { historyOf } from "../../src/series/health/history.js";

const seriesOn = (dates, returnOn = (_date) => 0.01) => ({
  dates,
  returns: Float64Array.from(dates, returnOn),
  unit: "fraction",
  frequency: "daily",
  notes: [],
});

function datesRead(dates) {
  const { days } = datesOf(historyOf(seriesOn(dates)), { rows: [...dates.keys()], targets: [] }, 1);
  return Array.from(days, isoDate);
}

test("a series' days are its own, whichever series came before", () => {
  const all = weekdaysFrom("2021-03-01", 30);
  const lists = [all, all.slice(10), all.toSpliced(12, 1), all.slice(0, -1), all.slice(5, -1), all];
  for (const first of lists)
    for (const second of lists) expect([datesRead(first), datesRead(second)]).toEqual([first, second]);
});

test("a list of dates that the caller has changed is read again", () => {
  const dates = weekdaysFrom("2021-03-01", 10);
  datesRead(dates);
  dates[4] = "2021-03-06";
  expect(datesRead(dates)).toEqual(dates);
});

test("the calendar for a row goes by the days that traded before it", () => {
  // Ten weeks with filled weekends, and then ten on which the weekends trade.
  const monday = Date.parse("2021-03-01") / 86_400_000;
  const dates = Array.from({ length: 140 }, (_, row) => isoDate(monday + row));
  const isFilled = (date) => dates.indexOf(date) < 70 && dates.indexOf(date) % 7 >= 5;
  const history = historyOf(seriesOn(dates, (date) => (isFilled(date) ? 0 : 0.01)));
  const afterFriday = (row) => calendarAt(history, row).after(monday + 4) - (monday + 4);
  expect([70, 140, 68].map(afterFriday)).toEqual([3, 1, 3]);
});
