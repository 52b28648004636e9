// Typed dates and times as a CSV file spells them.
import { DAY } from "../../series/calendar.js";
import { zoneClock } from "../../series/time-zone.js";

/** From milliseconds since 1970 to a cell. */
export type StampWriter = (stamp: number) => string;

/** The year 10000, from which ISO dates change their shape. */
const LAST_STAMP = 253_402_300_800_000;

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");

/** From milliseconds since midnight. */
export function clockText(time: number): string {
  const clock = `${twoDigits(time / 3_600_000)}:${twoDigits((time / 60_000) % 60)}:${twoDigits((time / 1000) % 60)}`;
  return time % 1000 === 0 ? clock : `${clock}.${String(time % 1000).padStart(3, "0")}`;
}

/** Writes stamps that have no zone, with midnight as a date alone. A run of bars shares its date's text. */
export function stampWriter(midnight = ""): StampWriter {
  let [day, date] = [Number.NaN, ""];
  return (stamp) => {
    if (!(Math.abs(stamp) < LAST_STAMP)) return "#VALUE!";
    if (Math.floor(stamp / DAY) !== day) {
      day = Math.floor(stamp / DAY);
      [date] = new Date(day * DAY).toISOString().split("T");
    }
    return stamp === day * DAY ? date + midnight : `${date} ${clockText(stamp - day * DAY)}`;
  };
}

/** Writes instants on a zone's clock and with its offset, so that the option `timeZone` can still move them. */
export function zonedWriter(zone: string): StampWriter | undefined {
  const toWallClock = clockOf(zone);
  if (toWallClock === undefined) return undefined;
  const write = stampWriter(" 00:00:00");
  return (instant) => {
    if (!(Math.abs(instant) < LAST_STAMP)) return write(instant);
    const wall = toWallClock(instant);
    const minutes = Math.round(Math.abs(wall - instant) / 60_000);
    return `${write(wall)}${wall < instant ? "-" : "+"}${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`;
  };
}

/** A zone is an IANA name or an offset such as +08:00. */
function clockOf(zone: string): ((instant: number) => number) | undefined {
  const [, sign, hours, minutes] = /^(?:UTC)?([+-])(\d\d):?(\d\d)$/.exec(zone) ?? [];
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === "-" ? -60_000 : 60_000);
  if (sign) return (instant) => instant + offset;
  try {
    return zoneClock(zone.replace(/^.*zoneinfo\/|^dateutil\//, ""));
  } catch {
    return undefined;
  }
}
