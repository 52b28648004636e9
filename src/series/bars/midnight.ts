// A bar stamped 00:00 ends the day before if stamps mark the ends of bars, and starts its own if not.
// Only earlier stamps decide, so there is no look-ahead.
import { DAY, MINUTE } from "../calendar.js";
import { isBreak } from "./session.js";

const HOUR = 60 * MINUTE;

/** The rows of these sorted times that are stamped 00:00 and end the day before. */
export function closingMidnights(times: Float64Array): Set<number> {
  const rows = new Set<number>();
  const stopsAfter = (i: number): boolean =>
    isBreak((times[i + 1] - times[i]) / MINUTE, (times[i] - times[i - 1]) / MINUTE);
  let openings = voteAtOpening(times[0], times[1] - times[0], DAY);
  let stops = 0;
  for (let i = 1; i < times.length; i++) {
    const distance = times[i] - times[i - 1];
    if (distance >= DAY) openings += voteAtReopening(times, i);
    if (distance >= DAY || !Number.isInteger(times[i] / DAY)) continue;
    const followsBreak = i > 1 ? stopsAfter(i - 1) : distance > HOUR * 6;
    if (followsBreak) continue;
    if ((openings || stops) > 0) rows.add(i);
    // Where trading stops at most midnights, their bars are the last of a session.
    stops += stopsAfter(i) ? 1 : -1;
  }
  return rows;
}

/** Trading starts at a `round` time: 1 if the first stamp is one bar after it, −1 if it is that time itself. */
function voteAtOpening(time: number, bar: number, round: number): number {
  const past = time - Math.floor(time / round) * round;
  return past === 0 ? -1 : past === bar && bar % MINUTE === 0 ? 1 : 0;
}

/** After a weekend, the last stamp before it must agree: it is round only if it marks a bar's end. */
function voteAtReopening(times: Float64Array, row: number): number {
  const bar = times[row + 1] - times[row];
  const round = bar <= 15 * MINUTE ? HOUR : DAY;
  const vote = voteAtOpening(times[row], bar, round);
  return vote > 0 && times[row - 1] % round !== 0 ? 0 : vote;
}
