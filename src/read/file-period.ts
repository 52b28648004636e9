// Cuts a file's rows to `from` and `to`, before any value is judged.
import { counted } from "../format/counts.js";
import { parseDayEnds } from "../series/bars/session.js";
import { tradingDays } from "../series/bars/trading-days.js";
import { nothingIn, type Period } from "../series/between.js";
import { DAY, dayOf, isoDate } from "../series/calendar.js";
import { mapColumns } from "../series/rows.js";
import { MEASURE_NAMES } from "../series/series.js";
import type { Values } from "./columns/read-values.js";
import type { NumberRole } from "./columns/series-columns.js";

export type FileRows = Values<NumberRole>;

/** Whether a stamp's date lies within the period; undefined where there is no period. */
export function isWithin({ from, to }: Period): ((stamp: number) => boolean) | undefined {
  if (from === undefined && to === undefined) return undefined;
  const start = from === undefined ? -Infinity : dayOf(from) * DAY;
  const end = to === undefined ? Infinity : (dayOf(to) + 1) * DAY;
  return (stamp) => stamp >= start && stamp < end;
}

export function keepRows(rows: FileRows, keeps: (row: number) => boolean): FileRows {
  const kept = (column: Float64Array): Float64Array => column.filter((_, row) => keeps(row));
  const { lines, stamps, numbers } = rows;
  return { ...rows, lines: kept(lines), stamps: stamps && kept(stamps), numbers: mapColumns(numbers, kept) };
}

/**
 * The rows of the period. Prices keep the day before it, whose close starts the first return. Bars keep the day
 * after it too, which shows that the period's last day is finished; the caller cuts that off again.
 */
export function cutToPeriod(
  rows: FileRows,
  options: Period & { dayEnds?: string },
  intraday: boolean,
  notes: string[],
): FileRows {
  const within = isWithin(options);
  if (within === undefined) return rows;
  const { stamps, numbers } = rows;
  if (stamps === undefined) throw nothingIn(options, []);
  const days = intraday
    ? tradingDayOfEach(stamps, options.dayEnds)
    : stamps.map((time) => Math.floor(time / DAY));
  const inside = (row: number): boolean => within(days[row] * DAY);
  const sorted = days.toSorted();
  const first = sorted.find((day) => within(day * DAY));
  if (first === undefined) throw nothingIn(options, [sorted[0], sorted[sorted.length - 1]].map(isoDate));

  const { close } = numbers;
  const dayBefore = close && usableDayBefore(first, days, close, intraday);
  const dayAfter = intraday ? sorted.find((day) => day > first && !within(day * DAY)) : undefined;
  const isMargin = (row: number): boolean => days[row] === dayBefore || days[row] === dayAfter;
  // The day before gives only its close, so its measures are not judged.
  for (const name of MEASURE_NAMES) {
    const column = numbers[name];
    for (let row = 0; column && row < days.length; row++) if (days[row] === dayBefore) column[row] = 0;
  }
  const cut = keepRows(rows, (row) => inside(row) || (isMargin(row) && (close as Float64Array)[row] > 0));
  const outside = days.length - cut.lines.length;
  if (outside > 0)
    notes.push(`Left out ${counted(outside, "row")} outside the dates chosen with from and to.`);
  return cut;
}

/** The last day before `first` that traded, unless its close is in doubt. */
function usableDayBefore(
  first: number,
  days: Float64Array,
  close: Float64Array,
  intraday: boolean,
): number | undefined {
  const day = days.reduce(
    (last, day, row) => (day < first && day > last && close[row] !== 0 ? day : last),
    -Infinity,
  );
  const closes = close.filter((price, row) => days[row] === day && price !== 0);
  return closes.every((price) => price > 0 && (intraday || price === closes[0])) ? day : undefined;
}

function tradingDayOfEach(stamps: Float64Array, dayEnds: string | undefined): Float64Array {
  const sorted = stamps.toSorted();
  const { days, starts } = tradingDays(sorted, dayEnds === undefined ? undefined : parseDayEnds(dayEnds), []);
  let d = 0;
  // Rows are mostly in order, so the search starts from the day of the row before.
  return stamps.map((stamp) => {
    while (stamp < sorted[starts[d]]) d--;
    while (stamp >= sorted[starts[d + 1]]) d++;
    return days[d];
  });
}
