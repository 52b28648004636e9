// A table found in JSON, and the two ways to make one of several: side by side, or one under the other.
import { DATE_NAME, plainName } from "../../cells/column-names.js";
import { isNumber } from "../../cells/numbers.js";
import { numericStamps } from "../../cells/numeric-stamps.js";
import { isStamp } from "../../cells/stamps.js";
import { checkCells, checkRows } from "../../limits.js";

export interface Column {
  /** The keys that lead to it, the innermost last. A place in a list has none. */
  path: string[];
  /** A hole is a missing value. */
  values: unknown[];
}

export interface Frame {
  columns: Column[];
  rows: number;
  /** The dates or numbers under which the rows were filed. */
  keys?: string[];
  /** Whether it came row by row. Such a frame is whole, where a column may have others beside it. */
  byRow: boolean;
  /** Where it was found, and where other tables were passed over. */
  place: string[];
  passedOver: string[];
}

export type Json = Record<string, unknown>;

export const isNested = (value: unknown): value is Json => typeof value === "object" && value !== null;

export const nameOf = ({ path }: Column): string => path.at(-1) ?? "";

export function frameOf(columns: Column[], rows: number, byRow: boolean, keys?: string[]): Frame {
  checkRows(rows);
  checkExtent(rows, columns.length);
  return { columns, rows, keys, byRow, place: [], passedOver: [] };
}

export function checkExtent(rows: number, columns: number): void {
  checkCells(rows * columns, "The JSON's table spans");
}

/** The first values that are not missing, as text. */
export function firstCells(values: readonly unknown[]): string[] {
  const start = Math.max(
    values.findIndex((value) => (value ?? null) !== null),
    0,
  );
  return values.slice(start, start + 20).flatMap((value) => ((value ?? null) === null ? [] : String(value)));
}

/** Whether the first values are all dates or all epochs. */
export function areDates(values: readonly unknown[]): boolean {
  const cells = firstCells(values);
  return cells.length > 0 && (cells.every(isStamp) || areEpochs(cells));
}

export const areEpochs = (cells: string[]): boolean =>
  cells.every((cell) => /^-?\d+(?:\.\d+)?$/.test(cell) && !isStamp(cell)) &&
  numericStamps(cells)?.isEpoch === true;

/** Volumes are as large as epochs, so a column of numbers must be named as a date, or come first without a name. */
export function dateColumn({ columns }: Frame): Column | undefined {
  return columns.find((column, i) => {
    const name = plainName(nameOf(column));
    const isNamed = DATE_NAME.test(name) || name === "index" || (name === "" && i === 0);
    return areDates(column.values) && (isNamed || firstCells(column.values).every(isStamp));
  });
}

export const isDated = (frame: Frame): boolean =>
  areDates(frame.keys ?? []) || dateColumn(frame) !== undefined;

export const hasNumbers = ({ columns }: Frame): boolean =>
  columns.some(({ values }) => firstCells(values).some(isNumber));

/** Frames side by side. Their rows are matched by their keys, or else by their order. */
export function joinFrames(frames: Frame[]): Frame {
  const byRow = frames.some((frame) => frame.byRow);
  const columns = frames.flatMap((frame) => frame.columns);
  if (frames.length === 1 || !frames[0].keys) return frameOf(columns, frames[0].rows, byRow, frames[0].keys);
  const rowOf = new Map<string, number>();
  for (const { keys = [] } of frames) for (const key of keys) if (!rowOf.has(key)) rowOf.set(key, rowOf.size);
  checkExtent(rowOf.size, columns.length);
  const aligned = frames.flatMap(({ keys = [], columns }) =>
    columns.map(({ path, values }) => {
      const moved = new Array(rowOf.size);
      for (const [row, key] of keys.entries()) moved[rowOf.get(key) ?? 0] = values[row];
      return { path, values: moved };
    }),
  );
  return frameOf(aligned, rowOf.size, byRow, [...rowOf.keys()]);
}

/** Frames one under the other, as a long table whose first column has each frame's label. */
export function stackFrames(frames: Frame[], labelName: string, labels: string[]): Frame {
  const rows = frames.reduce((sum, frame) => sum + frame.rows, 0);
  const columns = new Map<string, Column>();
  let top = 0;
  for (const frame of frames) {
    for (const [i, { path, values }] of withKeys(frame).entries()) {
      const id = path.length > 0 ? JSON.stringify(path) : String(i);
      if (!columns.has(id)) checkExtent(rows, columns.size + 1);
      const column = columns.get(id) ?? { path, values: new Array(rows) };
      for (let row = 0; row < frame.rows; row++) column.values[top + row] = values[row];
      columns.set(id, column);
    }
    top += frame.rows;
  }
  const label = {
    path: [labelName],
    values: frames.flatMap((frame, i) => new Array(frame.rows).fill(labels[i])),
  };
  const isRepeated = [...columns.values()].some(({ values }) =>
    label.values.every((text, i) => text === values[i]),
  );
  return frameOf([...(isRepeated ? [] : [label]), ...columns.values()], rows, true);
}

/** The columns, after one for the keys unless they only count the rows. */
export function withKeys({ keys, columns }: Frame): Column[] {
  if (keys === undefined || keys[0] === "0") return columns;
  return [{ path: areDates(keys) ? ["date"] : [], values: keys }, ...columns];
}
