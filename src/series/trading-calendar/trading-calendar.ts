// On which days a market will trade. Days are numbered from 1970.
import { checkChoice } from "../../errors/checks.js";
import { checkDate } from "../between.js";
import { DAY, dayOf, isWeekend, SATURDAY, weekdayOf } from "../calendar.js";
import type { Series } from "../series.js";
import { EXCHANGE_NAMES, type Exchange, exchangeOf } from "./exchanges.js";
import { recognizeExchange } from "./recognize.js";

export const CALENDAR_NAMES = [...EXCHANGE_NAMES, "weekdays", "daily"] as const;

/** A calendar's name, or the ISO dates of a market's holidays. */
export type Calendar = (typeof CALENDAR_NAMES)[number] | readonly string[];

export interface TradingCalendar {
  /** The trading day after any day. */
  after(day: number): number;
  /** Set where the holidays are an exchange's. */
  exchange?: Exchange;
}

/** Eight weeks of rows show on which days of the week a market trades. */
const RECENT_ROWS = 56;

export function checkCalendar(calendar: unknown): Calendar {
  if (Array.isArray(calendar)) return calendar.map((date) => checkDate(date, "A holiday in calendar"));
  return checkChoice(calendar as (typeof CALENDAR_NAMES)[number], CALENDAR_NAMES, "calendar");
}

/** The chosen calendar, or else the one that suits the days on which the market has `traded`, oldest first. */
export function tradingCalendar(
  traded: Float64Array,
  frequency: Series["frequency"],
  chosen?: Calendar,
): TradingCalendar {
  const recent = traded.subarray(-RECENT_ROWS);
  if (frequency === "weekly") return { after: (day) => day + 7 };
  if (frequency === "monthly") return { after: (day) => nextMonth(day, recent) };
  if (frequency === "undated" || chosen === "weekdays") return { after: skipping(isWeekend) };
  if (chosen === "daily") return { after: (day) => day + 1 };
  if (typeof chosen === "object") {
    const [holidays, rests] = [new Set(chosen.map(dayOf)), weeklyRest(recent)];
    return { after: skipping((day) => rests(day) || holidays.has(day)) };
  }
  const exchange = chosen ? exchangeOf(chosen) : recognizeExchange(traded);
  if (!exchange) return { after: skipping(weeklyRest(recent)) };
  return { after: skipping((day) => isWeekend(day) || exchange.holidays.has(day)), exchange };
}

function skipping(isClosed: (day: number) => boolean): (day: number) => number {
  return (day) => {
    let next = day + 1;
    while (isClosed(next)) next++;
    return next;
  };
}

/** Tells the days of the week on which a market rests, if it has lately traded on the days `recent`. */
function weeklyRest(recent: Float64Array): (day: number) => boolean {
  const seen = [0, 0, 0, 0, 0, 0, 0];
  for (const day of recent) seen[weekdayOf(day)]++;
  // One Saturday worked in place of a holiday does not count. A market open on Sundays may close on Fridays.
  const usual = seen.map((count) => 2 * count >= Math.max(...seen));
  if (recent.length === 0 || !(usual[SATURDAY] || usual[SATURDAY + 1])) return isWeekend;
  const isUnderAWeek = recent[recent.length - 1] - recent[0] < 6;
  return (day) => !isUnderAWeek && !usual[weekdayOf(day)];
}

/** A month's last weekday is at most so many days before its end. */
const MOST_BEFORE_END = 2;

/** The same day of the next month, or its end if most of the days `recent` end their months. */
function nextMonth(day: number, recent: Float64Array): number {
  const ends = recent.filter((known) => endOfMonth(known, 0) - known <= MOST_BEFORE_END);
  let end = endOfMonth(day, 1);
  if (2 * ends.length <= recent.length) return Math.min(endOfMonth(day, 0) + day - endOfMonth(day, -1), end);
  while (isWeekend(end) && !recent.some(isWeekend)) end--;
  return end;
}

/** The last day of the month that is so many months after a day's own. */
function endOfMonth(day: number, ahead: number): number {
  const date = new Date(day * DAY);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + ahead + 1, 0) / DAY;
}
