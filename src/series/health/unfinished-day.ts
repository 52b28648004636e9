import { DAY_MINUTES, dayOf } from "../calendar.js";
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
