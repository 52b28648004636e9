// Days that may not be what they seem. A doubt is a warning only if the forecast without those days differs.
import { grouped, inUnit, isShare } from "../../format/numbers.js";
import { periods } from "../../format/periods.js";
import { clockTime } from "../../series/calendar.js";
import { type Spread, USUAL_DAYS } from "../../series/health/closed-days.js";
import { isUndone } from "../../series/health/history.js";
import { type OddDay, oddDays } from "../../series/health/odd-measures.js";
import { quietDays, stillDays } from "../../series/health/stale-prices.js";
import { straysIn } from "../../series/health/stray-closes.js";
import { habitualTicks, type Suspect, suspectDays } from "../../series/health/suspect-days.js";
import type { Series } from "../../series/series.js";
import { shownUnit } from "../../series/shown-unit.js";
import type { WarningCode } from "../../series/warning.js";
import type { Basis } from "./basis.js";

/** The latest and the largest suspects, so many of each, are tried one by one. */
const MOST_TRIED = 3;

export interface Doubt {
  code: WarningCode;
  /** What follows "If". */
  supposition: string;
  /** The rows that it would leave out, and the one that it is named after. */
  rows: number[];
  row: number;
  /**
   * When it is a warning: if VaR or ES `moves`; as a `last resort`, if VaR moves and no other suspect day does
   * that alone; or `always`.
   */
  counts: "moves" | "last resort" | "always";
}

export const MEASURE_WORDS: Record<Spread, string> = { rv: "realized variance", range: "range" };

const CAUSES: Record<Suspect["kind"], string> = {
  tick: "is a wrong price",
  hole: "is only the sum of the weeks without prices before it",
  limit: "is a split or a payout (it is past the market's usual limit)",
  gap: "is a split or a payout (trading within that day was ordinary)",
  jump: "is a split or a wrong price",
};

/** The doubts that bear on every model. */
export function doubtsOnReturns(basis: Basis): Doubt[] {
  return [...doubtsOnMoves(basis), ...doubtsOnStillness(basis)];
}

function doubtsOnMoves(basis: Basis): Doubt[] {
  const { series } = basis.history;
  const suspects = suspectDays(series, basis.moves);
  const bySize = worthTrying(suspects).map(({ rows, kind }) =>
    suspectDay(`the ${moveOn(series, rows[0])} ${CAUSES[kind]}`, rows),
  );
  const doubts = onePerDay([...doubtsOnCloses(basis), ...bySize]);
  const ticks = habitualTicks(basis.moves);
  const rows = [...new Set([...suspects.flatMap((suspect) => suspect.rows), ...ticks])].sort((a, b) => a - b);
  const starts = new Set([...suspects.map((suspect) => suspect.rows[0]), ...ticks]);
  if (starts.size > 1) {
    const row = Math.max(...starts);
    const which =
      ticks.length > 0
        ? "large moves, most of which the next day takes back"
        : "largest moves for their time";
    const supposition = `the ${starts.size} ${which}, the last being the ${moveOn(series, row)}, are splits or wrong prices`;
    doubts.push({ code: "SUSPECT_DAY", supposition, rows, row, counts: "last resort" });
  }
  return doubts;
}

/** Closes that the day's other prices do not bear out, however ordinary their returns. */
function doubtsOnCloses({ history: { series }, rows: window, moves, leaps }: Basis): Doubt[] {
  const { dates, returns } = series;
  const { rows, areCommon } = straysIn(series, window);
  const strays = (areCommon ? [] : rows)
    .map((row) => ({ row, size: Math.abs(returns[row]) / moves.usual }))
    .filter(({ size }) => size > 1);
  // The return of the day after starts from the same close.
  const withNext = (row: number): number[] =>
    window.includes(row + 1) && !isUndone(returns[row], returns[row + 1]) ? [row, row + 1] : [row];
  return [
    ...worthTrying(strays).map(({ row }) =>
      suspectDay(
        `the close of ${dates[row]}, which lies outside that day's high and low, is a wrong price`,
        withNext(row),
      ),
    ),
    ...worthTrying(leaps.filter(({ isClose }) => isClose)).map(({ row }) =>
      suspectDay(
        `the close of ${dates[row]}, which lies far from the bars beside it, is a wrong price`,
        withNext(row),
      ),
    ),
  ];
}

function doubtsOnStillness({ history: { series }, rows: window, moves, repeats }: Basis): Doubt[] {
  const { dates, frequency } = series;
  const doubts: Doubt[] = [];
  const still = stillDays(series, window);
  const quiet = still.length > 0 ? [] : quietDays(series, window, moves);
  if (still.length > 0) {
    const supposition = `the price has stood still since ${dates[still[0]]} because nothing traded`;
    doubts.push({ code: "CLOSED_DAYS", supposition, rows: still, row: still[0], counts: "always" });
  }
  const { inRuns: rows } = repeats;
  if (quiet.some((row) => !rows.includes(row))) {
    const supposition = `the price hardly moves from ${dates[quiet[0]]} to ${dates[quiet[quiet.length - 1]]} because nothing traded`;
    doubts.push({ code: "CLOSED_DAYS", supposition, rows: quiet, row: quiet[0], counts: "moves" });
  }
  if (rows.length > 0) {
    const row = rows[rows.length - 1];
    const supposition = `the price was filled in, pegged or locked at a limit on the ${periods(rows.length, frequency)} between ${dates[rows[0]]} and ${dates[row]} whose returns are nearly the same one after another`;
    // Where they are most of the last month, the forecast without them is out of date too.
    const isLate = rows[rows.length - USUAL_DAYS / 2] >= window[window.length - USUAL_DAYS];
    doubts.push({ code: "STALE_PRICES", supposition, rows, row, counts: isLate ? "always" : "moves" });
  }
  return doubts;
}

/** The doubts that bear on the models that read this measure. */
export function doubtsOnMeasure(
  { history: { series }, rows: window, leaps }: Basis,
  spread: Spread,
): Doubt[] {
  const onBars = worthTrying(leaps.filter(({ isClose }) => !isClose)).map(({ row, minute }) =>
    suspectDay(
      `the bar at ${clockTime(minute)} on ${series.dates[row]}, whose move the next bar takes back, is a wrong price`,
      [row],
    ),
  );
  const onDays = worthTrying(oddDays(series, spread, window)).map(({ rows, kind, size }) => {
    const date = series.dates[rows[0]];
    // A range is stored as a variance, and a person thinks of high less low.
    const times = spread === "range" ? Math.sqrt(size) : size;
    const measure = `the ${MEASURE_WORDS[spread]} of ${date}`;
    const suppositions: Record<OddDay["kind"], string> = {
      spike: `${measure}, ${grouped(times)} times the usual, comes from a wrong price within that day`,
      faint: `${measure}, ${grouped(100 * times)}% of the usual, is that of a holiday or of only part of the day`,
      short: `${date}, whose bars span ${grouped(100 * size)}% of the usual time, was a half day or lacks bars`,
    };
    return suspectDay(suppositions[kind], rows);
  });
  return onePerDay([...onBars, ...onDays]);
}

/** Keeps the first, and so the most specific, of the doubts about a day. */
function onePerDay(doubts: Doubt[]): Doubt[] {
  return doubts.filter(({ row }, index) => doubts.findIndex(({ rows }) => rows.includes(row)) >= index);
}

function suspectDay(supposition: string, rows: number[]): Doubt {
  return { code: "SUSPECT_DAY", supposition, rows, row: rows[0], counts: "moves" };
}

function worthTrying<T extends { size: number }>(days: T[]): T[] {
  const largest = days.toSorted((a, b) => b.size - a.size).slice(0, MOST_TRIED);
  return days.filter((day, index) => largest.includes(day) || index >= days.length - MOST_TRIED);
}

/** Such as "fall of 29% on 2022-06-20", with the change in price as a person would quote it. */
export function moveOn(series: Series, row: number): string {
  const [move, unit] = [series.returns[row], shownUnit(series)];
  const size = Math.abs(100 * Math.expm1(move / (unit === "percent" ? 100 : 1)));
  const shown = isShare(unit)
    ? `${size < 10 ? size.toPrecision(2) : size.toFixed(0)}%`
    : inUnit(Math.abs(move), unit);
  return `${move < 0 ? "fall" : "rise"} of ${shown} on ${series.dates[row]}`;
}
