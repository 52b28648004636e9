// Finds the instruments whose data stop before the rest of the market's.

import { shown } from "../../errors/checks.js";
import { periodAt } from "../../format/periods.js";
import type { Quote } from "../../present/market.js";
import type { ForecastOptions } from "../../rolling/settings.js";
import { nextDate } from "../../series/health/dates.js";
import { historyOf } from "../../series/health/history.js";
import type { Series } from "../../series/series.js";
import { sliceSeries } from "../../series/slice.js";
import type { Warning } from "../../series/warning.js";

export interface DataEnd {
  /** The date of the last return before the forecast. */
  last: string;
  /** The trading day after it, by the instrument's own calendar. */
  next: string;
}

/** `target` is the date of the forecast. A series without dates has no end to compare. */
export function dataEndOf(
  series: Series,
  { date, calendar }: ForecastOptions,
  target: string,
): DataEnd | undefined {
  if (series.frequency === "undated") return undefined;
  const count = series.dates.findLastIndex((day) => day < target) + 1;
  const next = date === undefined ? target : nextDate(historyOf(sliceSeries(series, 0, count), [], calendar));
  return { last: series.dates[count - 1], next };
}

/** The instrument whose data run furthest. */
export interface Latest {
  instrument: string;
  last: string;
}

/**
 * Warns if the instrument lacks a trading day of its own which another's data have reached. A weekend, a known
 * holiday or a week that has not ended is thus no cause.
 */
export function warnOfEarlyEnd({ forecasts, frequency }: Quote, end: DataEnd, latest: Latest): void {
  if (end.next > latest.last) return;
  const { date } = forecasts[0];
  const effect =
    date > latest.last
      ? "This forecast knows nothing of the time between"
      : `This forecast is for ${periodAt(date, frequency)}, which has passed`;
  const warning: Warning = {
    code: "STALE_DATA",
    message: `The data end on ${end.last}, while those of ${shown(latest.instrument)} run to ${latest.last}. ${effect}: bring the data up to date, or give the holidays if the market was closed.`,
    date: end.last,
  };
  for (const risk of forecasts) {
    const isSaid = risk.warnings.some(({ code, date }) => code === warning.code && date === warning.date);
    if (!isSaid) risk.warnings = [warning, ...risk.warnings];
  }
}
