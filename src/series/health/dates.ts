// The dates around a window, for models that read the calendar. They are day numbers, counted from 1970.
import { dayOf, isoDate } from "../calendar.js";
import { type TradingCalendar, tradingCalendar } from "../trading-calendar/trading-calendar.js";
import type { History } from "./history.js";
import type { Layout } from "./layout.js";

const parsed = new WeakMap<string[], { dates: string[]; days: Float64Array }>();
const dayNumbers = new WeakMap<History, Float64Array>();

/** Parsing is slow enough to be worth doing once for a list of dates. The caller may have changed it since. */
function daysOf(history: History): Float64Array {
  const known = dayNumbers.get(history);
  if (known) return known;
  const { dates } = history.series;
  let entry = parsed.get(dates);
  if (!entry || !areSame(entry.dates, dates)) {
    entry = { dates: dates.slice(), days: new Float64Array(dates.length) };
    for (let row = 0; row < dates.length; row++) entry.days[row] = dayOf(dates[row]);
    parsed.set(dates, entry);
  }
  dayNumbers.set(history, entry.days);
  return entry.days;
}

function areSame(first: readonly string[], second: readonly string[]): boolean {
  for (let row = 0; row < first.length; row++) if (first[row] !== second[row]) return false;
  return first.length === second.length;
}

/** The calendar for a forecast of a row. Only the rows before it have a say. */
export function calendarAt(history: History, row: number): TradingCalendar {
  const { series, filled, revealedBy, excluded } = history;
  const days = daysOf(history);
  const traded: number[] = [];
  for (let before = 0; before < row; before++) {
    const isClosed = filled.has(before) || (revealedBy[before] < row && !excluded.has(before));
    if (!isClosed) traded.push(days[before]);
  }
  return tradingCalendar(traded, series.frequency, history.calendar);
}

/** The last day before a row on which the market traded, as known by then. An excluded day did trade. */
function tradedBefore(history: History, days: Float64Array, row: number): number {
  let before = row - 1;
  while (before > 0 && history.revealedBy[before] < row && !history.excluded.has(before)) before--;
  return days[Math.max(before, 0)];
}

/** `count` trading days from a row on, or from `date`. Beyond the series they are those that it leads one to expect. */
export function daysFrom(history: History, row: number, count: number, date?: string): number[] {
  const { filled } = history;
  const days = daysOf(history);
  const ahead = date === undefined ? [] : [dayOf(date)];
  // Rows that may only fill a weekend do not show the days ahead, and their values are not yet known.
  let known = days.length;
  for (let back = 1; back <= 7; back++) if (filled.has(row - back)) known = row + Number(date === undefined);
  for (let next = row; next < Math.min(known, days.length) && ahead.length < count; next++)
    if (!(days[next] <= ahead[0])) ahead.push(days[next]);
  if (ahead.length === count) return ahead;

  const { after } = calendarAt(history, row);
  while (ahead.length < count) ahead.push(after(ahead[ahead.length - 1] ?? days[row - 1]));
  return ahead;
}

/** As assembly/models/dates.ts reads them. */
export function datesOf(
  history: History,
  { rows, targets }: Pick<Layout, "rows" | "targets">,
  horizon: number,
  date?: string,
): { days: Float64Array; before: Float64Array; ahead: Float64Array } {
  const numbers = daysOf(history);
  const [days, before] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (let place = 0; place < rows.length; place++) {
    days[place] = numbers[rows[place]];
    before[place] = tradedBefore(history, numbers, rows[place]);
  }
  const ahead = new Float64Array(targets.length * (horizon + 1));
  for (const [index, row] of targets.entries())
    ahead.set(
      [tradedBefore(history, numbers, row), ...daysFrom(history, row, horizon, date)],
      index * (horizon + 1),
    );
  return { days, before, ahead };
}

/** The date on which the market should next trade. */
export function nextDate(history: History): string {
  return isoDate(daysFrom(history, history.series.dates.length, 1)[0]);
}
