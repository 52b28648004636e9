// The trading minutes that a day has run at the end of each bar. An opening print stands at 0.
// What stamps mean is settled by a running vote of the days so far, so later days change nothing.
import { DAY_MINUTES, minuteOfDay } from "../calendar.js";
import type { MinuteBars } from "./minute-bars.js";
import type { Session } from "./session.js";

/** The clock of a bar that lies outside the session. */
export const OUTSIDE = -1;

export function isBreak(distance: number, bar: number): boolean {
  return distance >= bar + 45;
}

/** The clock as the stamps themselves give it. */
export function inferredClock(bars: MinuteBars, sizes: Int32Array): Int32Array {
  const { minutes, starts } = bars;
  const clock = new Int32Array(minutes.length);
  const printVotes = new Int32Array(DAY_MINUTES);
  for (let d = 0; d < sizes.length; d++) {
    const [start, end, bar] = [starts[d], starts[d + 1], sizes[d]];
    const opensAt = minuteOfDay(minutes[start]);
    if (end - start > 1) printVotes[opensAt] += opensWithPrint(bars, start, end, bar) ? 1 : -1;
    clock[start] = printVotes[opensAt] > 0 ? 0 : bar;
    for (let i = start + 1; i < end; i++) {
      const distance = minutes[i] - minutes[i - 1];
      clock[i] = clock[i - 1] + (isBreak(distance, bar) ? bar : distance);
    }
  }
  return clock;
}

/** Trading starts and stops at round times, so stamps on both ends of a stretch are one too many. */
function opensWithPrint({ minutes, prices }: MinuteBars, start: number, end: number, bar: number): boolean {
  let resumes = start + 1;
  while (resumes < end && !isBreak(minutes[resumes] - minutes[resumes - 1], bar)) resumes++;
  const round = bar <= 5 ? 15 : 30;
  if (minutes[start] % round !== 0) return false;
  if (bar < 15) return resumes > start + 1 && minutes[resumes - 1] % round === 0;

  // Stamps of long bars are round anyway. A print has no range; closes alone leave only the day's shape.
  const { high = prices.open, low = prices.close } = prices;
  if (high) return high[start] === low[start] && high[start + 1] !== low[start + 1];
  if (bar === 15) return minutes[end - 1] % 60 === 0;
  return bar === 30 && resumes < end && resumes - start === end - resumes + 1;
}

/** The clock as the user's session gives it. */
export function sessionClock(bars: MinuteBars, sizes: Int32Array, session: Session): Int32Array {
  const { minutes, starts, ticks } = bars;
  const { starting, ending } = session;
  const clock = new Int32Array(minutes.length);
  let startVotes = 0;
  for (let d = 0; d < sizes.length; d++) {
    if (!ticks[d]) startVotes += voteForStarts(minutes.subarray(starts[d], starts[d + 1]), sizes[d], session);
    for (let i = starts[d]; i < starts[d + 1]; i++) {
      const time = minuteOfDay(minutes[i]);
      if (startVotes > 0 && !ticks[d]) clock[i] = starting[time] < 0 ? OUTSIDE : starting[time] + sizes[d];
      else if (starting[time] === 0 && i === starts[d]) clock[i] = 0;
      else if (ending[time] >= 0) clock[i] = ending[time];
      // A print at which trading resumes belongs to the slot that it opens.
      else clock[i] = starting[time] > 0 ? starting[time] + 1 : starting[time];
    }
  }
  return clock;
}

/** 1 if a day's stamps look like the starts of their bars, −1 if like the ends, else 0. */
function voteForStarts(minutes: Int32Array, bar: number, { starting, ending }: Session): number {
  const [first, last] = [minutes[0], minutes[minutes.length - 1] + bar];
  if (bar < 30 && first % 30 === 0 && last % 30 === 0 && last - first < DAY_MINUTES) return 1;
  let vote = 0;
  for (const minute of minutes) {
    const time = minuteOfDay(minute);
    if (ending[time] >= 0 && starting[time] < 0) return -1;
    if (starting[time] === 0) vote = 1;
  }
  return vote;
}
