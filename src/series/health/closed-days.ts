// Days on which nothing traded. Each is judged from itself and the days before it, so a roll cannot look ahead.
import { dayOf, SATURDAY, weekdayOf } from "../calendar.js";
import { median } from "../median.js";
import type { Series } from "../series.js";

/** So many zero returns in a row are a suspension, whatever else the rows hold. */
export const SUSPENSION_DAYS = 5;

/** The open days before a day that show how much the price usually moves within one. */
export const USUAL_DAYS = 22;

/** The measures that are zero when the price stands still all day. */
export const SPREADS = ["rv", "range"] as const;
export type Spread = (typeof SPREADS)[number];

/** Eight weeks of rows show whether a file fills its weekends. */
const RECENT_ROWS = 56;

/** In `revealedBy`, for a day that traded. */
export const NEVER = 2 ** 31 - 1;

interface ClosedDays {
  /**
   * For each row, the row whose value shows that it was closed. That is the row itself, except for the first
   * four days of a suspension, which the fifth reveals.
   */
  revealedBy: Int32Array;
  /** In order. */
  closed: number[];
  /** Closed rows that only fill a weekend or a holiday. */
  filled: Set<number>;
}

export function closedDays(series: Series): ClosedDays {
  const { returns, measures } = series;
  const spreads = SPREADS.flatMap((name) => (measures?.[name] ? [measures[name]] : []));
  const revealedBy = new Int32Array(series.dates.length).fill(NEVER);
  const filled = new Set<number>();
  const fillsWeekends = weekendTest(series);
  const isFlat = (row: number): boolean =>
    spreads.every((spread) => spread[row] === 0) &&
    spreads.some((spread) => usualBefore(spread, revealedBy, row) > 0);

  const still: number[] = [];
  for (let row = returns.indexOf(0), zeros = 0; row >= 0; row = returns.indexOf(0, row + 1)) {
    still.push(row);
    zeros = returns[row - 1] === 0 ? zeros + 1 : 1;
    if (fillsWeekends(row)) filled.add(row);
    if (zeros === SUSPENSION_DAYS)
      for (let day = row - zeros + 1; day < row; day++) revealedBy[day] = Math.min(revealedBy[day], row);
    if (zeros >= SUSPENSION_DAYS || filled.has(row) || isFlat(row)) revealedBy[row] = row;
  }
  return { revealedBy, closed: still.filter((row) => revealedBy[row] < NEVER), filled };
}

/** A measure's median over the open days before a row; 0 if there are none. Rows before `first` do not count. */
export function usualBefore(values: Float64Array, revealedBy: Int32Array, row: number, first = 0): number {
  const open: number[] = [];
  for (let day = row - 1; day >= first && open.length < USUAL_DAYS; day--)
    if (revealedBy[day] > row) open.push(values[day]);
  return median(open) || 0;
}

/** Whether, up to a row, the file has rows for Saturdays or for Sundays on which the price hardly ever moves. */
function weekendTest({ dates, returns, frequency }: Series): (row: number) => boolean {
  if (frequency !== "daily") return () => false;
  let weekdays: Int8Array | undefined;
  const weekdayAt = (row: number): number => {
    weekdays ??= new Int8Array(dates.length).fill(-1);
    if (weekdays[row] < 0) weekdays[row] = weekdayOf(dayOf(dates[row]));
    return weekdays[row];
  };
  const isStillOn = (weekday: number, row: number): boolean => {
    let [seen, moved] = [0, 0];
    for (let back = 0; back <= Math.min(row, RECENT_ROWS); back++) {
      // One stray row for a weekend says nothing about the weeks after it.
      if (back === 7 && seen === 0) return false;
      if (weekdayAt(row - back) !== weekday) continue;
      seen++;
      moved += Number(returns[row - back] !== 0);
    }
    return 4 * moved < seen;
  };
  return (row) => isStillOn(SATURDAY, row) || isStillOn(SATURDAY + 1, row);
}
