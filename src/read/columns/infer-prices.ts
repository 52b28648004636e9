// Columns with coded names or none, known by how their values behave.

import { parseNumber, provenMark } from "../cells/numbers.js";
import type { Table } from "../table/table.js";
import { isCounter } from "./lookup.js";

export type BarColumns = Record<"open" | "high" | "low" | "close", number>;

/** The search is cubic in the columns, and prices come early. */
const MOST_COLUMNS = 24;
/** The share of rows that may hold a bad tick. */
const BAD_TICK_SHARE = 0.05;
/** A random walk's range is twice its move on average; four separate instruments lie much further apart. */
const WIDEST_RANGE = 8;
/** The largest mean absolute log return that prices have. Volumes and amounts change several times as much. */
const LARGEST_MOVE = 0.15;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The sample's numbers in a column; NaN where there is none. */
export function sampleNumbers(table: Table, column: number): number[] {
  const cells = table.sample.map((row) => row[column]);
  const mark = cells.map(provenMark).find(Boolean) ?? ".";
  return cells.map((cell) => parseNumber(cell, mark));
}

/** The median size of the sample's numbers in a column, zeros aside. */
export function typicalSize(table: Table, column: number | undefined): number {
  const sizes = column === undefined ? [] : sampleNumbers(table, column).filter(Boolean).map(Math.abs);
  return sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 0;
}

/** The mean size of the log ratio of `a` to `b`, `lag` rows earlier. */
function meanLogDistance(a: number[], b: number[], lag = 0): number {
  return mean(a.map((value, i) => Math.abs(Math.log(value / b[i - lag]))).filter(Number.isFinite));
}

/** Positive, moving by small steps, and not only one way as totals and serial numbers do. */
export function movesLikePrices(table: Table, column: number): boolean {
  const all = sampleNumbers(table, column).filter(Number.isFinite);
  const values = all.filter((value) => value > 0);
  const steps = new Set(values.slice(1).map((value, i) => Math.sign(value - values[i])));
  const turns = (steps.has(1) && steps.has(-1)) || (values.length < 20 && !isCounter(table, column));
  const move = meanLogDistance(values, values, 1);
  return values.length >= (1 - BAD_TICK_SHARE) * all.length && turns && move > 0 && move < LARGEST_MOVE;
}

/**
 * The high and the low enclose two other columns. Of those, the close is the one that the other continues
 * in the next bar; `lag` is 1 where rows run oldest first, and −1 where newest first.
 */
export function inferBar(table: Table, candidates: number[], lag: number): BarColumns | undefined {
  const columns = candidates.slice(0, MOST_COLUMNS);
  const values = table.names.map((_, column) =>
    columns.includes(column) ? sampleNumbers(table, column) : [],
  );
  const envelope = findEnvelope(columns, values);
  if (envelope === undefined) return undefined;
  const { high, low, inside } = envelope;
  const pairs = inside
    .flatMap((open) => inside.map((close) => ({ open, close })))
    .filter(({ open, close }) => meanLogDistance(values[open], values[close]) > 0)
    .map((pair) => ({ ...pair, gap: meanLogDistance(values[pair.open], values[pair.close], lag) }))
    .sort((a, b) => a.gap - b.gap);
  if (pairs.length === 0) return undefined;
  let { open, close } = pairs[0];
  if (!(meanLogDistance(values[open], values[close], -lag) > 1.25 * pairs[0].gap)) {
    // The values leave it open, so only the usual order can be trusted.
    [open, close] = [high - 1, high + 2];
    if (low !== high + 1 || !inside.includes(open) || !inside.includes(close)) return undefined;
  }
  // A previous close continues the close even better than the open does, but stands apart from the four.
  const together = (column: number): boolean =>
    column !== close && Math.max(column, high, low, close) - Math.min(column, high, low, close) === 3;
  if (!together(open)) open = inside.find(together) ?? open;

  const bodies = new Set(values[close].map((value, i) => Math.sign(value - values[open][i])));
  const crosses = table.sample.length < 20 || (bodies.has(1) && bodies.has(-1));
  const narrow = envelope.range < WIDEST_RANGE * meanLogDistance(values[close], values[close], 1);
  return crosses && narrow ? { open, high, low, close } : undefined;
}

interface Envelope {
  high: number;
  low: number;
  inside: number[];
  range: number;
  violations: number;
}

function findEnvelope(columns: number[], values: number[][]): Envelope | undefined {
  const found: Envelope[] = [];
  for (const high of columns) {
    for (const low of columns) {
      const [highs, lows] = [values[high], values[low]];
      const range = meanLogDistance(highs, lows);
      if (!(range > 0 && range < 2 * LARGEST_MOVE)) continue;
      const rows = [...lows.keys()].filter((i) => lows[i] > 0 && highs[i] > 0);
      const outside = (column: number): number =>
        rows.filter((i) => !(values[column][i] <= highs[i] && values[column][i] >= lows[i])).length;
      const inside = columns.filter(
        (column) => column !== high && column !== low && outside(column) <= BAD_TICK_SHARE * rows.length,
      );
      const [first, second] = inside.map(outside).sort((a, b) => a - b);
      if (inside.length >= 2) found.push({ high, low, inside, range, violations: first + second });
    }
  }
  // Daily price limits enclose the bar too, but loosely.
  const tightest = Math.min(...found.map(({ range }) => range));
  const near = found.filter(({ range }) => range < 3 * tightest);
  return near.sort((a, b) => a.violations - b.violations || a.range - b.range)[0];
}
