// Warnings about a window whose returns are not each one period's trading.
import { fixed, grouped } from "../../format/numbers.js";
import { periodName, periods } from "../../format/periods.js";
import { dayOf, SATURDAY, weekdayOf } from "../../series/calendar.js";
import { USUAL_DAYS } from "../../series/health/closed-days.js";
import { persistenceOf } from "../../series/health/stale-prices.js";
import { median } from "../../series/median.js";
import type { Warning } from "../../series/warning.js";
import type { Basis } from "./basis.js";

/** A fault is looked for in the whole window, and in its last quarter of a year, which weighs most. */
const QUARTER = 66;

export function warningsOnWindow(basis: Basis): Warning[] {
  const stale = oftenStill(basis) ?? smoothed(basis) ?? oftenRepeated(basis);
  return [stale, missingDays(basis) ?? oddSpacing(basis)].filter((warning) => warning !== undefined);
}

function stalePrices(finding: string): Warning {
  return {
    code: "STALE_PRICES",
    message: `${finding} The risk of trading may be far from this number: give traded prices, or prices further apart, such as weekly ones.`,
  };
}

/** The shares of zero returns that are too many, lately and in the whole window. */
const MOST_STILL = { late: 0.5, whole: 1 / 3 };

function oftenStill({ history: { series }, rows, moves }: Basis): Warning | undefined {
  const late = rows.slice(-USUAL_DAYS).filter((row) => series.returns[row] === 0).length;
  const whole = rows.length - moves.rows.length;
  const [zeros, days] = whole > MOST_STILL.whole * rows.length ? [whole, rows.length] : [late, USUAL_DAYS];
  if (days === USUAL_DAYS && late <= MOST_STILL.late * days) return undefined;
  return stalePrices(
    `The price does not move on ${zeros} of the last ${periods(days, series.frequency)} that are read, as when it is seldom updated or its tick is coarse.`,
  );
}

/** With this correlation, a long sum of returns varies over a quarter more than its days suggest. */
const LEAST_PERSISTENCE = 0.25;
/** In standard errors, so that chance does not give it. */
const LEAST_SCORE = 4;

function smoothed({ history: { series }, moves }: Basis): Warning | undefined {
  for (const count of [moves.rows.length, Math.min(QUARTER, moves.rows.length)]) {
    const persistence = persistenceOf(moves, count);
    if (!(persistence > Math.max(LEAST_PERSISTENCE, LEAST_SCORE / Math.sqrt(count)))) continue;
    return stalePrices(
      `Over the last ${periods(count, series.frequency)}, each return follows the one before (a correlation of ${fixed(persistence, 2)}), as those of averaged, appraised or interpolated prices do.`,
    );
  }
  return undefined;
}

/** By chance, about one return in twenty is like the one before. Interpolated weekends make it two in seven. */
const MOST_REPEATS = 0.22;
const FEWEST_TO_COUNT = 100;

function oftenRepeated({ moves, repeats: { share } }: Basis): Warning | undefined {
  if (moves.rows.length < FEWEST_TO_COUNT || share <= MOST_REPEATS) return undefined;
  return stalePrices(
    `${fixed(100 * share, 0)}% of the returns are nearly the same as the one before, as when weekends or missing days are interpolated.`,
  );
}

/** Holidays come before about one return in twenty. */
const MOST_SKIPPING = { late: 0.3, whole: 0.15 };
/** With fewer calendar days than this to a row, too few can be missing. A year has 1.45 to a trading day. */
const USUAL_SPACING = 1.62;

function missingDays({ history: { series }, rows }: Basis): Warning | undefined {
  const { dates, frequency, warnings } = series;
  if (frequency !== "daily" || warnings?.some(({ code }) => code === "MIXED_FREQUENCY")) return undefined;
  if (rows.length <= USUAL_DAYS) return undefined;
  for (const [count, most] of [
    // The first return of a series has no date before it.
    [rows.length - 1, MOST_SKIPPING.whole],
    [USUAL_DAYS, MOST_SKIPPING.late],
  ]) {
    const [first, last] = [rows[rows.length - count], rows[rows.length - 1]];
    if (!(dayOf(dates[last]) - dayOf(dates[first]) > USUAL_SPACING * (last - first))) continue;
    const part = rows.slice(-count);
    const skipping = part.filter((row) => skipsADay(dayOf(dates[row - 1]), dayOf(dates[row]))).length;
    if (skipping <= most * part.length) continue;
    return {
      code: "MISSING_DAYS",
      message: `${skipping} of the last ${part.length} returns span more than one weekday, and each is read as one day's, so this number may be too large. Give a price for every trading day, or only the period that has them (--from, --to).`,
    };
  }
  return undefined;
}

/** Whether a weekday lies between two days. Friday does not count before a Sunday, when some markets open. */
function skipsADay(before: number, day: number): boolean {
  if (day - before > 3) return true;
  if (weekdayOf(day) === SATURDAY + 1) return false;
  return [1, 2].some((back) => day - back > before && weekdayOf(day - back) < SATURDAY);
}

/** The most days between rows that results may call a week or a month. */
const MOST_SPACING = { weekly: 10, monthly: 45 };

/** Fortnights count as weekly and quarters as monthly, so results name too short a period. */
function oddSpacing({ history: { series }, rows }: Basis): Warning | undefined {
  const { dates, frequency } = series;
  if (frequency !== "weekly" && frequency !== "monthly") return undefined;
  const usual = median(rows.slice(1).map((row) => dayOf(dates[row]) - dayOf(dates[row - 1])));
  if (!(usual > MOST_SPACING[frequency])) return undefined;
  const period = periodName(frequency);
  return {
    code: "MISSING_DAYS",
    message: `The rows are about ${grouped(usual)} days apart, so this number covers that long, though it is dated and named as a ${period}'s. For a ${period}'s risk, give a row for each ${period}.`,
  };
}

/** A crisis seldom makes a quarter's moves so many times the usual, but the end of a peg does. */
const LEAST_CHANGE = 8;

export function changedMarket({ history: { series }, moves }: Basis): Warning | undefined {
  const ratio = median(moves.sizes.subarray(-QUARTER)) / moves.usual;
  const times = Math.max(ratio, 1 / ratio);
  if (!(times > LEAST_CHANGE)) return undefined;
  return {
    code: "CHANGED_MARKET",
    message: `The moves of the last ${periods(QUARTER, series.frequency)} are about ${grouped(times)} times ${ratio > 1 ? "larger" : "smaller"} than most in the window, as when a peg ${ratio > 1 ? "ends" : "begins"}. One model cannot fit both: give only the period since the change (--from), or compare ewma+normal.`,
  };
}
