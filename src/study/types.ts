import type { RankedBacktest } from "../backtest/compare.js";
import type { CompareOptions } from "../backtest/options.js";
import type { PitTests } from "../backtest/pit-tests.js";
import type { VarianceLosses } from "../backtest/variance-losses.js";
import type { Fit } from "../models/fit.js";
import type { ModelOptions } from "../models/options.js";
import type { EnsembleOptions, Model } from "../models/resolve.js";
import type { Portfolio } from "../portfolio/types.js";
import type { Forecast, Roll } from "../rolling/results.js";
import type { ScheduleOptions } from "../rolling/settings.js";
import type { Period } from "../series/between.js";
import type { Sampling, Series, Side } from "../series/series.js";
import type { Calendar } from "../series/trading-calendar/trading-calendar.js";
import type { SizingComparison } from "../sizing/compare.js";
import type { NigStudyDetails } from "./nig-fit.js";
import type { PresetName } from "./presets.js";

export const FORMAT_VERSION = 1;

/** What decides a study's results. `interval`, `kernel` and `overnight` sample the bars again. */
export interface StudyDesign extends ScheduleOptions, CompareOptions, Period, Sampling {
  /** Default: ten or so that suit the data. `all` is every one that does. */
  models?: readonly Model[] | "all";
  /** Each goes to the models that take it. */
  modelOptions?: ModelOptions & EnsembleOptions;
  /** A paper's study. Other options override it. */
  preset?: PresetName;
  /** Several, in place of `horizon`. */
  horizons?: ArrayLike<number>;
  /** A market value, to give tomorrow's VaR and ES in money too. */
  position?: number;
}

interface Progress {
  /** Tasks, which differ widely in length. */
  done: number;
  total: number;
  /** Of the work, from 0 to 1. */
  fraction: number;
}

export interface StudyOptions extends StudyDesign {
  /** The most threads to use; 1 stays on the caller's. Default: all cores. Results do not depend on it. */
  workers?: number;
  /** Stops the study, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** The options as they were applied. */
export interface StudySettings extends CompareOptions, Period {
  preset?: PresetName;
  models: Model[];
  /** The first forecast's. */
  window: number;
  /** Set where no window was given: each then holds every day that is read, up to so many. */
  growsTo?: number;
  exclude?: string[];
  calendar?: Calendar;
  /** Forecast at the first horizon. */
  days: number;
  levels: number[];
  sides: Side[];
  horizons: number[];
  refit: number | "never";
  expanding: boolean;
  inSample: boolean;
  paths: number;
  seed: number;
  sampling?: Required<Sampling>;
  position?: number;
}

/** Studies that were saved by version 0.1.0 have no `findings`, and lack the later tests. */
export type StudyBacktest = Omit<RankedBacktest, "findings" | "durationWeibull" | keyof PitTests> &
  Partial<RankedBacktest>;

/** Studies that were saved by version 0.1.0 have no `window` or `warnings`. */
export type StudyForecast = Omit<Forecast, "window" | "warnings"> & Partial<Forecast> & { horizon: number };

/** A fit on the days `from` to `to`. It has a side and a level where it depends on them. */
export type StudyFit = Fit & Required<Period> & NigStudyDetails & { side?: Side; level?: number };

export interface StudyVarianceLosses {
  model: string;
  horizon: number;
  /** Of the one-day fit in `fits`. */
  inSample?: VarianceLosses;
  outOfSample?: VarianceLosses;
}

export interface Study {
  formatVersion: typeof FORMAT_VERSION;
  settings: StudySettings;
  /** The series that was studied, without its bars. */
  series: Omit<Series, "bars">;
  /** One for each horizon and model. */
  rolls: Roll[];
  /** For each horizon, side and level: the models, best first. */
  backtests: StudyBacktest[];
  /** Each model's forecasts from the day after the series on, as `forecast` gives them. */
  tomorrow: StudyForecast[];
  /** On the last window; with a preset, on the first, which is the papers' estimation sample. */
  fits: StudyFit[];
  /** Against realized variance, where the series has it. */
  varianceLosses: StudyVarianceLosses[];
  /** The report's heading. The command takes it from the file's name. */
  title?: string;
  /** What `compareSizing` gave for one of the rolls. The report then shows the equity curves. */
  sizing?: SizingComparison;
  /** Where the series is a book's profits: the rest of what `portfolio` gave. The report then opens with it. */
  portfolio?: Omit<Portfolio, "series">;
  /** On the study; those on the data are in `series`. */
  notes: string[];
}
