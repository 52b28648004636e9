// Warnings about a last day on which trading did not run its course.
import { periodName } from "../../format/periods.js";
import { clockTime } from "../../series/calendar.js";
import { SPREADS } from "../../series/health/closed-days.js";
import { stoppedAt } from "../../series/health/odd-bars.js";
import { LOWEST_LIMIT, limitAt, simpleSizeOf } from "../../series/health/price-limits.js";
import type { Series } from "../../series/series.js";
import type { Warning } from "../../series/warning.js";
import type { Basis } from "./basis.js";
import { MEASURE_WORDS, moveOn } from "./doubts.js";

const IF_LOCKED = "If the price was locked at its limit, the move may go on and you may be unable to trade";

/** The first that applies, since they describe the same day. */
export function warningOnLastDay(basis: Basis): Warning | undefined {
  if (basis.rows.length === 0) return undefined;
  return lockedDay(basis) ?? atLimit(basis) ?? stoppedEarly(basis);
}

function lockedDay({ history, rows }: Basis): Warning | undefined {
  const last = rows[rows.length - 1];
  const locked = history.locked.get(last);
  if (!locked?.usual || history.bridged.has(last)) return undefined;
  const { dates, frequency } = history.series;
  return {
    code: "LOCKED_DAY",
    message: `The ${MEASURE_WORDS[locked.measure]} of ${dates[last]} is missing or next to nothing, so it is read as a usual ${periodName(frequency)}'s or as the squared return. ${IF_LOCKED}; if not, mend that row.`,
    date: dates[last],
  };
}

/** A day's measure explains too little of its move if it is under this share of the squared return. */
const LEAST_EXPLAINED = 1 / 9;

/** A price that stopped at a limit, after hardly any trading or for the second day running. */
function atLimit({ history: { series }, rows }: Basis): Warning | undefined {
  const { returns, measures, dates } = series;
  const [before, last] = [rows[rows.length - 2], rows[rows.length - 1]];
  const limit = limitAt(simpleSize(series, last));
  if (limit === undefined) return undefined;
  const spread = SPREADS.find((name) => measures?.[name]?.[last]);
  const isUntraded = spread && (measures?.[spread]?.[last] as number) < LEAST_EXPLAINED * returns[last] ** 2;
  const isRepeated = returns[before] * returns[last] > 0 && limitAt(simpleSize(series, before)) === limit;
  if (!isUntraded && !isRepeated) return undefined;
  const sign = isUntraded
    ? `and that day's ${MEASURE_WORDS[spread]} shows little of it, so models that read it see too calm a day`
    : "as that of the day before does";
  return {
    code: "LOCKED_DAY",
    message: `The ${moveOn(series, last)} stops where many exchanges set a daily limit, ${sign}. ${IF_LOCKED}: allow for more.`,
    date: dates[last],
  };
}

function stoppedEarly({ history: { series }, rows }: Basis): Warning | undefined {
  const minute = series.bars && stoppedAt(series.bars, rows);
  if (minute === undefined) return undefined;
  const last = rows[rows.length - 1];
  const date = series.dates[last];
  const finding = `The price of ${date} stands still from ${clockTime(minute)} to the close, so that day may look calmer than it was.`;
  if (simpleSize(series, last) > 0.9 * LOWEST_LIMIT)
    return { code: "LOCKED_DAY", message: `${finding} ${IF_LOCKED}: allow for more.`, date };
  return {
    code: "UNFINISHED_DAY",
    message: `${finding} If the later bars are only filled in, give the whole day, or forecast for that day (--date ${date}).`,
    date,
  };
}

/** Limits are daily, so a week's or a month's move counts as none. */
function simpleSize({ returns, unit, frequency }: Series, row: number): number {
  return periodName(frequency) === "day" ? simpleSizeOf(returns[row], unit) : 0;
}
