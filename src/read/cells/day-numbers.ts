// Dates written as a count of days. Programs count from different origins, and the weekends tell which.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { DAY, isoDate, isWeekend, SATURDAY, weekdayOf } from "../../series/calendar.js";

export const DATE_ORIGINS = ["excel", "r", "stata", "matlab", "python"] as const;
export type DateOrigin = (typeof DATE_ORIGINS)[number];

export interface Origin {
  name: string;
  /** Its number for 1970-01-01. */
  epoch: number;
  /** The numbers that are taken for its dates. Each range ends between 2040 and 2064. */
  range: [number, number];
}

export const ORIGINS: Record<DateOrigin, Origin> = {
  excel: { name: "Excel dates", epoch: 25_569, range: [10_000, 60_000] },
  r: { name: "R's days since 1970", epoch: 0, range: [3000, 25_569] },
  stata: { name: "Stata's days since 1960", epoch: 3653, range: [3000, 29_220] },
  matlab: { name: "MATLAB's day numbers", epoch: 719_529, range: [690_000, 750_000] },
  python: { name: "Python's day ordinals", epoch: 719_163, range: [690_000, 750_000] },
};

/** A vendor may leave a stray row on a weekend. */
const MOST_STRAY_SHARE = 0.02;
/** Fewer days could miss the weekends by chance. */
const FEWEST_DAYS = 5;

const dayOfMonth = (day: number): number => new Date(day * DAY).getUTCDate();

/** What a market's dates may have in common, the most telling first. */
const PATTERNS: ((day: number) => boolean)[] = [
  (day) => dayOfMonth(day) === 1,
  (day) => dayOfMonth(day + 1) === 1,
  (day) => !isWeekend(day),
  (day) => weekdayOf(day) <= SATURDAY,
];

export function originsInRange(number: number): DateOrigin[] {
  return DATE_ORIGINS.filter((name) => number >= ORIGINS[name].range[0] && number < ORIGINS[name].range[1]);
}

/** The only one of the origins under which these numbers are a market's days. */
export function likelyOrigin(numbers: readonly number[], origins: DateOrigin[]): DateOrigin | undefined {
  if (origins.length === 1) return origins[0];
  const days = [...new Set(numbers.map(Math.floor))];
  for (const fits of days.length < FEWEST_DAYS ? [] : PATTERNS) {
    const fitting = origins.filter(
      (name) =>
        days.filter((day) => !fits(day - ORIGINS[name].epoch)).length <= MOST_STRAY_SHARE * days.length,
    );
    if (fitting.length > 0) return fitting.length === 1 ? fitting[0] : undefined;
  }
  return undefined;
}

export function unclearOrigin(number: number, origins: DateOrigin[]): TailriskError {
  const readings = origins.map((name) => `${name} for ${isoDate(Math.floor(number) - ORIGINS[name].epoch)}`);
  return new TailriskError(
    "AMBIGUOUS_INPUT",
    `Dates such as ${shown(number)} count days, and the weekends do not show from when. Set the option dateOrigin (--date-origin): ${readings.join(", ")}.`,
  );
}
