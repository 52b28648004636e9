import { periodName } from "../format/periods.js";
import { blendOf } from "../models/ensemble.js";
import { notesOn } from "../models/specs.js";
import { nextDate } from "../series/health/dates.js";
import { historyOf, notesOnHistory } from "../series/health/history.js";
import type { Series } from "../series/series.js";
import type { ForecastOptions } from "./settings.js";
import { notesOnCalendar } from "./warnings/calendar.js";

/** What a roll would say in its notes, which a single forecast has no place for. */
export function notesOnForecast(
  series: Series,
  options: Required<Pick<ForecastOptions, "model">> & ForecastOptions,
  history = historyOf(series, options.exclude, options.calendar),
): string[] {
  const { model, date, horizon = 1 } = options;
  const notes = [
    ...notesOnHistory(history),
    ...notesOnCalendar(history, { first: series.dates.length, horizon, date: date ?? series.unfinished }),
    ...blendOf(model, series).members.flatMap((member) => notesOn(member, series)),
  ];
  if (date !== undefined && date > nextDate(history)) {
    notes.push(
      `The data end on ${series.dates.at(-1)}, so ${date} is taken to be the next trading ${periodName(series.frequency)}.`,
    );
  }
  return notes;
}
