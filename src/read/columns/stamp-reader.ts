// A table's date and time columns as stamps.
import { shown } from "../../errors/checks.js";
import { DAY, weekdayOf } from "../../series/calendar.js";
import { zoneClock } from "../../series/time-zone.js";
import type { DateOrigin } from "../cells/day-numbers.js";
import { numericStamps, stampNumber } from "../cells/numeric-stamps.js";
import { type DateOrder, dateOfStamp, isStamp, stampParser } from "../cells/stamps.js";
import type { Table } from "../table/table.js";
import { settleDateOrder } from "./date-order.js";
import { isMostly, sampleOf } from "./lookup.js";
import type { StampColumns } from "./stamp-columns.js";

export interface StampOptions {
  dateOrder?: DateOrder;
  dateOrigin?: DateOrigin;
  timeZone?: string;
}

/** The zones east of Greenwich have their midnight from this time of the day in UTC. */
const EASTERN_MIDNIGHT = 11 * 3_600_000;
const [FRIDAY, SUNDAY] = [4, 6];
const IN_UTC = /^\d{9,}|(?:Z|UTC|GMT|\+00:?00)$/;

/** The reader gives NaN for a row without a stamp. */
export function stampReader(
  table: Table,
  columns: StampColumns,
  options: StampOptions,
): (cells: string[]) => number {
  const read = clockReader(table, columns, options);
  const isUtc = options.timeZone === undefined && IN_UTC.test(table.sample[0]?.[columns.date] ?? "");
  // A reader of epochs remembers its last stamp, so the sample gets one of its own.
  const sampled = (): number[] => table.sample.map(clockReader({ ...table, notes: [] }, columns, options));
  if (isUtc && areEasternMidnights(sampled().filter(Number.isFinite))) {
    table.notes.push(
      "In UTC the days run from Sunday to Thursday, so each date may be a day early. If the market is east of Greenwich, give its zone as the option timeZone (--time-zone).",
    );
  }
  return read;
}

/** pandas' JSON moves Tokyo's Monday to 15:00 on Sunday in UTC. A close in New York is late too, but on Fridays. */
function areEasternMidnights(stamps: number[]): boolean {
  const late = stamps.filter((stamp) => stamp % DAY >= EASTERN_MIDNIGHT);
  const weekdays = late.map((stamp) => weekdayOf(Math.floor(stamp / DAY)));
  return (
    new Set(stamps.map((stamp) => stamp % DAY)).size <= 2 &&
    weekdays.includes(SUNDAY) &&
    weekdays.includes(FRIDAY - 1) &&
    weekdays.every((weekday) => weekday < FRIDAY || weekday === SUNDAY)
  );
}

function clockReader(
  table: Table,
  { date, time }: StampColumns,
  { dateOrder, dateOrigin, timeZone }: StampOptions,
): (cells: string[]) => number {
  const toWallClock = timeZone === undefined ? undefined : zoneClock(timeZone);
  const sample = sampleOf(table, date);
  const numeric = isMostly(table, date, isStamp) ? undefined : numericStamps(sample, dateOrigin);
  if (numeric) {
    const parse = numeric.parser(toWallClock);
    const first = parse(sample[0]);
    const example = Number.isNaN(first) ? "" : ` (${shown(sample[0])} is ${dateOfStamp(first)})`;
    const clock =
      timeZone === undefined ? ", in UTC; the option timeZone sets another clock" : `, in ${timeZone}`;
    table.notes.push(`Read the dates as ${numeric.name}${example}${numeric.isEpoch ? clock : ""}.`);
    return (cells) => parse(cells[date], time === undefined ? undefined : cells[time]);
  }
  const parse = stampParser(dateOrder ?? settleDateOrder(table, date), toWallClock);
  if (time === undefined) return (cells) => parse(cells[date]);
  const clockOf = clockNormalizer(sampleOf(table, time));
  const midnight = sample.some((cell) => cell.includes(":")) ? /[ T]0?0:00(:00)?$/ : undefined;
  return (cells) =>
    parse(`${midnight ? cells[date].replace(midnight, "") : cells[date]} ${clockOf(cells[time])}`);
}

/** A time kept as a number has lost its leading zeros, or is a share of a day. */
function clockNormalizer(sample: string[]): (cell: string) => string {
  if (sample.every((cell) => /^\d+$/.test(cell))) {
    const longest = Math.max(...sample.map((cell) => cell.length));
    // 00:05:00 to 00:59:00 without their zeros look like whole hours, but for the hours past 24.
    const seconds = longest > 4 || sample.some((cell) => Number(cell) > 2400);
    const digits = longest > 6 ? 9 : seconds ? 6 : 4;
    return (cell) => (/^\d+$/.test(cell) ? (longest < 3 ? `${cell}:00` : cell.padStart(digits, "0")) : cell);
  }
  if (!sample.every((cell) => stampNumber(cell) < 1)) return (cell) => cell;
  return (cell) => {
    const share = stampNumber(cell);
    return share < 1 ? new Date(Math.round(share * 86_400) * 1000).toISOString().slice(11, 19) : cell;
  };
}
