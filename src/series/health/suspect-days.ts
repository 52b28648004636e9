// Returns far beyond the scale of their time. They may be splits, wrong ticks or real crashes.
import { periodName } from "../../format/periods.js";
import { dayOf } from "../calendar.js";
import { median } from "../median.js";
import { SPREADS } from "./closed-days.js";
import { type History, isUndone } from "./history.js";

/** The moves on each side of a day that give the scale of its time. */
const NEIGHBOURS = 40;
const FEWEST_NEIGHBOURS = 10;

/** How many median moves make each kind suspect. For a normal law, one standard deviation is 1.5 of them. */
const LEAST_SIZE = { tick: 10, hole: 6, limit: 0, jump: 12 };

/** The longest usual holiday, the Spring Festival, closes a market for less than two weeks. */
export const HOLE_DAYS = { daily: 15, weekly: 28, monthly: 90, undated: Infinity };

/** The daily price limits of exchanges, as simple returns. */
const LIMITS = [0.05, 0.07, 0.1, 0.15, 0.2, 0.3];
/** A move that stops at a limit is real. This one is assumed even where a window is too short to show it. */
const COMMONEST_LIMIT = 0.1;
/** Rounding to the tick leaves a move at the limit within this share of it. */
const LIMIT_SLACK = 0.015;
const FEWEST_AT_LIMIT = 3;

export interface Suspect {
  row: number;
  /** A `tick` is taken back the next day, a `hole` spans weeks without prices, and `limit` is past the market's. */
  kind: keyof typeof LEAST_SIZE;
  /** In median moves of its time. */
  size: number;
}

/** The suspect days among the rows of a window. Nothing after the window is looked at. */
export function suspectDays({ series }: History, rows: readonly number[]): Suspect[] {
  const { dates, frequency } = series;
  const returns = series.returns.subarray(0, rows[rows.length - 1] + 1);
  const moved = rows.filter((row) => returns[row] !== 0);
  const sizes = Float64Array.from(moved, (row) => Math.abs(returns[row]));
  const simpleSize = (row: number): number =>
    Math.abs(Math.expm1(returns[row] / (series.unit === "percent" ? 100 : 1)));
  const limit =
    periodName(frequency) === "day" && series.unit !== "money" ? priceLimit(moved.map(simpleSize)) : Infinity;
  // No day under this size can stand out, and skipping them saves nearly all the medians.
  const least = 2 * median(sizes);

  const suspects: Suspect[] = [];
  for (const [place, row] of moved.entries()) {
    const previous = suspects.at(-1);
    if (sizes[place] < least || (previous?.kind === "tick" && previous.row === row - 1)) continue;
    const size = sizes[place] / scaleAround(sizes, place);
    const applies = {
      tick: isUndone(returns, row),
      hole: place > 0 && dayOf(dates[row]) - dayOf(dates[moved[place - 1]]) > HOLE_DAYS[frequency],
      limit: isPast(simpleSize(row), limit),
      jump: !isAt(simpleSize(row), limit) && !isAt(simpleSize(row), COMMONEST_LIMIT),
    };
    const kinds = Object.keys(LEAST_SIZE) as Suspect["kind"][];
    const kind = kinds.find((name) => applies[name] && size > LEAST_SIZE[name]);
    if (kind) suspects.push({ row, kind, size });
  }
  return suspects;
}

/** The larger of the median moves before and after a day, since a real crash is followed by large moves. */
function scaleAround(sizes: Float64Array, place: number): number {
  const sides = [
    sizes.subarray(Math.max(place - NEIGHBOURS, 0), place),
    sizes.subarray(place + 1, place + 1 + NEIGHBOURS),
  ].filter((side) => side.length >= FEWEST_NEIGHBOURS);
  return sides.length > 0 ? Math.max(...sides.map(median)) : Infinity;
}

function isAt(size: number, limit: number): boolean {
  return Math.abs(size / limit - 1) <= LIMIT_SLACK;
}

function isPast(size: number, limit: number): boolean {
  return size > limit * (1 + 4 * LIMIT_SLACK);
}

/** The limit at which moves pile up and which few pass, or Infinity if the market shows none. */
function priceLimit(sizes: number[]): number {
  const isLimit = (limit: number): boolean => {
    const at = sizes.filter((size) => isAt(size, limit)).length;
    return at >= FEWEST_AT_LIMIT && at > sizes.filter((size) => isPast(size, limit)).length;
  };
  return LIMITS.findLast(isLimit) ?? Infinity;
}

/** A run of zeros that is less likely than this, given how common zeros are, is no accident. */
const LEAST_CHANCE = 0.001;

/** The zero returns that end a window, if they are too few to be a suspension and too many to be chance. */
export function stillDays({ series: { returns, measures } }: History, rows: readonly number[]): number[] {
  const earlier =
    rows.findLastIndex((row) => returns[row] !== 0 || SPREADS.some((name) => measures?.[name]?.[row])) + 1;
  const zeros = rows.slice(0, earlier).filter((row) => returns[row] === 0).length;
  const still = rows.slice(earlier);
  return still.length > 1 && ((zeros + 1) / (earlier + 1)) ** still.length < LEAST_CHANCE ? still : [];
}
