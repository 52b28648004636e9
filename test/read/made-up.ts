import { forecast, readSeries } from "../../src/index.js";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { seeded } from "../support/random.js";
import { besidesShortWindow } from "../support/warnings.js";

/** Weekdays of a random walk from 100: each with its log return `r`, simple return, close and previous close. */
export function walkOf(count, yearly = 0.2, seed = 1, dates = weekdaysFrom("2015-01-05", count)) {
  const { normal } = seeded(seed);
  let close = 100;
  return dates.map((date, i) => {
    const [r, previous] = [(yearly / Math.sqrt(252)) * normal(), close];
    close *= Math.exp(r);
    return { i, date, r, simple: Math.expm1(r), close, previous };
  });
}

export const DAYS = walkOf(300);

export const everyNthDay = (step, count) =>
  Array.from({ length: count }, (_, i) =>
    new Date(Date.UTC(2001, 0, 5 + step * i)).toISOString().slice(0, 10),
  );

/** Reads a file with a date and these columns. */
export const readDays = (names, cells, options = {}, days = DAYS) =>
  readSeries([`date,${names}`, ...days.map((day) => `${day.date},${cells(day)}`)].join("\n"), options);

export const codesOf = ({ warnings = [] }) => warnings.map(({ code }) => code);

export const riskOf = (series, options = {}) =>
  besidesShortWindow(forecast(series, { model: "constant+fhs", levels: [0.99], ...options })[0]);
