// The dates around a window, for models that read the calendar. They are day numbers, counted from 1970.
import { dayOf, isoDate } from "../calendar.js";
import { type TradingCalendar, tradingCalendar } from "../trading-calendar/trading-calendar.js";
import type { History } from "./history.js";
import { gather, type Layout } from "./layout.js";

/** The last list that was parsed. The instruments of one market end in the same dates, and parsing is slow. */
let parsed: { dates: readonly string[]; days: Float64Array } = { dates: [], days: new Float64Array(0) };

function daysOf({ series: { dates }, known }: History): Float64Array {
  known.days ??= parse(dates);
  return known.days;
}

function parse(dates: readonly string[]): Float64Array {
  const shared = sharedEnd(dates, parsed.dates);
  const end = parsed.days.subarray(parsed.days.length - shared);
  if (shared === dates.length) return end;
  const days = new Float64Array(dates.length);
  for (let row = 0; row < dates.length - shared; row++) days[row] = dayOf(dates[row]);
  days.set(end, dates.length - shared);
  // A copy, since the caller may change its list.
  parsed = { dates: dates.slice(), days };
  return days;
}

/** How many of the last dates are the same in both lists. */
function sharedEnd(first: readonly string[], second: readonly string[]): number {
  const most = Math.min(first.length, second.length);
  let count = 0;
  while (count < most && first[first.length - 1 - count] === second[second.length - 1 - count]) count++;
  return count;
}

/** The calendar for a forecast of a row. Only the rows before it have a say. */
export function calendarAt(history: History, row: number): TradingCalendar {
  const { series, filled, revealedBy, excluded, known } = history;
  if (known.calendar && known.calendarRow === row) return known.calendar;
  const closed = history.closed.filter(
    (before) => revealedBy[before] < row && (filled.has(before) || !excluded.has(before)),
  );
  const traded = without(daysOf(history).subarray(0, row), closed);
  known.calendarRow = row;
  known.calendar = tradingCalendar(traded, series.frequency, history.calendar);
  return known.calendar;
}

/** `rows` are in order. */
function without(days: Float64Array, rows: readonly number[]): Float64Array {
  if (rows.length === 0) return days;
  const rest = days.slice();
  for (const [count, row] of rows.entries()) rest.copyWithin(row - count, row + 1, rows[count + 1]);
  return rest.subarray(0, -rows.length);
}

/** For each row, the last day before it on which the market traded, as known by then. An excluded day did trade. */
function tradedBefore(
  { revealedBy, excluded }: History,
  days: Float64Array,
  rows: readonly number[],
): Float64Array {
  const traded = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place];
    let before = row - 1;
    while (before > 0 && revealedBy[before] < row && !excluded.has(before)) before--;
    traded[place] = days[Math.max(before, 0)];
  }
  return traded;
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
  const days = daysOf(history);
  const lastTraded = tradedBefore(history, days, targets);
  const ahead = new Float64Array(targets.length * (horizon + 1));
  for (const [index, row] of targets.entries())
    ahead.set([lastTraded[index], ...daysFrom(history, row, horizon, date)], index * (horizon + 1));
  return { days: gather(days, rows), before: tradedBefore(history, days, rows), ahead };
}

/** The date on which the market should next trade. */
export function nextDate(history: History): string {
  return isoDate(daysFrom(history, history.series.dates.length, 1)[0]);
}
