import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { DAY, MINUTE } from "./calendar.js";
import type { Stamp } from "./series.js";
import { zoneClock } from "./time-zone.js";

const ISO =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:(Z)|([+-])(\d\d):?(\d\d)?)?)?$/i;

const EARLIEST = Date.UTC(1000, 0, 1);
const LATEST = Date.UTC(3000, 0, 1);

/**
 * Stamps as milliseconds on the market's clock, counted as if that were UTC. Text keeps the clock it is
 * written in; a `timeZone` moves whatever names an instant: numbers, `Date`s and text with an offset.
 */
export function wallTimes(stamps: ArrayLike<Stamp>, name: string, timeZone?: string): Float64Array {
  if (!Array.isArray(stamps) && !ArrayBuffer.isView(stamps)) {
    throw new TailriskError(
      "BAD_VALUE",
      `${name} is ${shown(stamps)}. Give an array of ISO strings, Dates or epoch milliseconds.`,
    );
  }
  const toWall = timeZone === undefined ? undefined : zoneClock(timeZone);
  const times = new Float64Array(stamps.length);
  for (let i = 0; i < times.length; i++) {
    const stamp: unknown = stamps[i];
    let time = Number.NaN;
    if (typeof stamp === "number") time = stamp;
    else if (typeof stamp === "string") time = parseIso(stamp, toWall);
    else if (stamp instanceof Date) time = stamp.getTime();
    if (!(time >= EARLIEST && time < LATEST)) {
      throw new TailriskError(
        "BAD_VALUE",
        `${name} has ${stamp instanceof Date ? "an invalid Date" : shown(stamp)} in row ${i + 1} (index ${i}), which is not a date. ` +
          `Give ISO text such as "2015-06-08" or "2015-06-08 09:35", a Date, or epoch milliseconds.`,
      );
    }
    times[i] = toWall && typeof stamp !== "string" ? toWall(time) : time;
  }
  refuseOtherUnits(times, name);
  return times;
}

/** NaN for text that is no real date and time. */
export function parseIso(text: string, toWall?: (instant: number) => number): number {
  const parts = ISO.exec(text.trim());
  if (!parts) return Number.NaN;
  const [, year, month, day, hour = 0, minute = 0, second = 0, utc, sign, zoneHour, zoneMinute = 0] = parts;
  const midnight = Date.UTC(+year, +month - 1, +day);
  const time = (+hour * 60 + +minute) * MINUTE + Math.round(+second * 1000);
  const realDay =
    +year >= 1000 && +month >= 1 && +month <= 12 && +day >= 1 && midnight < Date.UTC(+year, +month);
  if (!realDay || +minute > 59 || +second >= 61 || time > DAY) return Number.NaN;
  if (!toWall || !(utc || sign)) return midnight + time;
  const offset = utc ? 0 : (sign === "-" ? -1 : 1) * (+zoneHour * 60 + +zoneMinute) * MINUTE;
  return toWall(midnight + time - offset);
}

/** Epoch seconds, 20150608 and row numbers, read as milliseconds, all land in January 1970 at odd times. */
function refuseOtherUnits(times: Float64Array, name: string): void {
  const inJanuary1970 = (time: number): boolean => time >= 0 && time < 31 * DAY;
  if (!times.every(inJanuary1970) || times.every((time) => time % MINUTE === 0)) return;
  throw new TailriskError(
    "BAD_VALUE",
    `${name} starts with ${times[0]}, which as epoch milliseconds falls in January 1970. ` +
      "Multiply epoch seconds by 1000, or give ISO text.",
  );
}
