// Finds the prices or returns of a table whose column names are missing or unknown.
import { TailriskError } from "../../errors/tailrisk-error.js";
import { areLevels } from "../../series/health/misreadings.js";
import { FUND_VALUE, isSideColumn, isTicker, plainName } from "../cells/column-names.js";
import { isChange, isRate } from "../cells/value-names.js";
import { columnLabel, type Table } from "../table/table.js";
import { type BarColumns, inferBar, movesLikePrices, sampleNumbers, typicalSize } from "./infer-prices.js";
import { isCounter, listColumns, numberColumns, sampleOf } from "./lookup.js";

type Inferred = Partial<BarColumns> & { return?: number };

const MOST_OFFERS = 6;
const PAYOUTS = "A fund's value does not allow for its payouts.";
const FUND_REMEDY = "give its daily growth or its adjusted value, in a column named return or adj_close.";

const isFundValue = (table: Table, column: number): boolean =>
  FUND_VALUE.test(plainName(table.names[column]));

/** `stamps` are those of the sample's rows, asked for only if needed. */
export function inferColumns(table: Table, taken: (number | undefined)[], stamps: () => number[]): Inferred {
  const numbers = numberColumns(table).filter((column) => !taken.includes(column));
  if (numbers.length === 0) {
    throw new TailriskError(
      "BAD_FILE",
      `The file has no column of prices or returns, only ${listColumns(table)}. Add a column named close or return.`,
    );
  }
  const candidates = numbers.filter((column) => numbers.length === 1 || !isCounter(table, column));
  const mayBeClose = (column: number): boolean => !isSideColumn(table.names[column]);
  const took = (what: string, evidence: string): void => {
    table.notes.push(`Took ${what}, ${evidence}; the option columns overrides that.`);
  };

  const bar = candidates.length < 4 ? undefined : inferBar(table, candidates, directionOf(stamps()));
  if (bar && mayBeClose(bar.close)) {
    took(
      `${listColumns(table, Object.values(bar))} for open, high, low and close`,
      "by how their values nest",
    );
    return bar;
  }
  const [first = numbers[0]] = candidates;
  const change = changeColumn(table, taken);
  if (candidates.length === 1 && first !== change && mayBeClose(first) && !isGrossReturn(table, first)) {
    const signed = hasSignsOfReturns(table, first);
    // Beside dates, any positive column may be a price; without them it must move like one.
    if (signed || taken[0] !== undefined || movesLikePrices(table, first)) {
      took(`${columnLabel(table, first)} for ${signed ? "returns" : "prices"}`, "by the signs of its values");
      if (isFundValue(table, first)) table.notes.push(`${PAYOUTS} If this fund has made any, ${FUND_REMEDY}`);
      return signed ? { return: first } : { close: first };
    }
  }
  const prices = candidates.filter((column) => movesLikePrices(table, column));
  // A column with a name of its own may be another instrument, so only volumes and nameless ones are ignored.
  const isIgnorable = (column: number): boolean => table.names[column] === "" || !mayBeClose(column);
  const [price] = prices;
  const alone = prices.length === 1 && candidates.every((column) => column === price || isIgnorable(column));
  if (alone && candidates.length > 1 && taken[0] !== undefined && mayBeClose(price) && price !== change) {
    took(`${columnLabel(table, price)} for prices`, "as the only column that moves like them");
    return { close: price };
  }
  if (change !== undefined) return { return: change };
  throw unclearColumns(table, candidates.length > 0 ? candidates : numbers, taken[0] !== undefined);
}

/** The error offers only columns that could be what it offers them for. */
function unclearColumns(table: Table, numbers: number[], isDated: boolean): TailriskError {
  const found = `No column is named as a close or a return, and there are numbers in ${listColumns(table, numbers)}.`;
  if (numbers.some((column) => isFundValue(table, column)))
    return new TailriskError("AMBIGUOUS_INPUT", `${found} ${PAYOUTS} Instead, ${FUND_REMEDY}`);
  const usable = numbers.filter((column) => !isSideColumn(table.names[column]));
  const returns = usable.filter((column) => hasSignsOfReturns(table, column) || isGrossReturn(table, column));
  // Among returns, a column that is always positive is a rate of interest.
  const prices = usable.filter(
    (column) =>
      !returns.includes(column) &&
      movesLikePrices(table, column) &&
      !isRate(table.names[column]) &&
      !isRateAmong(table, column, returns),
  );
  const offer = (role: string) => (column: number) =>
    `--columns ${role}=${column + 1} for ${columnLabel(table, column)}`;
  const offers = [...prices.map(offer("close")), ...returns.map(offer("return"))];
  const isWide = isDated && offers.length > 1 && numbers.every((column) => table.names[column] !== "");
  const remedy =
    offers.length === 0
      ? "None of them looks like prices or returns. Add a column named close or return."
      : `Choose one with the option columns, by name or number (${offers.slice(0, MOST_OFFERS).join(", ")}${offers.length > MOST_OFFERS ? ", …" : ""}).`;
  const orWide = isWide
    ? " Where each is an instrument, the option instrument (--instrument NAME) chooses too."
    : "";
  return new TailriskError("AMBIGUOUS_INPUT", `${found} ${remedy}${orWide}`);
}

/** Whether a positive column is no larger than the returns beside it, as a risk-free rate is. */
export function isRateAmong(table: Table, column: number, returns: readonly number[]): boolean {
  return returns.length > 0 && typicalSize(table, column) <= typicalSize(table, returns[0]);
}

/** The only column of numbers that is named as a change, a profit or a loss. */
export function changeColumn(table: Table, taken: (number | undefined)[]): number | undefined {
  const isShare = (column: number): boolean =>
    isTicker(table.names[column]) && table.names[column] !== "PNL" && movesLikePrices(table, column);
  const named = numberColumns(table).filter(
    (column) => !taken.includes(column) && isChange(table.names[column]) && !isShare(column),
  );
  return named.length === 1 ? named[0] : undefined;
}

/** Returns are often negative. They may carry percent signs, but so do rates. */
export function hasSignsOfReturns(table: Table, column: number): boolean {
  const values = Float64Array.from(sampleNumbers(table, column)).filter(Number.isFinite);
  if (values.filter((value) => value < 0).length > values.length / 10) return true;
  const inPercent = sampleOf(table, column).some((cell) => cell.includes("%"));
  return inPercent && !isRate(table.names[column]) && !areLevels(values);
}

function directionOf(stamps: number[]): number {
  return stamps.reduce((sum, stamp, i) => sum + (Math.sign(stamp - stamps[i - 1]) || 0), 0) < 0 ? -1 : 1;
}

/** 1 + r jumps across 1 every other day, as no price does. */
function isGrossReturn(table: Table, column: number): boolean {
  const values = sampleNumbers(table, column);
  const crossings = values.filter((value, i) => (value - 1) * (values[i - 1] - 1) < 0).length;
  return values.every((value) => !(value <= 0)) && crossings > Math.max(5, 0.3 * values.length);
}
