// One cell as a date or a stamp: milliseconds that hold the file's wall clock as if it were UTC.
import { DAY, dayOf } from "../../series/calendar.js";

export const DATE_ORDERS = ["ymd", "dmy", "mdy"] as const;

/** `roc` is year, month, day, with years counted from 1912 as in Taiwan. */
export const DATE_CHOICES = [...DATE_ORDERS, "roc"] as const;

export type DateOrder = (typeof DATE_CHOICES)[number];

/** From an instant to a time zone's wall clock. */
export type ToWallClock = (instant: number) => number;

const ROC_YEAR_ZERO = 1911;

/** English, German, French, Spanish, Italian, Portuguese and Dutch. A start that fits one month is enough. */
const MONTHS = [
  "january januar janvier enero gennaio janeiro januari",
  "february februar février fevrier febrero febbraio fevereiro februari",
  "march märz mrz mars marzo março maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august août aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember décembre diciembre dicembre dezembro",
].map((names) => ` ${names}`);

const PLAIN_ISO_DATE =
  /^(?:19|20)\d\d-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)$/;
const YEAR_FIRST = /^\d{4}-/;
const DATE =
  /^(\d{1,4}|[a-zà-ü]{3,10})(?:st|nd|rd|th)?[-/. 年]+(\d\d?|[a-zà-ü]{3,10})(?:st|nd|rd|th)?[-/., 月]+(\d{4}|\d\d?)日?(?:[T\s,_]+(.+))?$/i;
/** Runs of 10, 13, 16 or 19 digits are epochs. */
const COMPACT_DATE =
  /^((?:1[89]|2[01])\d\d)(\d\d)(\d\d)(?:\.0|(?:[T\s_-]+|(?=(?:\d{4}|\d{6}|\d{9})$))(\d.{2,}))?$/;
const RUN_TOGETHER = /^(\d\d?)([a-z]{3})(\d{4}|\d\d)(?:[\s:]+(.+))?$/i;
const MONTH_ALONE = /^((?:1[89]|2[01])\d\d)(?:[-/M](\d\d)|年(\d\d?)月)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |[ ,]*(?:星期|周|週)[一二三四五六日天]/i;
/** A zone's name, such as EST or US/Eastern, only labels the file's clock. */
const CLOCK =
  /^(\d\d?):?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?\s?([ap]m)?\s?(z|utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?(?: [a-z]{1,3}t| [a-z]+\/[a-z_/]+)?$/i;

/** Most cells are such numbers, and need no closer look. */
const SHORT_NUMBER = /^-?\d{0,7}(?:\.\d*)?$/;

export function isStamp(cell: string): boolean {
  if (YEAR_FIRST.test(cell)) return !Number.isNaN(parseStamp(cell, "ymd"));
  return !SHORT_NUMBER.test(cell) && DATE_ORDERS.some((order) => !Number.isNaN(parseStamp(cell, order)));
}

export function isClock(cell: string): boolean {
  return cell.includes(":") && CLOCK.test(cell);
}

/** NaN for anything else. `order` counts only where the spelling leaves it open. */
export function parseStamp(cell: string, order: DateOrder, toWallClock?: ToWallClock): number {
  // Most files have these. Only a leap day needs a closer look.
  if (cell.length === 10 && PLAIN_ISO_DATE.test(cell)) return dayOf(cell) * DAY;
  const parts = COMPACT_DATE.exec(cell) ?? DATE.exec(cell) ?? RUN_TOGETHER.exec(cell);
  if (parts === null) {
    const month = MONTH_ALONE.exec(cell);
    if (month) return calendarDate(month[1], month[2] ?? month[3], "1");
    const tidy = cell.normalize("NFKC").replace(WEEKDAY, "");
    return tidy === cell || WEEKDAY.test(tidy) ? Number.NaN : parseStamp(tidy, order, toWallClock);
  }
  const [, first, second, third, clock] = parts;
  let date: number;
  if (/^\D/.test(first)) date = calendarDate(third, first, second);
  else if (first.length === 3 || (order === "roc" && first.length === 2))
    date =
      first < "150" || first.length === 2
        ? calendarDate(String(ROC_YEAR_ZERO + Number(first)), second, third)
        : Number.NaN;
  else if (first.length === 4 || (order === "ymd" && third.length < 4))
    date = calendarDate(first, second, third);
  else if (order === "dmy" || /^\D/.test(second)) date = calendarDate(third, second, first);
  else date = order === "mdy" ? calendarDate(third, first, second) : Number.NaN;
  return clock === undefined ? date : withClock(date, clock, toWallClock);
}

/** `parseStamp` for a column. Bars share their dates and their times of day, so each is parsed once. */
export function stampParser(order: DateOrder, toWallClock?: ToWallClock): (cell: string) => number {
  const clocks = new Map<string, number>();
  let prefix = "";
  let date = Number.NaN;
  return (cell) => {
    if (cell.length <= 10) return parseStamp(cell, order, toWallClock);
    if (prefix === "" || cell.slice(0, prefix.length) !== prefix) {
      const cut = cell.search(/[T ]\d\d?:|(?<=\d{8}) \d{4}/);
      date = cut < 0 || toWallClock ? Number.NaN : parseStamp(cell.slice(0, cut), order);
      prefix = date % DAY === 0 ? cell.slice(0, cut + 1) : "";
      if (prefix === "") return parseStamp(cell, order, toWallClock);
    }
    const clock = cell.slice(prefix.length);
    let time = clocks.get(clock);
    if (time === undefined) {
      time = parseClock(clock.trim());
      if (clocks.size < 2000) clocks.set(clock, time);
    }
    return date + time;
  };
}

/** Milliseconds since midnight, or NaN. */
export function parseClock(clock: string): number {
  return withClock(0, clock);
}

function monthNamed(text: string): number {
  const fits = (names: string): boolean => names.includes(` ${text.toLowerCase()}`);
  return MONTHS.filter(fits).length === 1 ? MONTHS.findIndex(fits) : -1;
}

function calendarDate(yearText: string, monthText: string, dayText: string): number {
  if (yearText.length < 2 || dayText.length > 2) return Number.NaN;
  let year = Number(yearText);
  if (yearText.length === 2) year += year < 50 ? 2000 : 1900;
  const month = /^\D/.test(monthText) ? monthNamed(monthText) : Number(monthText) - 1;
  const date = Date.UTC(year, month, Number(dayText));
  return year >= 1600 && year < 2200 && new Date(date).getUTCMonth() === month ? date : Number.NaN;
}

function withClock(date: number, clock: string, toWallClock?: ToWallClock): number {
  const respelt = (): string =>
    clock
      .replace(/^(\d{6}|\d\d:\d\d:\d\d):?(\d{3})$/, "$1.$2")
      .replace(/^上午\s?(.*)/, "$1am")
      .replace(/^下午\s?(.*)/, "$1pm")
      .replace(/^[(]?(?:星期|周|週)?[一二三四五六日][)]?$/, "0:00");
  const parts = CLOCK.exec(clock) ?? CLOCK.exec(respelt());
  if (parts === null) return Number.NaN;
  const [, hourText, minuteText, secondText = "0", half, utc, sign, offsetHours = "0", offsetMinutes = "0"] =
    parts;
  let hour = Number(hourText);
  const second = Number(secondText.replace(",", "."));
  if ((half && hour > 12) || Number(minuteText) > 59 || second >= 61) return Number.NaN;
  if (half) hour = (hour % 12) + (half.toLowerCase() === "pm" ? 12 : 0);
  const time = (hour * 60 + Number(minuteText)) * 60_000 + Math.floor(second * 1000 + 1e-6);
  if (time > DAY || Number.isNaN(date)) return Number.NaN;
  if (toWallClock === undefined || !(utc || sign)) return date + time;
  const offset = (Number(offsetHours) * 60 + Number(offsetMinutes)) * (sign === "-" ? -60_000 : 60_000);
  return toWallClock(date + time - offset);
}

export function dateOfStamp(stamp: number): string {
  return new Date(stamp).toISOString().slice(0, 10);
}
