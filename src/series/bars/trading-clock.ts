// A bar's clock is the trading minutes elapsed in its day when it ends. The opening price, where it has a
// row of its own (an opening print), is at 0. Whether stamps mark the starts or the ends of bars is decided
// by the majority of the days so far, so there is no look-ahead.
import { DAY_MINUTES, minuteOfDay } from "../calendar.js";
import type { MinuteBars } from "./minute-bars.js";
import { isBreak, type Session } from "./session.js";

/** The clock of a bar that lies outside the session. */
export const OUTSIDE = -1;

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

/**
 * Whether a day's first row is an opening print. Trading starts and stops at round times, so if the first
 * and the last stamp before a break are both round, there is one more row than there are bars.
 */
function opensWithPrint({ minutes, prices }: MinuteBars, start: number, end: number, bar: number): boolean {
  let resumes = start + 1;
  while (resumes < end && !isBreak(minutes[resumes] - minutes[resumes - 1], bar)) resumes++;
  const round = bar <= 5 ? 15 : 30;
  if (minutes[start] % round !== 0) return false;
  if (bar < 15) return resumes > start + 1 && minutes[resumes - 1] % round === 0;

  // Long bars always have round stamps, so a print is known by its high being equal to its low. With closes
  // alone, it is known by the day's last stamp, or by the morning having one row more than the afternoon.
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
