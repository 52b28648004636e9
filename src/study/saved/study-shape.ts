// A Study as study.json holds it. Each record is typed, so a field added to Study does not compile until it is here.
import type { VarianceLosses } from "../../backtest/variance-losses.js";
import type { Model } from "../../models/resolve.js";
import type { ForecastPath, Roll } from "../../rolling/results.js";
import { type Sampling, UNITS } from "../../series/series.js";
import type { Trade } from "../../series/trade.js";
import { CALENDAR_NAMES, type Calendar } from "../../series/trading-calendar/trading-calendar.js";
import type { SizedTrade, SizingComparison, SizingOutcome } from "../../sizing/compare.js";
import type { Performance } from "../../sizing/performance.js";
import { RULE_KEYS } from "../../sizing/position-size.js";
import { PRESET_NAMES } from "../presets.js";
import {
  FORMAT_VERSION,
  type Study,
  type StudyFit,
  type StudyForecast,
  type StudySettings,
  type StudyVarianceLosses,
} from "../types.js";
import { backtest } from "./backtest-shape.js";
import { FORECAST_FIELDS, RISK, side, status, warning } from "./forecast-shape.js";
import { NIG_FIELDS } from "./nig-shape.js";
import { portfolio } from "./portfolio-shape.js";
import {
  count,
  date,
  dictionary,
  doubles,
  each,
  flag,
  level,
  listOf,
  number,
  oneOf,
  optional,
  record,
  type Shape,
  text,
} from "./shapes.js";

const notes = listOf(text);
const warnings = optional(listOf(warning));

/** Only the name is read, so a model or an option of a later release does no harm. */
const model: Shape<Model> = (value, path) =>
  (typeof value === "string" ? value : record({ name: text })(value, path)) as Model;

const settings = record<StudySettings>({
  preset: optional(oneOf(PRESET_NAMES)),
  models: listOf(model, 1),
  ...each(["window", "days", "paths", "seed"], count),
  growsTo: optional(count),
  exclude: optional(listOf(date)),
  calendar: optional<Calendar>((value, path) =>
    (Array.isArray(value) ? listOf(date) : oneOf(CALENDAR_NAMES))(value, path),
  ),
  levels: listOf(level, 1),
  sides: listOf(side, 1),
  horizons: listOf(count, 1),
  refit: (value, path) => (value === "never" ? value : count(value, path)),
  ...each(["expanding", "inSample"], flag),
  ...each(["from", "to"], optional(date)),
  ...each(["position", "alpha"], optional(number)),
  ...each(["resamples", "simulations", "moments"], optional(count)),
  rankBy: optional(oneOf(["joint", "quantile"])),
  statistic: optional(oneOf(["range", "max"])),
  sampling: optional(record<Required<Sampling>>({ interval: number, overnight: flag, kernel: flag })),
});

const series = record<Study["series"]>({
  dates: listOf(date, 1),
  returns: doubles,
  unit: oneOf(UNITS),
  frequency: oneOf(["daily", "weekly", "monthly", "undated"]),
  close: optional(doubles),
  measures: optional(dictionary(doubles)),
  unfinished: optional(date),
  notes,
  warnings,
});

const forecastPath = record<ForecastPath>({
  side,
  level,
  horizon: optional(count),
  ...each(RISK, doubles),
  status: listOf(status),
  pit: optional(doubles),
  passedOver: optional(listOf(count)),
});

const roll = record<Roll>({
  model: text,
  horizon: count,
  inSample: optional(flag),
  dates: listOf(date, 1),
  returns: doubles,
  volatility: optional(doubles),
  forecasts: listOf(forecastPath, 1),
  notes,
});

const forecast = record<StudyForecast>({
  ...FORECAST_FIELDS,
  horizon: count,
  window: optional(count),
  warnings,
});

const tail = record<NonNullable<StudyFit["tail"]>>({
  side,
  excesses: count,
  ...each(["threshold", "shape", "scale", "logLikelihood"], number),
  standardErrors: record(each(["shape", "scale"], number)),
  atBound: flag,
});

const fit = record<StudyFit>({
  model: text,
  days: count,
  ...each(["from", "to"], date),
  side: optional(side),
  level: optional(level),
  ...each(["params", "standardErrors"], dictionary(number)),
  robustErrors: optional(dictionary(number)),
  converged: flag,
  ...each(["logLikelihood", "objective", "adjustedR2"], optional(number)),
  tail: optional(tail),
  standardizedReturns: doubles,
  volatility: optional(doubles),
  passedOver: optional(listOf(date)),
  notes,
  ...NIG_FIELDS,
});

const varianceLosses = record<StudyVarianceLosses>({
  model: text,
  horizon: count,
  ...each(
    ["inSample", "outOfSample"],
    optional(record<VarianceLosses>(each(["days", "mse", "mae", "qlike"], number))),
  ),
});

const performance = record<Performance>({
  ...each(["meanContracts", "totalProfit", "winRate", "maxDrawdown"], number),
  ...each(["profitToLoss", "sharpe"], optional(number)),
  equity: listOf(number),
});

const outcome = record<SizingOutcome>({ dates: listOf(date, 1), fixed: performance, scaled: performance });

const trade = { date, side, profit: number };

const sizing = record<SizingComparison>({
  settings: record<SizingComparison["settings"]>({
    model: text,
    level,
    ...each([...RULE_KEYS, "fixedContracts"], number),
  }),
  trades: listOf(record<SizedTrade>({ ...trade, expectedShortfall: number, contracts: number })),
  unsized: listOf(record<Trade & { reason: string }>({ ...trade, reason: text })),
  overall: outcome,
  ...each(["long", "short"], optional(outcome)),
  notes,
});

export const STUDY_SHAPE: Shape<Study> = record<Study>({
  formatVersion: oneOf([FORMAT_VERSION]),
  title: optional(text),
  settings,
  series,
  rolls: listOf(roll, 1),
  backtests: listOf(backtest, 1),
  tomorrow: listOf(forecast, 1),
  fits: listOf(fit),
  varianceLosses: listOf(varianceLosses),
  sizing: optional(sizing),
  portfolio: optional(portfolio),
  notes,
});
