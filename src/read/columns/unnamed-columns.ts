// Finds the prices or returns of a table whose column names are missing or unknown.
import { TailriskError } from "../../errors/tailrisk-error.js";
import { areLevels } from "../../series/health/misreadings.js";
import { NOT_A_CLOSE, plainName } from "../cells/column-names.js";
import { isChange, isRate } from "../cells/value-names.js";
import { columnLabel, type Table } from "../table/table.js";
import { type BarColumns, inferBar, movesLikePrices, sampleNumbers } from "./infer-prices.js";
import { isCounter, listColumns, numberColumns, sampleOf } from "./lookup.js";

type Inferred = Partial<BarColumns> & { return?: number };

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
  const mayBeClose = (column: number): boolean => !NOT_A_CLOSE.test(plainName(table.names[column]));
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
  const example = (prices.find(mayBeClose) ?? first) + 1;
  throw new TailriskError(
    "AMBIGUOUS_INPUT",
    `No column is named as a close or a return, and there are numbers in ${listColumns(table, numbers)}. Choose one with the option columns, by name or number (--columns close=${example} for prices, --columns return=${example} for returns).`,
  );
}

/** The only column of numbers that is named as a change, a profit or a loss. */
export function changeColumn(table: Table, taken: (number | undefined)[]): number | undefined {
  const isTicker = (column: number): boolean =>
    /^(?!PNL)[A-Z]{1,5}$/.test(table.names[column]) && movesLikePrices(table, column);
  const named = numberColumns(table).filter(
    (column) => !taken.includes(column) && isChange(table.names[column]) && !isTicker(column),
  );
  return named.length === 1 ? named[0] : undefined;
}

/** Returns are often negative. They may carry percent signs, but so do rates. */
function hasSignsOfReturns(table: Table, column: number): boolean {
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
