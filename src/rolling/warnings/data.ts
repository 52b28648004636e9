// Warnings about the data behind a forecast, whatever its model.
import { periods } from "../../format/periods.js";
import { dayOf } from "../../series/calendar.js";
import { calendarAt } from "../../series/health/dates.js";
import { HOLE_DAYS } from "../../series/health/suspect-days.js";
import { knows } from "../../series/trading-calendar/exchanges.js";
import type { Warning } from "../../series/warning.js";
import type { Basis } from "./basis.js";
import { warningOnLastDay } from "./last-day.js";

/** A weekend with a holiday on each side is filled with four rows, and is no suspension. */
const MOST_FILLED_DAYS = 4;

export function warningsOnData(basis: Basis): Warning[] {
  const own = [unfinishedDay, closedDays, warningOnLastDay, staleData].flatMap((check) => check(basis) ?? []);
  return [...(basis.history.series.warnings ?? []), ...own];
}

function unfinishedDay({ unfinished, date }: Basis): Warning | undefined {
  if (unfinished === undefined || date < unfinished) return undefined;
  const treatment =
    date === unfinished
      ? "so that day is left out and this forecast is for it. If the market closed early, set date to the next trading day"
      : "and are read as a whole day. Unless the market closed early, this number may be too small: give the whole day";
  return {
    code: "UNFINISHED_DAY",
    message: `The prices of ${unfinished} stop before the usual close, ${treatment}.`,
    date: unfinished,
  };
}

function closedDays({ history, rows, target }: Basis): Warning | undefined {
  const { series, filled, excluded } = history;
  const closed: number[] = [];
  for (let row = (rows.at(-1) ?? -1) + 1; row < target; row++) if (!excluded.has(row)) closed.push(row);
  if (closed.length <= MOST_FILLED_DAYS && closed.every((row) => filled.has(row))) return undefined;
  const date = series.frequency === "undated" ? undefined : series.dates[closed[0]];
  const since = date ? `, from ${date} on` : "";
  return {
    code: "CLOSED_DAYS",
    message: `Nothing has traded for ${periods(closed.length, series.frequency)}${since}, so this forecast rests on the time before. A price often jumps when trading resumes: allow for more, or bring the file up to date.`,
    ...(date && { date }),
  };
}

function staleData(basis: Basis): Warning | undefined {
  const { history, target, date } = basis;
  const { series } = history;
  const last = series.dates[target - 1];
  const days = dayOf(date) - dayOf(last);
  if (!(days > HOLE_DAYS[series.frequency]) && !skipsTradingDay(basis)) return undefined;
  return {
    code: "STALE_DATA",
    message: `The last return before ${date} is that of ${last}, ${days} days earlier. This forecast knows nothing of the time between: bring the file up to date.`,
    date: last,
  };
}

/** Whether a date beyond the series comes after a day on which its exchange was due to trade. */
function skipsTradingDay({ history, target, date }: Basis): boolean {
  const { dates } = history.series;
  if (target < dates.length || !(dayOf(date) - dayOf(dates[target - 1]) > 1)) return false;
  const { exchange, after } = calendarAt(history, target);
  const due = after(dayOf(dates[target - 1]));
  return exchange !== undefined && knows(exchange, due) && due < dayOf(date);
}

/** After a hole of so many times the longest holiday, the first returns cannot yet show the new risk. */
const LONG_HOLE = 2;
const FEWEST_SINCE = 5;

/** Trading has only just resumed. Whoever has excluded the first return knows that. */
export function justResumed({ history: { series, excluded }, rows }: Basis): Warning | undefined {
  const { dates, frequency } = series;
  for (let since = 1; since < Math.min(FEWEST_SINCE, rows.length); since++) {
    const [before, row] = [rows[rows.length - since - 1], rows[rows.length - since]];
    const days = dayOf(dates[row]) - dayOf(dates[before]);
    if (days <= LONG_HOLE * HOLE_DAYS[frequency] || excluded.has(row - 1)) continue;
    return {
      code: "STALE_DATA",
      message: `Prices resume on ${dates[row]} after ${days} days without any, so this forecast rests on the time before, but for ${periods(since, frequency)}. The risk may have changed: allow for more, or fill the hole.`,
      date: dates[row],
    };
  }
  return undefined;
}
