// Returns far beyond the scale of their time. They may be splits, wrong ticks or real crashes.
import { periodName } from "../../format/periods.js";
import { dayOf } from "../calendar.js";
import { median } from "../median.js";
import type { Series } from "../series.js";
import { USUAL_DAYS } from "./closed-days.js";
import { isUndone } from "./history.js";
import { type Moves, mayStandOut, scaleAround } from "./moves.js";
import { isAt, isPast, LOWEST_LIMIT, priceLimit, simpleSizeOf } from "./price-limits.js";

/** How many median moves make each kind suspect. */
const LEAST_SIZE = { tick: 10, hole: 4, limit: 0, gap: 4, jump: 12 };
const KINDS = Object.keys(LEAST_SIZE) as Suspect["kind"][];
const SMALLEST_SIZE = Math.min(LEAST_SIZE.hole, LEAST_SIZE.gap);

/** As simple returns, with room for the day's own move: 11 shares for 10, and 6 for 5. */
const SMALL_SPLIT = 0.07;
const LARGE_SPLIT = 0.14;
/** In the last month, which weighs most, a move as large as such a split needs no more than this size. */
const LEAST_SIZE_OF_SPLIT = { small: 8, large: 6 };
/** Nor does one that is taken back on the very next day. */
const LEAST_SIZE_OF_LATE_TICK = 6;

/** A wrong price may stand for so many days. */
const LONGEST_TICK = 5;

/** News brings a day of at least so many times the usual variance, and a split does not. */
const LEAST_STIR = 3;

/** The longest usual holiday, the Spring Festival, closes a market for less than two weeks. */
export const HOLE_DAYS = { daily: 15, weekly: 28, monthly: 90, undated: Infinity };

/** A move that stops at a limit is real. This one is assumed even where a window is too short to show it. */
const COMMONEST_LIMIT = 0.1;
/** Shares with that limit move by more than this on most days, unlike currencies and many indices. */
const CALMEST_WITH_LIMIT = 0.005;

export interface Suspect {
  /** Those to leave out. A wrong price that stands for days has a second, which takes it back. */
  rows: number[];
  /**
   * A `tick` is taken back, a `hole` spans weeks without prices, `limit` is past the market's, and a `gap` comes
   * between two days of ordinary trading.
   */
  kind: keyof typeof LEAST_SIZE;
  /** In median moves of its time. */
  size: number;
}

/** The suspect days among the moves of a window. Nothing after the window is looked at. */
export function suspectDays(series: Series, moves: Moves): Suspect[] {
  const { dates, frequency, unit } = series;
  const { rows, returns, sizes, usual } = moves;
  const scale = unit === "percent" ? 100 : 1;
  const isDaily = periodName(frequency) === "day";
  const simpleSize = (place: number): number => simpleSizeOf(returns[place], unit);
  const limit = isDaily
    ? priceLimit(placesFrom(sizes, 0.9 * LOWEST_LIMIT * scale).map(simpleSize))
    : Infinity;
  const assumedLimit = isDaily && usual > CALMEST_WITH_LIMIT * scale ? COMMONEST_LIMIT : Infinity;

  const suspects: Suspect[] = [];
  let judged = -1;
  for (const place of placesFrom(sizes, 2 * usual)) {
    const isPastLimit = limit < Infinity && isPast(simpleSize(place), limit);
    if (place > judged && (isPastLimit || mayStandOut(sizes, place, SMALLEST_SIZE))) judged = judge(place);
  }
  return suspects;

  /** Adds the move to the suspects if it is one. Returns the last place that is thereby dealt with. */
  function judge(place: number): number {
    const move = simpleSize(place);
    const row = rows[place];
    const isLate = sizes.length - place <= USUAL_DAYS;
    const isFree = !isAt(move, limit) && !isAt(move, assumedLimit);
    const asSplit = isLate && isFree ? leastSizeAsSplit(move, isDaily) : Infinity;
    const back = takenBackAt(returns, place);
    const applies: Record<Suspect["kind"], () => boolean> = {
      tick: () => back !== undefined,
      hole: () => place > 0 && dayOf(dates[row]) - dayOf(dates[rows[place - 1]]) > HOLE_DAYS[frequency],
      limit: () => isPast(move, limit),
      gap: () =>
        !isAt(move, limit) && move > (isLate ? SMALL_SPLIT : LARGE_SPLIT) && isGap(series, moves, place),
      jump: () => isFree,
    };
    let size: number | undefined;
    const kind = KINDS.find((name) => {
      const isLateTick = name === "tick" && isDaily && isLate && isFree && back === place + 1;
      const least = Math.min(isLateTick ? LEAST_SIZE_OF_LATE_TICK : LEAST_SIZE[name], asSplit);
      if ((least > 0 && !mayStandOut(sizes, place, least)) || !applies[name]()) return false;
      size ??= sizes[place] / scaleAround(sizes, place);
      return size > least;
    });
    if (!kind || !size) return place;
    // Excluding a day joins its move to the next day's, if that takes it back.
    const others = back !== undefined && rows[back] > row + 1 ? [rows[back]] : [];
    suspects.push({ rows: [row, ...others], kind: back === undefined ? kind : "tick", size });
    return back ?? place;
  }
}

/** The places of the sizes that are at least so large. */
function placesFrom(sizes: Float64Array, least: number): number[] {
  const places: number[] = [];
  for (let place = 0; place < sizes.length; place++) if (sizes[place] >= least) places.push(place);
  return places;
}

/** Of a market's moves of so many median ones, about one in ten is taken back on the next day. */
const LEAST_SIZE_OF_HABIT = 5;
const HABIT = { fewest: 6, share: 0.4 };

/** The large moves that the next day takes back, if that happens far too often, as with a source that often errs. */
export function habitualTicks({ rows, returns, sizes, usual }: Moves): number[] {
  const ticks: number[] = [];
  let large = 0;
  for (let place = 0; place + 1 < sizes.length; place++) {
    if (sizes[place] <= LEAST_SIZE_OF_HABIT * usual) continue;
    large++;
    if (isUndone(returns[place], returns[place + 1])) ticks.push(rows[place++]);
  }
  return ticks.length >= Math.max(HABIT.fewest, HABIT.share * large) ? ticks : [];
}

function leastSizeAsSplit(move: number, isDaily: boolean): number {
  // Real moves of that size are common in a week or a month.
  if (!isDaily) return move > LARGE_SPLIT ? LEAST_SIZE_OF_SPLIT.small : Infinity;
  if (move > LARGE_SPLIT) return LEAST_SIZE_OF_SPLIT.large;
  return move > SMALL_SPLIT ? LEAST_SIZE_OF_SPLIT.small : Infinity;
}

/** The place of the return that takes a move back, with only small ones between. */
function takenBackAt(returns: Float64Array, place: number): number | undefined {
  for (let later = place + 1; later <= place + LONGEST_TICK && later < returns.length; later++) {
    if (isUndone(returns[place], returns[later])) return later;
    if (Math.abs(returns[later]) > Math.abs(returns[place]) / 2) break;
  }
  return undefined;
}

/** Whether the trading within a day was ordinary, and far too small to explain its return. */
function isGap({ measures }: Series, { rows, returns }: Moves, place: number): boolean {
  const within = measures?.bpv ?? measures?.rv ?? measures?.range;
  if (!within || 9 * within[rows[place]] > returns[place] ** 2) return false;
  const before = rows.slice(Math.max(place - USUAL_DAYS, 0), place);
  return within[rows[place]] < LEAST_STIR * median(before.map((row) => within[row]));
}
