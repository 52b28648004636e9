import { counted } from "../../format/counts.js";
import { DAY, isWeekend, MINUTE, SATURDAY, weekdayOf } from "../calendar.js";
import { closingMidnights } from "./midnight.js";

/** Day `days[d]` holds the rows from `starts[d]` up to `starts[d + 1]`. */
export interface TradingDays {
  days: number[];
  starts: number[];
}

/** Groups sorted times by calendar date, or by days that end at the minute `dayEnds`, that stamp included. */
export function tradingDays(times: Float64Array, dayEnds: number | undefined, notes: string[]): TradingDays {
  const dayAt = (time: number): number =>
    dayEnds === undefined ? Math.floor(time / DAY) : Math.ceil((time - dayEnds * MINUTE) / DAY);
  const closing = dayEnds === undefined ? closingMidnights(times) : new Set<number>();
  if (closing.size > 0) {
    notes.push(
      `Took the stamps for the ends of their bars, so that ${counted(closing.size, "bar")} at 00:00 went to the day before; the option dayEnds overrides that.`,
    );
  }
  const days: number[] = [];
  const starts: number[] = [];
  for (let i = 0, last = Number.NaN; i < times.length; i++) {
    const day = dayAt(times[i]);
    if (day === last || closing.has(i)) continue;
    days.push(day);
    starts.push(i);
    last = day;
  }
  starts.push(times.length);
  return joinWeekends(times, { days, starts }, notes);
}

/**
 * Friday's night session spills into Saturday morning and currencies open on Sunday evening, but only a
 * market that is open at weekends trades from Saturday noon to Sunday noon. A weekend's bars join the
 * next trading day unless most weekends so far traded then, so a stray tick or a later week decides nothing.
 */
function joinWeekends(times: Float64Array, { days, starts }: TradingDays, notes: string[]): TradingDays {
  const joined: TradingDays = { days: [], starts: [0] };
  let votes = 0;
  let moved = 0;
  for (let d = 0, end = 1; d < days.length; d = end++) {
    if (isWeekend(days[d])) {
      const saturday = days[d] - (weekdayOf(days[d]) - SATURDAY);
      if (days[end] === saturday + 1) end++;
      const noon = (saturday + 0.5) * DAY;
      // A file that begins on a Sunday afternoon has not shown its weekend, so the next one stands in.
      const isShown = times[0] < noon + DAY;
      const from = isShown ? noon : noon + 7 * DAY;
      const bars = times.subarray(starts[d], starts[isShown ? end : Math.min(d + 8, days.length)]);
      const traded = bars.some((time) => time >= from && time < from + DAY);
      if (isShown) votes += traded ? 1 : -1;
      if (votes < 0 || (votes === 0 && !traded)) {
        moved += starts[end] - starts[d];
        if (end < days.length && !isWeekend(days[end])) continue;
        joined.days.push(saturday + 2);
        joined.starts.push(starts[end]);
        continue;
      }
    }
    joined.days.push(...days.slice(d, end));
    joined.starts.push(...starts.slice(d + 1, end + 1));
  }
  if (moved > 0) notes.push(`Joined ${counted(moved, "weekend bar")} to the next trading day.`);
  return joined;
}
