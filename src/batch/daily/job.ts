// One instrument's part of the daily job. It and its result are plain data, for threads.

import { chosenModel } from "../../models/ensemble.js";
import type { ModelOptions } from "../../models/options.js";
import type { EnsembleOptions } from "../../models/resolve.js";
import type { Quote } from "../../present/market.js";
import type { ReadOptions } from "../../read/options.js";
import { forecast } from "../../rolling/forecast.js";
import { notesOnForecast } from "../../rolling/forecast-notes.js";
import type { Forecast } from "../../rolling/results.js";
import type { ForecastOptions } from "../../rolling/settings.js";
import type { Series } from "../../series/series.js";
import { shownUnit } from "../../series/shown-unit.js";
import { ownExclusions } from "../exclusions.js";
import type { JobData } from "../job.js";
import { seriesOfJob } from "../load-series.js";
import { type DataEnd, dataEndOf } from "./data-end.js";

export interface DailySettings {
  read: ReadOptions;
  model?: string;
  modelOptions: ModelOptions & EnsembleOptions;
  options: Omit<ForecastOptions, "model">;
}

export type DailyJob = DailySettings & JobData & { name: string };

export type DailyResult = Quote & { end?: DataEnd };

export async function runDailyJob(job: DailyJob): Promise<DailyResult> {
  const series = await seriesOfJob(job);
  const { exclude, notes } = ownExclusions(series, job.options);
  const options = { ...job.options, exclude, model: chosenModel(job.model, job.modelOptions, series) };
  const forecasts = forecast(series, options);
  return {
    ...quoteOf(job.name, series, forecasts, [...notes, ...notesOnForecast(series, options)]),
    end: dataEndOf(series, options, forecasts[0].date),
  };
}

/** `notes` are those on the forecasts, which follow the series' own. */
export function quoteOf(instrument: string, series: Series, forecasts: Forecast[], notes: string[]): Quote {
  return {
    instrument,
    forecasts,
    unit: shownUnit(series),
    frequency: series.frequency,
    notes: [...new Set([...series.notes, ...notes])],
  };
}
