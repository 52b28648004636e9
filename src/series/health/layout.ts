// Lays the rows that models read end to end, so that every window is one stretch of the kernel's columns.
import { type History, rowsRead } from "./history.js";

/** How far back a window reaches from the last day that it reads. */
export interface Reach {
  /** Rows of the series, whether read or passed over. */
  rows: number;
  /** Days that are read. */
  days: number;
}

export const WHOLE_HISTORY: Reach = { rows: Infinity, days: Infinity };

export interface Layout {
  /** The series' row at each place. */
  rows: number[];
  /** For each forecast: the row that it is for, and its window's first place and length. */
  targets: number[];
  starts: number[];
  lengths: number[];
}

/** The windows for `count` forecasts, the first of them for the row `first`. */
export function layOut(history: History, reach: Reach, first: number, count = 1): Layout {
  const { revealedBy } = history;
  const layout: Layout = { rows: [], targets: [], starts: [], lengths: [] };
  let { rows } = layout;
  let start = 0;
  for (let target = first; target < first + count; target++) {
    // The fifth zero of a suspension takes back the four before it, so the window is laid out afresh.
    if (target === first || revealedBy[rows[rows.length - 1]] < target) {
      start = rows.length;
      rows = rows.concat(windowOf(history, reach, target));
    } else if (revealedBy[target - 1] >= target) {
      rows.push(target - 1);
    }
    while (rows.length - start > reach.days || rows[rows.length - 1] - rows[start] >= reach.rows) start++;
    layout.targets.push(target);
    layout.starts.push(start);
    layout.lengths.push(rows.length - start);
  }
  return { ...layout, rows };
}

/** The rows that a forecast of the row `target` reads. While a market is closed, they stay as they were. */
export function windowOf(history: History, reach: Reach, target: number): number[] {
  const { revealedBy } = history;
  let last = target - 1;
  while (last >= 0 && revealedBy[last] < target) last--;
  let start = last + 1;
  for (let days = 0; start > Math.max(last + 1 - reach.rows, 0) && days < reach.days; )
    days += Number(revealedBy[--start] >= target);
  return rowsRead(history, target, start);
}

/** A column's values at the layout's rows. Where those run on unbroken, it is a view and no copy. */
export function gather(column: Float64Array, rows: readonly number[]): Float64Array {
  if (column.length === 0 || isUnbroken(rows)) return column.subarray(rows[0], rows[0] + rows.length);
  const gathered = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) gathered[place] = column[rows[place]];
  return gathered;
}

function isUnbroken(rows: readonly number[]): boolean {
  for (let place = 1; place < rows.length; place++) if (rows[place] !== rows[place - 1] + 1) return false;
  return true;
}
