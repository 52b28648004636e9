import { checkNumbers } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted } from "../format/counts.js";

export type Columns = Partial<Record<string, Float64Array>>;

/** Each row's line in the file that it was read from. Errors then name the line, not the index. */
export type Lines = ArrayLike<number>;

/** Stamped rows, held as columns. Times are milliseconds on the market's clock. */
export interface Rows<C extends Columns> {
  times: Float64Array;
  columns: C;
}

/** A copy of a column of finite numbers, one for each of the `length` entries of the column `lengthOf`. */
export function checkColumn(
  values: ArrayLike<number>,
  name: string,
  length: number,
  lengthOf: string,
): Float64Array {
  const column =
    values instanceof Float64Array && allFinite(values)
      ? new Float64Array(values)
      : checkNumbers(values, name);
  if (column.length === length) return column;
  throw new TailriskError(
    "BAD_VALUE",
    `${name} has ${counted(column.length, "value")} and ${lengthOf} has ${length}. Give them the same length.`,
  );
}

/** Only NaN and the infinities give NaN when multiplied by 0. This is quick on a million bars. */
function allFinite(values: Float64Array): boolean {
  let zero = 0;
  for (let i = 0; i < values.length; i++) zero += values[i] * 0;
  return zero === 0;
}

/** Oldest first and without exact repeats. Rows that share a stamp but differ stay, in their own order. */
export function inOrder<C extends Columns>(rows: Rows<C>, notes: string[]): Rows<C> {
  const { times } = rows;
  let rises = 0;
  let falls = 0;
  for (let i = 1; i < times.length; i++) {
    if (times[i] > times[i - 1]) rises++;
    else if (times[i] < times[i - 1]) falls++;
  }
  if (rises >= times.length - 1) return rows;

  const order = Int32Array.from(times.keys());
  if (falls > rises) order.reverse();
  if (falls > 0 && rises > 0) order.set(Array.from(order).sort((a, b) => times[a] - times[b]));
  if (falls > 0) {
    notes.push(
      `The rows were ${rises > 0 ? "out of order" : "newest first"}, and have been sorted oldest first.`,
    );
  }

  const columns = Object.values(rows.columns);
  const distinct = order.filter((row, i) => {
    const before = order[i - 1];
    return (
      i === 0 || times[row] !== times[before] || columns.some((column) => column?.[row] !== column?.[before])
    );
  });
  if (distinct.length < order.length) {
    notes.push(`Dropped ${counted(order.length - distinct.length, "exactly repeated row")}.`);
  }
  return pickRows(rows, distinct);
}

function pickRows<C extends Columns>({ times, columns }: Rows<C>, order: Int32Array): Rows<C> {
  const pick = (column: Float64Array): Float64Array => {
    const picked = new Float64Array(order.length);
    for (let i = 0; i < order.length; i++) picked[i] = column[order[i]];
    return picked;
  };
  return { times: pick(times), columns: mapColumns(columns, pick) };
}

export function mapColumns<C extends Columns>(columns: C, change: (column: Float64Array) => Float64Array): C {
  const changed = Object.entries(columns).flatMap(([name, column]) =>
    column ? [[name, change(column)]] : [],
  );
  return Object.fromEntries(changed);
}
