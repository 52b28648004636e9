// The rows of a file of forecasts that are no outcomes. Counted as days without a hit, they would flatter every model.
import { counted } from "../format/counts.js";
import { DAY, weekdayOf } from "../series/calendar.js";
import { SUSPENSION_DAYS } from "../series/health/closed-days.js";

/**
 * Zero returns, five or more running, or on a day of the week that has no other. Where most returns are zero,
 * that is the series' nature and no row is closed.
 */
export function closedRows(
  returns: Float64Array,
  times: Float64Array | undefined,
  notes: string[],
): number[] {
  const zeros = [...returns.keys()].filter((row) => returns[row] === 0);
  if (2 * zeros.length >= returns.length) return [];
  const closed = new Set<number>();
  for (const [i, row] of zeros.entries()) {
    if (zeros[i + SUSPENSION_DAYS - 1] !== row + SUSPENSION_DAYS - 1) continue;
    for (const member of zeros.slice(i, i + SUSPENSION_DAYS)) closed.add(member);
  }
  for (const rows of times ? rowsByWeekday(times) : []) {
    if (rows.length < SUSPENSION_DAYS || rows.some((row) => returns[row] !== 0)) continue;
    for (const row of rows) closed.add(row);
  }
  if (closed.size > 0) {
    notes.push(
      `Left ${counted(closed.size, "closed day")} out of the tests: zero returns, five or more running or on the same day every week.`,
    );
  }
  return [...closed];
}

function rowsByWeekday(times: Float64Array): number[][] {
  const weekdays = Array.from({ length: 7 }, (): number[] => []);
  for (const [row, time] of times.entries()) weekdays[weekdayOf(Math.floor(time / DAY))].push(row);
  return weekdays;
}

/** Sets the returns that are missing to 0, and gives their rows. */
export function rowsWithoutReturn(returns: Float64Array, notes: string[]): number[] {
  const rows = [...returns.keys()].filter((row) => Number.isNaN(returns[row]));
  for (const row of rows) returns[row] = 0;
  if (rows.length > 0) notes.push(`Left ${counted(rows.length, "row")} without a return out of the tests.`);
  return rows;
}
