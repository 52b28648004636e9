import { clockTime } from "../calendar.js";
import type { Series } from "../series.js";
import { isBreak } from "./session.js";

/** One line on a series' usual bar, hours and sampling; undefined for a series without bars. */
export function describeBars({ bars }: Series): string | undefined {
  if (!bars || bars.barMinutes.length === 0) return undefined;
  const { minutes, starts, barMinutes, sampling } = bars;
  const tally = new Map<string, number>();
  let usual = { hours: "", bar: 0, days: 0 };
  for (const [day, bar] of barMinutes.entries()) {
    let hours = clockTime(minutes[starts[day]]);
    for (let i = starts[day] + 1; i < starts[day + 1]; i++) {
      if (!isBreak(minutes[i] - minutes[i - 1], bar)) continue;
      hours += `-${clockTime(minutes[i - 1])}, ${clockTime(minutes[i])}`;
    }
    hours += `-${clockTime(minutes[starts[day + 1] - 1])}`;
    const days = (tally.get(hours) ?? 0) + 1;
    tally.set(hours, days);
    if (days > usual.days) usual = { hours, bar, days };
  }
  const hours = 4 * usual.days >= barMinutes.length ? `stamped ${usual.hours}` : "at irregular hours";
  const extras = `${sampling.overnight ? ", with the night" : ""}${sampling.kernel ? ", noise-corrected" : ""}`;
  return `${usual.bar}-minute bars ${hours}; measures from ${Math.max(sampling.interval, usual.bar)}-minute returns${extras}`;
}
