// Days are numbered from 1970-01-01. Nothing here reads the machine's clock or time zone.

export const MINUTE = 60_000;
export const DAY_MINUTES = 1440;
export const DAY = DAY_MINUTES * MINUTE;

export const SATURDAY = 5;

const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;

export function dayOf(date: string): number {
  // Reading the digits is faster than `Date.parse`, which is left the odd cases.
  const year = digits(date, 0, 4);
  const month = digits(date, 5, 7);
  const day = digits(date, 8, 10);
  const isPlain = date.length === 10 && year >= 100 && month >= 1 && month <= 12 && day >= 1 && day <= 31;
  return isPlain ? firstOfMonth(year, month) + day - 1 : Date.parse(date) / DAY;
}

/** Years are counted from March, so that a leap day is a year's last. Each five months from then have 153 days. */
function firstOfMonth(year: number, month: number): number {
  const years = (month > 2 ? year : year - 1) | 0;
  const months = (month > 2 ? month - 3 : month + 9) | 0;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  return 365 * years + leapDays + (((153 * months + 2) / 5) | 0) - DAYS_FROM_MARCH_OF_YEAR_0;
}

function digits(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
  }
  return value;
}

export function yearOf(day: number): number {
  return new Date(day * DAY).getUTCFullYear();
}

/** The dates from 1970 to 2059, as they are needed. Many series then share one string for a day. */
const spelt = new Array<string | undefined>(2 ** 15);

export function isoDate(day: number): string {
  if (!(day >= 0 && day < spelt.length && Number.isInteger(day))) return spell(day);
  spelt[day] ??= spell(day);
  return spelt[day];
}

function spell(day: number): string {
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
  // The remainder of a double is slow.
  return day + 3 - 7 * Math.floor((day + 3) / 7);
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
