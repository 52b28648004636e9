// Dates written as numbers: a spreadsheet's days since 1900, or seconds to nanoseconds since 1970.
import { DAY } from "../../series/calendar.js";
import { type DecimalMark, parseNumber } from "./numbers.js";
import { parseClock, type ToWallClock } from "./stamps.js";

const SERIAL_OF_1970 = 25_569;
/** From 1927 to 2064. */
const SERIALS = [10_000, 60_000];

const EPOCH_UNITS = [
  { name: "seconds", perSecond: 1 },
  { name: "milliseconds", perSecond: 1e3 },
  { name: "microseconds", perSecond: 1e6 },
  { name: "nanoseconds", perSecond: 1e9 },
];
/** Seconds from 1970 to 2128, and to 1971: smaller numbers are more likely 20150608 mistyped. */
const [MOST_SECONDS, FEWEST_SECONDS] = [5e9, 3e7];
const YEAR = 365 * DAY;

export interface NumericStamps {
  /** "Excel dates", "epoch seconds". */
  name: string;
  isEpoch: boolean;
  /** The stamp of the sample's middle value. */
  typical: number;
  parser(toWallClock?: ToWallClock): (cell: string, time?: string) => number;
}

export function stampNumber(cell: string): number {
  if (!/^-?\d+(?:[.,]\d*)?(?:e\+?\d+)?$/i.test(cell)) return Number.NaN;
  const mark: DecimalMark = cell.includes(",") ? "," : ".";
  return parseNumber(cell, mark);
}

/** How these cells count time, if by their size they can. */
export function numericStamps(cells: readonly string[]): NumericStamps | undefined {
  const values = cells.map(stampNumber).filter(Number.isFinite);
  if (values.length < 0.6 * cells.length) return undefined;
  const middle = values.sort((a, b) => Math.abs(a) - Math.abs(b))[values.length >> 1];
  if (isSerial(middle)) {
    return { name: "Excel dates", isEpoch: false, typical: fromSerial(middle), parser: () => parseSerial };
  }
  const unit = EPOCH_UNITS.find(({ perSecond }) => Math.abs(middle) < MOST_SECONDS * perSecond);
  if (unit === undefined || Math.abs(middle) < FEWEST_SECONDS) return undefined;
  const typical = fromEpoch(middle, unit.perSecond);
  return { name: `epoch ${unit.name}`, isEpoch: true, typical, parser: (to) => epochParser(typical, to) };
}

const isSerial = (value: number): boolean => value >= SERIALS[0] && value < SERIALS[1];

/** To the second: spreadsheets save five or more decimals of a day. */
const fromSerial = (days: number): number => Math.round((days - SERIAL_OF_1970) * 86_400) * 1000;

const fromEpoch = (value: number, perSecond: number): number => Math.round(value / (perSecond / 1000));

function parseSerial(cell: string, time?: string): number {
  const days = stampNumber(cell);
  if (!(days >= 1 && days < SERIALS[1])) return Number.NaN;
  if (time === undefined) return fromSerial(days);
  const share = stampNumber(time);
  return share < 1 ? fromSerial(Math.floor(days) + share) : fromSerial(Math.floor(days)) + parseClock(time);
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
