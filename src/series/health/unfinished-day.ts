import { DAY, DAY_MINUTES, dayOf } from "../calendar.js";
import type { Bars } from "../series.js";

/** The days before the last that show how long a day usually is. */
const RECENT_DAYS = 60;
/** Early closes are rarer than this share of days, and the short Fridays of currencies are not. */
const RARE_SHARE = 0.1;
/** A last bar or two may be missing from a whole day. */
const NEARLY_WHOLE = 0.95;

/** Whether the last day's bars stop earlier, and after less trading, than those of nearly all recent days. */
export function isCutShort({ starts, minutes, clock }: Bars, dates: readonly string[]): boolean {
  const last = dates.length - 1;
  const first = Math.max(last - RECENT_DAYS, 0);
  const lastBar = (day: number): number => starts[day + 1] - 1;
  const traded = (day: number): number => clock[lastBar(day)];
  const endsAt = (day: number): number => minutes[lastBar(day)] - dayOf(dates[day]) * DAY_MINUTES;
  const leastUsual = (measure: (day: number) => number): number =>
    Float64Array.from({ length: last - first }, (_, i) => measure(first + i)).sort()[
      Math.floor(RARE_SHARE * (last - first))
    ];
  return traded(last) < NEARLY_WHOLE * leastUsual(traded) && endsAt(last) < leastUsual(endsAt);
}

/** Summer time moves a stamp by an hour. */
const HOUR = DAY / 24;
/** Where the other rows have no time of day, the market is taken to be open until this one. */
const EARLIEST_CLOSE = 15 * HOUR;
const FEWEST_STAMPS = 10;

/** Whether the latest of daily prices is stamped earlier in its day than all recent ones, as a live quote is. */
export function endsInLiveQuote(times: Float64Array): boolean {
  const timeOfDay = (time: number): number => time - DAY * Math.floor(time / DAY);
  const last = timeOfDay(times.reduce((latest, time) => Math.max(latest, time)));
  if (last <= HOUR || times.length <= FEWEST_STAMPS) return false;
  const before = times
    .toSorted()
    .subarray(-RECENT_DAYS - 1, -1)
    .map(timeOfDay);
  return last < (before.some((time) => time > 0) ? Math.min(...before) - HOUR : EARLIEST_CLOSE);
}
