// A thread's part of the daily job. It and its results are plain data, for threads.

import { basename } from "node:path";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { loadBytes } from "../../files/read.js";
import { chosenModel } from "../../models/ensemble.js";
import type { ModelOptions } from "../../models/options.js";
import type { EnsembleOptions } from "../../models/resolve.js";
import type { MarketEntry, Quote } from "../../present/market.js";
import type { ReadOptions } from "../../read/options.js";
import { notesOnForecast } from "../../rolling/forecast-notes.js";
import { planForecast } from "../../rolling/plan-forecast.js";
import type { Forecast } from "../../rolling/results.js";
import { runForecast } from "../../rolling/run-forecast.js";
import type { ForecastOptions } from "../../rolling/settings.js";
import { checkSeries } from "../../series/check.js";
import type { Series } from "../../series/series.js";
import { shownUnit } from "../../series/shown-unit.js";
import { ownExclusions } from "../exclusions.js";
import { instrumentError } from "../instrument-error.js";
import type { JobData } from "../job.js";
import { seriesOfJob } from "../load-series.js";
import { type DataEnd, dataEndOf } from "./data-end.js";

export interface DailySettings {
  read: ReadOptions;
  model?: string;
  modelOptions: ModelOptions & EnsembleOptions;
  options: Omit<ForecastOptions, "model">;
}

/** An instrument's data or the path of its file, and how to read them. */
export type Source = (JobData | { file: string }) & { name: string; read: ReadOptions };

export type DailyJob = DailySettings & { sources: Source[] };

export type DailyResult = MarketEntry & { end?: DataEnd };

export async function runDailyJob(job: DailyJob): Promise<DailyResult[]> {
  const results: DailyResult[] = [];
  for (const source of job.sources)
    results.push(await resultOf(source, job).catch((error) => failedEntry(source.name, error)));
  return results;
}

/** An engine that cannot run the kernel is no fault of one instrument, and ends the job. */
export function failedEntry(instrument: string, error: unknown): MarketEntry {
  if (error instanceof TailriskError && error.code === "UNSUPPORTED_ENGINE") throw error;
  return { instrument, error: instrumentError(error) };
}

async function resultOf(source: Source, job: DailySettings): Promise<DailyResult> {
  const data = "file" in source ? { content: await loadBytes(source.file, basename(source.file)) } : source;
  const series = await seriesOfJob({ read: source.read, ...data });
  const { exclude, notes } = ownExclusions(series, job.options);
  const options = { ...job.options, exclude, model: chosenModel(job.model, job.modelOptions, series) };
  const plan = planForecast(checkSeries(series), options);
  const forecasts = runForecast(plan, options.position);
  return {
    end: dataEndOf(series, options, forecasts[0].date),
    ...quoteOf(source.name, series, forecasts, [...notes, ...notesOnForecast(series, options, plan.history)]),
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
