// The profit that today's positions would have made on each past day.
import { kernel } from "../core/instance.js";
import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { periodName } from "../format/periods.js";
import { historyOf } from "../series/health/history.js";
import type { Series } from "../series/series.js";
import type { Position } from "./positions.js";
import { checkOneFrequency, perUnit } from "./prices.js";

export interface Leg extends Position {
  /** The dates to exclude on which it has a return. */
  exclude: string[];
  /** On its own dates, and on the book's. */
  ownProfits: Float64Array;
  profits: Float64Array;
}

export interface Book {
  dates: string[];
  frequency: Series["frequency"];
  profits: Float64Array;
  /** The positions that have a value, by name, so that the sums' bits do not depend on their order. */
  legs: Leg[];
  /** The dates to exclude that are among its own. They have no profit. */
  exclude: string[];
  /** Every date on which any leg has a return, those before the book's first included. */
  allDates: string[];
}

/** Holidays may move a few of the dates of weeks or months. */
const MOST_EXTRA_PERIODS = 1.2;

export function bookOf(positions: readonly Position[], exclude: readonly string[]): Book {
  const open = positions
    .filter(({ value }) => value !== 0)
    .sort((a, b) => (a.instrument < b.instrument ? -1 : 1));
  if (open.length === 0) {
    throw new TailriskError(
      "NO_VARIATION",
      "The book has no exposure: in every instrument its holdings add up to zero. Check their sizes and signs.",
    );
  }
  checkOneFrequency(open);
  const allDates = open.reduce((all: string[], { series }) => union(all, series.dates), []);
  const dates = allDates.slice(allDates.indexOf(commonStart(open)));
  checkSamePeriods(open, dates);
  const unknown = exclude.find((date) => !allDates.includes(date));
  if (unknown !== undefined) {
    throw new TailriskError(
      "BAD_OPTION",
      `exclude has ${unknown}, and no holding has a return on that date. Give the date of the return to leave out.`,
    );
  }
  const legs = open.map((position) => legOf(position, { dates, allDates }, exclude));
  const profits = new Float64Array(dates.length);
  for (const leg of legs) addTo(profits, leg.profits);
  const { frequency } = open[0].series;
  return { dates, frequency, profits, legs, exclude: exclude.filter((date) => date >= dates[0]), allDates };
}

/** Adds profits to a total, day by day, or with the sign −1 takes them away. */
export function addTo(total: Float64Array, profits: Float64Array, sign = 1): Float64Array {
  for (let day = 0; day < total.length; day++) total[day] += sign * profits[day];
  return total;
}

/** Two sorted lists of dates as one. Mostly the first has them all. */
function union(all: string[], dates: readonly string[]): string[] {
  const added: string[] = [];
  let at = 0;
  for (const date of dates) {
    while (all[at] !== date && all[at] < date) at++;
    if (all[at] === date) at++;
    else added.push(date);
  }
  return added.length === 0 ? all : [...all, ...added].sort();
}

function commonStart(positions: readonly Position[]): string {
  const first = ({ series }: Position): string => series.dates[0];
  const last = ({ series }: Position): string => series.dates[series.dates.length - 1];
  const youngest = positions.reduce((a, b) => (first(b) > first(a) ? b : a));
  const ended = positions.find((position) => last(position) < first(youngest));
  if (!ended) return first(youngest);
  throw new TailriskError(
    "TOO_LITTLE_DATA",
    `The holdings have no history in common: ${shown(ended.instrument)} ends on ${last(ended)}, and ${shown(youngest.instrument)} begins on ${first(youngest)}. Bring the prices up to date, or give the younger one a proxy.`,
  );
}

/** Weeks that one file dates by their Mondays and another by their Fridays would each count twice. */
function checkSamePeriods(positions: readonly Position[], dates: readonly string[]): void {
  const { frequency } = positions[0].series;
  if (frequency === "daily") return;
  const most = Math.max(
    ...positions.map(({ series }) => series.dates.filter((date) => date >= dates[0]).length),
  );
  if (dates.length <= MOST_EXTRA_PERIODS * most) return;
  throw new TailriskError(
    "BAD_VALUE",
    `The holdings' ${frequency} prices are not of the same dates, so their profits cannot be added. Date every ${periodName(frequency)} alike, or give daily prices.`,
  );
}

function legOf(
  { instrument, value, series }: Position,
  { dates, allDates }: Pick<Book, "dates" | "allDates">,
  toExclude: readonly string[],
): Leg {
  const exclude = toExclude.filter((date) => series.dates.includes(date));
  // Across an excluded wrong price, the history has the return of both days.
  const { returns } = exclude.length > 0 ? historyOf(series, exclude).series : series;
  const ownProfits = profitsOf(value, returns, perUnit(series));
  for (const date of exclude) ownProfits[series.dates.indexOf(date)] = 0;
  const hasEveryDate = series.dates.length === allDates.length;
  const profits = hasEveryDate
    ? ownProfits.subarray(-dates.length)
    : onDates(dates, series.dates, ownProfits);
  return { instrument, value, series, exclude, ownProfits, profits };
}

function profitsOf(value: number, returns: Float64Array, scale: number): Float64Array {
  const { expm1Of } = kernel();
  const profits = new Float64Array(returns.length);
  for (let row = 0; row < returns.length; row++) profits[row] = value * expm1Of(scale * returns[row]);
  return profits;
}

/** A leg's profits on the book's dates, with zero on those that it lacks. */
function onDates(dates: readonly string[], ownDates: readonly string[], own: Float64Array): Float64Array {
  const profits = new Float64Array(dates.length);
  for (let day = dates.length - 1, row = own.length - 1; day >= 0; day--)
    if (ownDates[row] === dates[day]) profits[day] = own[row--];
  return profits;
}
