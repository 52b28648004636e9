// What a forecast says of the calendar behind its date.
import { dayOf, isoDate, isWeekend, yearOf } from "../../series/calendar.js";
import { calendarAt, daysFrom } from "../../series/health/dates.js";
import type { History } from "../../series/health/history.js";
import { type Exchange, knows } from "../../series/trading-calendar/exchanges.js";
import type { Warning } from "../../series/warning.js";
import type { Schedule } from "../settings.js";

type Day = Pick<Schedule, "first" | "horizon" | "date">;

/** The exchange that dates a forecast, with the days that it spans, unless the caller gave its only date. */
function datedBy(
  history: History,
  { first, horizon, date }: Day,
): { exchange: Exchange; days: number[] } | undefined {
  if ((date !== undefined && horizon === 1) || first + horizon <= history.series.dates.length)
    return undefined;
  const { exchange } = calendarAt(history, first);
  return exchange && { exchange, days: daysFrom(history, first, horizon, date) };
}

function fallback({ name, firstDay, lastDay }: Exchange): string {
  return `The holidays of ${name} are known only from ${yearOf(firstDay)} to ${yearOf(lastDay)}, so the days ahead are taken to be weekdays.`;
}

export function notesOnCalendar(history: History, day: Day): string[] {
  const { exchange, days = [] } = datedBy(history, day) ?? {};
  if (!exchange) return [];
  if (!days.every((ahead) => knows(exchange, ahead))) return [fallback(exchange)];
  if (history.calendar) return [];
  return [
    `The closed days are those of ${exchange.name} (${exchange.place}), so the days ahead follow that calendar.`,
  ];
}

/** A calendar that was only recognised warns at the times of year that have had holidays. */
export function unknownHolidays(history: History, day: Day): Warning[] {
  const { exchange, days = [] } = datedBy(history, day) ?? {};
  if (!exchange) return [];
  const unknown = days.filter((ahead) => !knows(exchange, ahead));
  if (!unknown.some((ahead) => history.calendar || hasBeenHoliday(exchange, ahead))) return [];
  const message = `${fallback(exchange)} The first day after a holiday is riskier: give the holidays (--holidays FILE) or the date.`;
  return [{ code: "UNKNOWN_HOLIDAYS", message, date: isoDate(unknown[0]) }];
}

function hasBeenHoliday({ holidays, firstDay, lastDay }: Exchange, day: number): boolean {
  const monthAndDay = isoDate(day).slice(4);
  for (let year = yearOf(firstDay); year <= yearOf(lastDay); year++)
    if (holidays.has(dayOf(`${year}${monthAndDay}`))) return true;
  return false;
}

/** The earlier years that are looked at, and how many of them must have had a date on a weekday. */
const YEARS = { most: 5, fewest: 2 };

/** Without a calendar, the series may still show that its market rests on the next two days every year. */
export function yearlyClosure(history: History, { first, date }: Day): Warning[] {
  const { dates, frequency } = history.series;
  if (history.calendar || date !== undefined || frequency !== "daily" || first < dates.length) return [];
  const isAlwaysClosed = (day: number): boolean => {
    let seen = 0;
    for (let back = 1; back <= YEARS.most; back++) {
      const then = `${yearOf(day) - back}${isoDate(day).slice(4)}`;
      if (then < dates[0] || then.endsWith("02-29") || isWeekend(dayOf(then))) continue;
      if (dates.lastIndexOf(then) >= 0) return false;
      seen++;
    }
    return seen >= YEARS.fewest;
  };
  const days = daysFrom(history, first, 2);
  if (!days.every(isAlwaysClosed) || calendarAt(history, first).exchange) return [];
  const [next, after] = days.map(isoDate);
  const message = `This forecast is for ${next}, but in earlier years the market was closed on that date and on that of ${after}. The first day after a holiday is riskier: give the holidays (--holidays FILE) or the date.`;
  return [{ code: "UNKNOWN_HOLIDAYS", message, date: next }];
}
