// What may be wrong with one holding, which the sum would hide.
import { TailriskError } from "../errors/tailrisk-error.js";
import { grouped } from "../format/numbers.js";
import { periods } from "../format/periods.js";
import { planForecast } from "../rolling/plan-forecast.js";
import { runForecast } from "../rolling/run-forecast.js";
import type { Schedule } from "../rolling/settings.js";
import type { Warning, WarningCode } from "../series/warning.js";
import type { Book, Leg } from "./book.js";
import type { WorstDay } from "./types.js";

/** These are about the book's window and date, or about measures, which its profits do not use. */
const NOT_ITS_OWN: readonly WarningCode[] = [
  "SHORT_WINDOW",
  "UNKNOWN_HOLIDAYS",
  "MISSING_MEASURE",
  "RV_SCALE",
];
/** A history that is shorter by less than this share is no cut. */
const LEAST_CUT = 0.05;
/** A price that falls to this share of itself in a day, or rises as far, has more often been split than traded. */
const SPLIT_RATIO = 0.72;

export interface Context {
  book: Book;
  worstDays: readonly WorstDay[];
  /** The book's, with the date that it is for. */
  schedule: Schedule;
}

export function warningsOnLeg(leg: Leg, context: Context): Warning[] {
  const stale = stalePrices(leg, context);
  const own = ownWarnings(leg, context).filter(
    ({ code }) => !NOT_ITS_OWN.includes(code) && !(stale.length > 0 && code === "STALE_DATA"),
  );
  const splits = splitsOnWorstDays(leg, context).filter(
    ({ date }) => !own.some((other) => other.date === date),
  );
  const { instrument } = leg;
  return [...shortHistory(leg, context), ...stale, ...own, ...splits].map((warning) => ({
    ...warning,
    message: `${instrument}: ${warning.message}`,
    instrument,
  }));
}

/** Those of its own forecast by the default model, on the side that it is held. */
function ownWarnings({ series, value, exclude }: Leg, { schedule }: Context): Warning[] {
  const { levels, date, growsTo, window } = schedule;
  try {
    const plan = planForecast(series, {
      levels: [Math.max(...levels)],
      sides: [value > 0 ? "long" : "short"],
      window: growsTo ? undefined : Math.min(window, series.dates.length),
      date,
      exclude,
    });
    return runForecast(plan)[0].warnings;
  } catch (error) {
    if (!(error instanceof TailriskError)) throw error;
    const message = `It has no forecast of its own, so its prices were not checked and the book may miss its risk. ${error.message}`;
    return [
      ...(series.warnings ?? []),
      { code: error.code === "NO_VARIATION" ? "CLOSED_DAYS" : "SHORT_HISTORY", message },
    ];
  }
}

/** Whether the window would be longer, had this holding's prices begun with the oldest one's. */
function shortHistory(
  { series: { dates, frequency } }: Leg,
  { book: { allDates }, schedule }: Context,
): Warning[] {
  const wanted = Math.min(schedule.growsTo ?? schedule.window, allDates.length);
  if (dates[0] <= allDates[allDates.length - Math.ceil((1 - LEAST_CUT) * wanted)]) return [];
  const days = allDates.length - allDates.indexOf(dates[0]);
  const message = `Its returns begin on ${dates[0]}, which cuts the book's history to ${periods(days, frequency)}. Give it a proxy, whose returns stand in before then.`;
  return [{ code: "SHORT_HISTORY", message, date: dates[0] }];
}

function stalePrices({ series: { dates } }: Leg, { book }: Context): Warning[] {
  const [date, last] = [dates[dates.length - 1], book.dates[book.dates.length - 1]];
  if (date === last) return [];
  const message = `Its last price is of ${date}, and the others' of ${last}, so it counts as still since then. Bring its prices up to date; if it is suspended, allow for a jump.`;
  return [{ code: "STALE_DATA", message, date }];
}

/** A split long ago leaves tomorrow's number alone, but not the worst days and the stressed ES. */
function splitsOnWorstDays({ instrument, value }: Leg, { worstDays }: Context): Warning[] {
  return worstDays.flatMap(({ date, loss, losers: [largest] }) => {
    if (largest?.instrument !== instrument || largest.loss < loss / 2) return [];
    const ratio = 1 - largest.loss / value;
    if (Math.min(ratio, 1 / ratio) > SPLIT_RATIO) return [];
    const move = `${ratio < 1 ? "fall" : "rise"} of ${grouped(100 * Math.abs(ratio - 1))}%`;
    const message = `Its ${move} on ${date} makes one of the book's worst days. If that is a split or a wrong price, the worst days and the stressed ES are too large: use adjusted prices, or exclude that date.`;
    return [{ code: "SUSPECT_DAY", message, date }];
  });
}
