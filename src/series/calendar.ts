// Days are numbered from 1970-01-01. Nothing here reads the machine's clock or time zone.
import type { Series } from "./series.js";

export const MINUTE = 60_000;
export const DAY_MINUTES = 1440;
export const DAY = DAY_MINUTES * MINUTE;

export const SATURDAY = 5;

export function dayOf(date: string): number {
  return Date.parse(date) / DAY;
}

export function isoDate(day: number): string {
  const date = new Date(day * DAY);
  const year = String(date.getUTCFullYear()).padStart(4, "0");
  return `${year}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

export function minuteOfDay(minute: number): number {
  return ((minute % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES;
}

/** A minute since 1970 as "HH:MM". */
export function clockTime(minute: number): string {
  const time = minuteOfDay(minute);
  return `${twoDigits(Math.floor(time / 60))}:${twoDigits(time % 60)}`;
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function isWeekend(day: number): boolean {
  return weekdayOf(day) >= SATURDAY;
}

/** `count` consecutive weekdays, from `date` itself if it is one. */
export function weekdaysFrom(date: string, count: number): string[] {
  const dates: string[] = [];
  for (let day = dayOf(date); dates.length < count; day++) if (!isWeekend(day)) dates.push(isoDate(day));
  return dates;
}

/** Gives the trading day after any day, for a market that has lately traded on the days `recent`. */
export function nextTradingDay(
  recent: readonly number[],
  frequency: Series["frequency"],
): (day: number) => number {
  if (frequency === "weekly") return (day) => day + 7;
  if (frequency === "monthly") return (day) => nextMonth(day, recent.some(isWeekend));
  const seen = [0, 0, 0, 0, 0, 0, 0];
  for (const day of recent) seen[weekdayOf(day)]++;
  // One Saturday worked in place of a holiday does not count. A market open on Sundays may close on Fridays.
  const usual = seen.map((count) => 2 * count >= Math.max(...seen));
  const tradesWeekends = recent.length > 0 && (usual[SATURDAY] || usual[SATURDAY + 1]);
  const isUnderAWeek = recent[recent.length - 1] - recent[0] < 6;
  const trades = (day: number): boolean =>
    tradesWeekends ? isUnderAWeek || usual[weekdayOf(day)] : !isWeekend(day);
  return (day) => {
    let next = day + 1;
    while (!trades(next)) next++;
    return next;
  };
}

/** The same day of the next month; its end after a month's end. */
function nextMonth(day: number, weekends: boolean): number {
  const date = new Date(day * DAY);
  const endOfMonth = (ahead: number): number =>
    Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + ahead + 1, 0) / DAY;
  if (endOfMonth(0) - day > 3) return Math.min(endOfMonth(0) + date.getUTCDate(), endOfMonth(1));
  let end = endOfMonth(1);
  while (!weekends && isWeekend(end)) end--;
  return end;
}
