// Whether the column that was taken for the close holds prices.
import { kernel } from "../core/instance.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted, onLines } from "../format/counts.js";
import { areLevels } from "../series/health/misreadings.js";
import { looksLikeRate, movesLikeRate, rateError } from "../series/health/rates.js";
import { quantile, robustSize, steps } from "../series/health/sizes.js";
import { isKnownName } from "./cells/column-names.js";
import {
  isLogPrice,
  isMoney,
  isRate,
  isRunningTotal,
  isVolume,
  mayBeRate,
  saysNothing,
  startsWithLog,
} from "./cells/value-names.js";
import { sampleOf } from "./columns/lookup.js";
import { type FileRows, keepRows } from "./file-period.js";
import type { Reading } from "./reading.js";
import { columnLabel, type Table } from "./table/table.js";

/** In percent. Few rates are higher for long, and most prices are. */
const HIGHEST_RATE = 50;
const HIGHEST_USUAL_RATE = 10;
const LARGEST_LOGARITHM = 25;

/** Turns a column that is named as the logarithm of a price into that price. */
export function undoLogarithms({ table, columns, values }: Reading): void {
  const [column, close] = [columns.numbers.close, values.numbers.close];
  if (column === undefined || close === undefined) return;
  const name = table.names[column];
  if (!(isLogPrice(name) || startsWithLog(name)) || close.some((value) => value > LARGEST_LOGARITHM)) return;
  const [base, toNatural] = /log_?10(?!\d)/i.test(name) ? ["base-10", Math.LN10] : ["natural", 1];
  values.numbers.close = close.map((logarithm) => kernel().expm1Of(logarithm * toNatural) + 1);
  table.notes.push(`Took ${columnLabel(table, column)} for ${base} logarithms of prices, by its name.`);
}

/** The rows on which there was a price. Levels that are no prices get an error or a warning. */
export function tradedRows(reading: Reading, column: number, intraday: boolean): FileRows {
  const { table, values, warnings } = reading;
  const { lines } = values;
  const close = values.numbers.close as Float64Array;
  const label = columnLabel(table, column);
  const evidence = evidenceOfRate(reading, column, close, intraday);
  const row = close.findIndex((price) => !(price > 0));
  // Under a price's name, zeros alone are suspensions, however cheap the share has become.
  const mayCreep = (): boolean => !isKnownName(table.names[column]) || close.some((price) => price < 0);
  if (row >= 0 && (evidence || (mayCreep() && creepsToZero(close))))
    throw rateError(`Line ${lines[row]} has ${close[row]} in ${label}`);
  if (evidence) warnings.push(looksLikeRate(label, evidence));

  if (!close.includes(0)) return values;
  const suspended = lines.filter((_, i) => close[i] === 0);
  table.notes.push(
    `Dropped ${counted(suspended.length, "row")} with a close of 0, the mark of a suspension (${onLines([...suspended.subarray(0, 4)])}).`,
  );
  return keepRows(values, (i) => close[i] !== 0);
}

function evidenceOfRate(
  { table, columns, options }: Reading,
  column: number,
  close: Float64Array,
  intraday: boolean,
): string | undefined {
  const name = table.names[column];
  if (sampleOf(table, column).some((cell) => cell.includes("%"))) return "its percent signs";
  const instrument = columns.instrument === undefined ? "" : table.sample[0][columns.instrument];
  const levels = (): Float64Array => close.filter((price) => price > 0);
  if (isRate(name) || isRate(options.instrument ?? instrument)) {
    if (quantile(levels(), 0.5) > HIGHEST_RATE) return undefined;
    return isRate(name) ? "its name" : "its instrument's name";
  }
  // A cheap share in a crash moves as a rate does, so under a price's name there must be no sign of trading.
  const isOpenToDoubt = mayBeRate(name) || saysNothing(name) || !(close.includes(0) || hasVolume(table));
  return !intraday && isOpenToDoubt ? evidenceInValues(levels(), mayBeRate(name)) : undefined;
}

/** Vendors give a rate no volume, or one of 0. */
function hasVolume(table: Table): boolean {
  return table.names.some(
    (name, column) => isVolume(name) && sampleOf(table, column).some((cell) => /[1-9]/.test(cell)),
  );
}

function evidenceInValues(levels: Float64Array, nameMayBeRate: boolean): string | undefined {
  if (!(quantile(levels, 0.95) < HIGHEST_USUAL_RATE)) return undefined;
  // Exchange rates of this size have four decimals, and move by under 1% a day.
  const inHundredths = levels.every((level) => Math.abs(100 * level - Math.round(100 * level)) < 1e-6);
  const isWild = robustSize(steps(levels.map(Math.log))) > 0.015;
  if (nameMayBeRate && (inHundredths || isWild)) return "its name and its values";
  return movesLikeRate(levels) ? "its steps, which do not grow with its level" : undefined;
}

/** A rate comes to zero in ordinary steps. A price that is marked 0 falls there from its usual level. */
function creepsToZero(close: Float64Array): boolean {
  const isAbove = (row: number): boolean => close[row] > 0;
  const moves = steps(close);
  const crossings = moves.filter((_, row) => isAbove(row) !== isAbove(row + 1)).map(Math.abs);
  const usual = robustSize(moves.filter((_, row) => isAbove(row) && isAbove(row + 1)));
  const highest = quantile(close, 0.95);
  return highest < HIGHEST_RATE && quantile(crossings, 0.5) < Math.min(3 * usual, highest / 10);
}

/** A total that starts at 1, 100 or so is the growth of that sum, which is a price. One that starts at 0 is not. */
export function refuseRunningTotal({ table, columns, values: { stamps, numbers } }: Reading): void {
  const column = columns.numbers.close ?? columns.numbers.return;
  const totals = numbers.close ?? numbers.return;
  if (column === undefined || totals === undefined || !isRunningTotal(table.names[column])) return;
  const newestFirst = stamps !== undefined && stamps[0] > stamps[stamps.length - 1];
  const start = totals[newestFirst ? totals.length - 1 : 0];
  const isGrowth = start > 0.9 && Math.abs(start / 10 ** Math.round(Math.log10(start)) - 1) < 0.1;
  if (numbers.close ? isGrowth && !isMoney(table.names[column]) : !areLevels(totals)) return;
  throw new TailriskError(
    "BAD_VALUE",
    `${columnLabel(table, column)} is named as a running total, which is neither a price nor a return. ` +
      "Give each period's own return or profit; if it is the value of the whole account, name it close.",
  );
}
