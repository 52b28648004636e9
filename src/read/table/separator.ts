import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { isValue } from "./header.js";
import { cellSplitter, SEPARATORS } from "./records.js";
import type { Row } from "./table.js";

interface Layout {
  separator: string;
  split: (record: string) => string[];
  rows: Row[];
  width: number;
  /** Of the records with values that have that width. */
  count: number;
}

/** Decimals, a separator and more decimals: a record that was split in the wrong way, and slow to refuse. */
const SEVERAL_VALUES = /\.\d+[,;|\t]\d+\.\d+[,;|\t]/;

/** The first separator that gives a good share of the records one width, and values among their cells. */
export function chooseSeparator(head: [record: string, line: number][]): Layout {
  // All the separators that do not occur give one column, so one of them is tried.
  const occurs = (separator: string): boolean =>
    separator === " " || head.some(([record]) => record.includes(separator));
  const absent = SEPARATORS.find((separator) => !occurs(separator));
  // A lone column of decimal commas would split in two, but for its header of one cell.
  const mayBeLone = head.every(([record]) => /^[^\d,]+$|^[+-]?\d+(,\d+)?$/.test(record));
  const first = layoutOf(head, SEPARATORS.find(occurs) as string);
  // No other can do twice as well, and splitting in the wrong way is slow to refuse.
  if (first.width > 1 && first.count > head.length / 2 && !mayBeLone) return first;
  const layouts = SEPARATORS.filter((separator) => separator === absent || occurs(separator)).map(
    (separator) => (separator === first.separator ? first : layoutOf(head, separator)),
  );
  const most = Math.max(...layouts.map(({ count }) => count));
  if (most === 0) {
    const found =
      head.length === 0 ? "is empty" : `starts with ${shown(head[0][0])} and has no rows of numbers`;
    throw new TailriskError(
      "BAD_FILE",
      `The input ${found}. Give the contents (not the name) of a CSV file of prices or returns.`,
    );
  }
  const fitting = layouts.filter(({ count }) => count > most / 2);
  const lone = fitting[0].width === 1 && mayBeLone;
  return (lone ? undefined : fitting.find(({ width }) => width > 1)) ?? fitting[0];
}

function layoutOf(head: [record: string, line: number][], separator: string): Layout {
  const split = cellSplitter(separator);
  const rows = head.map(([record, line]) => ({ cells: split(record), line }));
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    if (cells.some((cell) => !SEVERAL_VALUES.test(cell) && isValue(cell)))
      counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [0, 0];
  return { separator, split, rows, width, count };
}
