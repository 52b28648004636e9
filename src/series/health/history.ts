import { checkList } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { periods } from "../../format/periods.js";
import { checkDate } from "../between.js";
import type { Series } from "../series.js";
import type { Calendar, TradingCalendar } from "../trading-calendar/trading-calendar.js";
import { closedDays, NEVER } from "./closed-days.js";
import { type LockedDay, mendLockedDays } from "./locked-days.js";

/** A series as models read it. It keeps every row, and marks those that they pass over. */
export interface History {
  given: Series;
  /** With the measures of locked days mended, and the returns across excluded ticks bridged. */
  series: Series;
  /** For each row, the row from whose end on it is passed over, or `NEVER`. */
  revealedBy: Int32Array;
  /** The rows on which nothing traded, in order, whether or not they are excluded too. */
  closed: number[];
  /** Closed rows that only fill a weekend or a holiday. */
  filled: Set<number>;
  excluded: Set<number>;
  /** Rows whose return spans an excluded tick. */
  bridged: Set<number>;
  locked: Map<number, LockedDay>;
  /** The days ahead follow this, if the caller chose one. */
  calendar?: Calendar;
  /** What dates.ts has worked out so far, since one forecast asks for it many times. */
  known: { days?: Float64Array; calendarRow?: number; calendar?: TradingCalendar };
}

export function historyOf(given: Series, exclude: readonly string[] = [], calendar?: Calendar): History {
  const { revealedBy, closed, filled } = closedDays(given);
  const excluded = new Set(exclude.map((date) => rowToExclude(given, date)));
  const returns = excluded.size > 0 ? given.returns.slice() : given.returns;
  const bridged = new Set<number>();
  for (const row of excluded) {
    revealedBy[row] = row;
    if (excluded.has(row + 1) || !isUndone(given.returns[row], given.returns[row + 1])) continue;
    returns[row + 1] += returns[row];
    bridged.add(row + 1);
  }
  const { series, locked } = mendLockedDays({ ...given, returns }, revealedBy, bridged);
  return { given, series, revealedBy, closed, filled, excluded, bridged, locked, calendar, known: {} };
}

/** Whether a later return takes back a move, as it does after a wrong close. */
export function isUndone(move: number, later: number): boolean {
  return Math.abs(move + later) < Math.abs(move) / 3;
}

/** The rows that models read for a forecast of the row `end`, oldest first. */
export function rowsRead({ revealedBy }: History, end = revealedBy.length, start = 0): number[] {
  const rows = new Array<number>(Math.max(end - start, 0));
  let count = 0;
  for (let row = start; row < end; row++) if (revealedBy[row] >= end) rows[count++] = row;
  rows.length = count;
  return rows;
}

export function isPassedOver({ revealedBy }: History, row: number): boolean {
  return revealedBy[row] < NEVER;
}

export function checkExclude(exclude: unknown): string[] {
  if (exclude === undefined || (Array.isArray(exclude) && exclude.length === 0)) return [];
  return checkList(exclude as string[], "exclude").map((date) => checkDate(date, "A date in exclude"));
}

function rowToExclude({ dates }: Series, date: string): number {
  const row = dates.indexOf(date);
  if (row >= 0) return row;
  const next = dates.find((day) => day > date) ?? dates.at(-1);
  throw new TailriskError(
    "BAD_OPTION",
    `exclude has ${date}, and the series has no return on that date. Give the date of the return to leave out; one nearby is ${next}.`,
  );
}

/** Says which days models did not read as they stand. */
export function notesOnHistory({ given, closed, excluded, bridged, locked }: History): string[] {
  const nameOf = (row: number): string =>
    given.frequency === "undated" ? `observation ${row + 1}` : given.dates[row];
  const say = (rows: number[], sentence: (days: string) => string): string[] =>
    rows.length === 0
      ? []
      : [
          sentence(
            `${periods(rows.length, given.frequency)} (${rows.length > 1 ? "the last is " : ""}${nameOf(rows[rows.length - 1])})`,
          ),
        ];
  const untraded = closed.filter((row) => !excluded.has(row));
  const mended = [...locked.keys()].filter((row) => !bridged.has(row));
  const inOrder = (rows: Iterable<number>): number[] => [...rows].sort((a, b) => a - b);
  return [
    ...say(untraded, (days) => `Models pass over ${days} on which nothing traded.`),
    ...say(
      inOrder(mended),
      (days) =>
        `On ${days} the price hardly moves within the day, so models read the usual variance or the squared return, whichever is larger.`,
    ),
    ...say(inOrder(excluded), (days) => `Excluded ${days}.`),
    ...say(
      inOrder(bridged),
      (days) => `On ${days} the price takes back an excluded move, so the return is that of both days.`,
    ),
  ];
}
