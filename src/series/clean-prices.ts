// Checks and repairs that daily prices and bars share.
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted } from "../format/counts.js";
import { DAY, isoDate } from "./calendar.js";
import { checkColumn, type Lines } from "./rows.js";

export interface PriceInput {
  open?: ArrayLike<number>;
  high?: ArrayLike<number>;
  low?: ArrayLike<number>;
  close: ArrayLike<number>;
}

export type Prices = { close: Float64Array; open?: Float64Array; high?: Float64Array; low?: Float64Array };

/** What rows from a file have, besides their prices. */
export interface FileExtras {
  lines?: Lines;
  /** Each row's previous close as the exchange gives it; 0 where there is none. */
  previous?: Float64Array;
  /** Each row's adjustment factor; 0 where there is none. */
  factors?: Float64Array;
}

/** A high or low further than this share beyond both open and close is a bad tick. */
const LARGEST_OVERSHOOT = 0.5;
/** An open this many times above or below its close is a bad tick. */
const LARGEST_OPEN_RATIO = 10;

/** Checked copies of the prices, one for each of `times` (called `lengthOf` in messages), with bad ticks replaced. */
export function cleanPrices(
  input: PriceInput,
  times: Float64Array,
  lengthOf: string,
  notes: string[],
  lines?: Lines,
): Prices {
  const close = checkColumn(input.close, "close", times.length, lengthOf);
  for (let i = 0; i < close.length; i++) {
    if (close[i] > 0) continue;
    throw new TailriskError(
      "BAD_VALUE",
      lines
        ? `Line ${lines[i]} has a close of ${close[i]}, and prices must be above zero. Mend it, or leave it out with from or to (--from, --to); if the column holds returns, say so with the option columns (--columns return=NAME).`
        : `close is ${close[i]} in row ${i + 1} (index ${i}, ${isoDate(Math.floor(times[i] / DAY))}), and a log return needs prices above zero. Remove or correct that row.`,
    );
  }
  const prices: Prices = { close };
  for (const name of ["open", "high", "low"] as const) {
    const values = input[name];
    if (values !== undefined) prices[name] = checkColumn(values, name, times.length, lengthOf);
  }
  if (!prices.high !== !prices.low) {
    notes.push(`Left out the ${prices.high ? "highs" : "lows"}: a range needs both highs and lows.`);
    prices.high = prices.low = undefined;
  }
  repairTicks(prices, times, notes);
  return prices;
}

function repairTicks({ open, high, low, close }: Prices, times: Float64Array, notes: string[]): void {
  const repairs = { open: { count: 0, row: 0 }, high: { count: 0, row: 0 }, low: { count: 0, row: 0 } };
  const swapped: number[] = [];
  const replace = (name: keyof typeof repairs, column: Float64Array, row: number, price: number): void => {
    if (repairs[name].count++ === 0) repairs[name].row = row;
    column[row] = price;
  };
  for (let i = 0; i < close.length; i++) {
    if (open && (open[i] * LARGEST_OPEN_RATIO < close[i] || open[i] > close[i] * LARGEST_OPEN_RATIO)) {
      replace("open", open, i, close[i]);
    }
    if (!high || !low) continue;
    const top = open ? Math.max(open[i], close[i]) : close[i];
    const bottom = open ? Math.min(open[i], close[i]) : close[i];
    if (high[i] < low[i] && high[i] > 0 && high[i] <= bottom && low[i] >= top) {
      [high[i], low[i]] = [low[i], high[i]];
      swapped.push(i);
    }
    if (high[i] < top || high[i] > top * (1 + LARGEST_OVERSHOOT)) replace("high", high, i, top);
    if (low[i] > bottom || low[i] < bottom * (1 - LARGEST_OVERSHOOT)) replace("low", low, i, bottom);
  }
  const dateOf = (row: number): string => isoDate(Math.floor(times[row] / DAY));
  if (swapped.length > 0) {
    notes.push(
      `Exchanged the high and the low in ${counted(swapped.length, "row")} where the high was the smaller (first on ${dateOf(swapped[0])}).`,
    );
  }
  for (const [name, { count, row }] of Object.entries(repairs)) {
    if (count === 0) continue;
    const by =
      name === "open" || !open ? "close" : `${name === "high" ? "larger" : "smaller"} of open and close`;
    notes.push(`Replaced ${counted(count, `bad ${name}`)} by the ${by} (first on ${dateOf(row)}).`);
  }
}

/** Price ratios as far from 1 as a 3-for-2 split or a 1-for-2 reverse split, with some slack. */
const SPLIT_BELOW = 0.68;
const SPLIT_ABOVE = 1.9;

export function noteSplits(
  dates: string[],
  before: Float64Array,
  after: Float64Array,
  notes: string[],
): void {
  const suspects = [...dates.keys()].filter(
    (i) => after[i] < SPLIT_BELOW * before[i] || after[i] > SPLIT_ABOVE * before[i],
  );
  if (suspects.length === 0) return;
  const [first] = suspects;
  const others =
    suspects.length > 1 ? ` (and moves as far on ${counted(suspects.length - 1, "later date")})` : "";
  notes.push(
    `The price goes from ${before[first]} to ${after[first]} on ${dates[first]}${others}. ` +
      "It is kept as a real move; if it is an unadjusted split instead, use adjusted prices.",
  );
}

/** The error for prices that span less than two trading days. */
export function tooFewDays(count: number, date: string | undefined): TailriskError {
  const found = date === undefined ? "no prices" : `${counted(count, "price")} on one trading day, ${date}`;
  return new TailriskError(
    "TOO_LITTLE_DATA",
    `Found ${found}. A return needs the closes of 2 days, and a forecast a few hundred. Give a longer history.`,
  );
}
