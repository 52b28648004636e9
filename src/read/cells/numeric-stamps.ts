// Dates written as numbers: months such as 201506, counts of days, or seconds to nanoseconds since 1970.
import { DAY } from "../../series/calendar.js";
import {
  type DateOrigin,
  likelyOrigin,
  ORIGINS,
  type Origin,
  originsInRange,
  unclearOrigin,
} from "./day-numbers.js";
import { type DecimalMark, parseNumber } from "./numbers.js";
import { parseClock, type ToWallClock } from "./stamps.js";

const YEAR_AND_MONTH = /^((?:18|19|20)\d\d)(0[1-9]|1[0-2])(?:\.0)?$/;

const EPOCH_UNITS = [
  { name: "seconds", perSecond: 1 },
  { name: "milliseconds", perSecond: 1e3 },
  { name: "microseconds", perSecond: 1e6 },
  { name: "nanoseconds", perSecond: 1e9 },
];
/** Seconds from 1970 to 2128, and to 1971: smaller numbers are more likely 20150608 mistyped. */
const [MOST_SECONDS, FEWEST_SECONDS] = [5e9, 3e7];
const YEAR = 365 * DAY;

/** Without a date's name, counts of time are taken for dates only from 1980 to 2049. */
const isInLikelyYears = (stamp: number): boolean => stamp >= Date.UTC(1980, 0) && stamp <= Date.UTC(2050, 0);

interface NumericStamps {
  /** "Excel dates", "epoch seconds". */
  name: string;
  isEpoch: boolean;
  /** Whether they would pass for dates without a date's name. */
  isLikely: boolean;
  parser(toWallClock?: ToWallClock): (cell: string, time?: string) => number;
}

export function stampNumber(cell: string): number {
  if (!/^-?\d+(?:[.,]\d*)?(?:e\+?\d+)?$/i.test(cell)) return Number.NaN;
  const mark: DecimalMark = cell.includes(",") ? "," : ".";
  return parseNumber(cell, mark);
}

/** How these cells count time, if by their size they can. */
export function numericStamps(cells: readonly string[], origin?: DateOrigin): NumericStamps | undefined {
  const values = cells.map(stampNumber).filter(Number.isFinite);
  if (values.length < 0.6 * cells.length) return undefined;
  const middle = values.sort((a, b) => Math.abs(a) - Math.abs(b))[values.length >> 1];
  if (cells.filter((cell) => YEAR_AND_MONTH.test(cell)).length >= Math.max(1, 0.9 * cells.length))
    return { name: "years and months", isEpoch: false, isLikely: true, parser: () => parseMonth };
  const origins = origin && middle < FEWEST_SECONDS ? [origin] : originsInRange(middle);
  if (origins.length > 0) return dayNumbers(values, middle, origins);
  const unit = EPOCH_UNITS.find(({ perSecond }) => Math.abs(middle) < MOST_SECONDS * perSecond);
  if (unit === undefined || Math.abs(middle) < FEWEST_SECONDS) return undefined;
  const typical = fromEpoch(middle, unit.perSecond);
  return {
    name: `epoch ${unit.name}`,
    isEpoch: true,
    isLikely: isInLikelyYears(typical),
    parser: (to) => epochParser(typical, to),
  };
}

function parseMonth(cell: string): number {
  const [, year, month] = YEAR_AND_MONTH.exec(cell) ?? [];
  return Date.UTC(Number(year), Number(month) - 1);
}

function dayNumbers(values: number[], middle: number, origins: DateOrigin[]): NumericStamps {
  const found = likelyOrigin(values, origins);
  const origin = ORIGINS[found ?? origins[0]];
  return {
    name: origin.name,
    isEpoch: false,
    isLikely: found !== undefined && isInLikelyYears(fromDays(middle, origin)),
    parser: () => {
      if (!found) throw unclearOrigin(middle, origins);
      return (cell, time) => parseDays(origin, cell, time);
    },
  };
}

/** To the second: spreadsheets save five or more decimals of a day. */
const fromDays = (days: number, { epoch }: Origin): number => Math.round((days - epoch) * 86_400) * 1000;

const fromEpoch = (value: number, perSecond: number): number => Math.round(value / (perSecond / 1000));

function parseDays(origin: Origin, cell: string, time?: string): number {
  const days = stampNumber(cell);
  if (!(days > origin.epoch - ORIGINS.excel.epoch && days < origin.range[1])) return Number.NaN;
  if (time === undefined) return fromDays(days, origin);
  const [whole, share] = [Math.floor(days), stampNumber(time)];
  return share < 1 ? fromDays(whole + share, origin) : fromDays(whole, origin) + parseClock(time);
}

/** Joined files may change unit on the way, so each cell takes the one that keeps it near the last. */
function epochParser(typical: number, toWallClock?: ToWallClock): (cell: string) => number {
  let last = typical;
  return (cell) => {
    const value = stampNumber(cell);
    let nearest = Infinity;
    for (const { perSecond } of EPOCH_UNITS) {
      const stamp = fromEpoch(value, perSecond);
      if (Math.abs(stamp - last) < Math.abs(nearest - last)) nearest = stamp;
    }
    // A number that lost or gained a digit lands decades away.
    if (!(Math.abs(nearest - last) < 25 * YEAR && Math.abs(nearest) < MOST_SECONDS * 1000)) return Number.NaN;
    last = nearest;
    return toWallClock ? toWallClock(nearest) : nearest;
  };
}
