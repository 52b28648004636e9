import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { dayOf, isoDate } from "./calendar.js";
import type { Series } from "./series.js";
import { sliceSeries } from "./slice.js";

export interface Period {
  /** ISO dates of the first and the last return to use. */
  from?: string;
  to?: string;
}

export function checkDate(date: unknown, name: string): string {
  if (typeof date === "string" && /^\d{4}-\d\d-\d\d$/.test(date) && isoDate(dayOf(date)) === date)
    return date;
  throw new TailriskError(
    "BAD_OPTION",
    `${name} is ${shown(date)}. Give a calendar date such as "2024-03-15".`,
  );
}

/** The part of a series within a period, both ends included. */
export function between(series: Series, { from, to }: Period): Series {
  if (from === undefined && to === undefined) return series;
  const end = to === undefined ? undefined : isoDate(dayOf(checkDate(to, "to")) + 1);
  const part = sliceSeries(series, from === undefined ? 0 : checkDate(from, "from"), end);
  if (part.dates.length > 0 && series.frequency !== "undated") return part;
  throw nothingIn({ from, to }, series.frequency === "undated" ? [] : series.dates);
}

/** The error for a period that holds none of these dates. */
export function nothingIn({ from, to }: Period, dates: string[]): TailriskError {
  const has = dates.length === 0 ? "came without dates" : `runs from ${dates[0]} to ${dates.at(-1)}`;
  return new TailriskError(
    "TOO_LITTLE_DATA",
    `No return is dated from ${from ?? "the start"} to ${to ?? "the end"}: the series ${has}. Change from and to.`,
  );
}
