import { checkBoolean, checkChoice, checkInteger, checkLevel, checkList } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { periodName } from "../format/periods.js";
import { DEFAULT_MODEL, DEFAULT_MODEL_DAYS } from "../models/catalogue.js";
import { DEFAULT_SEED } from "../models/options.js";
import type { Model } from "../models/resolve.js";
import { spelledOut } from "../models/resolve.js";
import { found } from "../models/suitability.js";
import { daysToHold } from "../models/tails.js";
import { checkExclude } from "../series/health/history.js";
import { type Reach, WHOLE_HISTORY } from "../series/health/layout.js";
import { type Series, SIDES, type Side } from "../series/series.js";
import { type Calendar, checkCalendar } from "../series/trading-calendar/trading-calendar.js";

export const USUAL_WINDOW = 1000;
const LONGEST_HORIZON = 250;
/** Paths × horizon, which sets the memory needed. */
const MOST_STEPS = 10_000_000;

export interface RiskOptions {
  /** Rows that each forecast is made from. By default it reads every day up to 1,000. */
  window?: number;
  /** Default 0.975 and 0.99. */
  levels?: ArrayLike<number>;
  /** Default `long`. */
  sides?: readonly Side[];
  /** Days that the loss spans. Default 1. */
  horizon?: number;
  /** Simulated for a horizon beyond a day. Default 10,000. */
  paths?: number;
  /** Of whatever is simulated. Default 1. */
  seed?: number;
  /** ISO dates of returns to leave out, such as unadjusted splits. */
  exclude?: readonly string[];
  /** The trading days after the series. By default its own closed days choose a calendar. */
  calendar?: Calendar;
}

export interface ForecastOptions extends RiskOptions {
  /** Default `pooled`. */
  model?: Model;
  /** A market value, to give VaR and ES in money too. */
  position?: number;
  /** The ISO date to forecast, from the days before it. Default: the next trading day after the series. */
  date?: string;
}

export interface ScheduleOptions extends RiskOptions {
  /** Forecast only the last so many days. Default: all that follow the first window. */
  days?: number;
  /** Days between estimations; the filter still sees every new day. Default 1. */
  refit?: number | "never";
  /** Each window reaches back to the start of the series; `window` is the shortest. */
  expanding?: boolean;
  /** With `window`: later windows hold every day up to so many. Without `window`, it is 1,000. */
  growsTo?: number;
  /** Fit once, on the whole series, and give the fitted values. They are not forecasts. */
  inSample?: boolean;
}

export const RISK_OPTIONS = [
  "window",
  "levels",
  "sides",
  "horizon",
  "paths",
  "seed",
  "exclude",
  "calendar",
] as const;
export const SCHEDULE_OPTIONS = [
  ...RISK_OPTIONS,
  "days",
  "refit",
  "expanding",
  "growsTo",
  "inSample",
] as const;

export interface RiskSettings {
  /** The first forecast's. */
  window: number;
  /** Set where no window was given: each then holds every day that is read, up to so many. */
  growsTo?: number;
  exclude?: string[];
  calendar?: Calendar;
  levels: number[];
  sides: Side[];
  horizon: number;
  paths: number;
  seed: number;
}

export interface Schedule extends RiskSettings {
  /** Index in the series of the first day forecast. */
  first: number;
  days: number;
  refit: number | "never";
  expanding: boolean;
  inSample: boolean;
  /** The date of a single forecast, where the caller chose it. */
  date?: string;
}

/** `available` is the number of rows that the first forecast may use, if no window is given. */
export function riskSettings(options: RiskOptions, available: number): RiskSettings {
  const levels = checkList((options.levels ?? [0.975, 0.99]) as number[], "levels").map(checkLevel);
  const sides = checkList(options.sides ?? ["long"], "sides").map((side) => checkChoice(side, SIDES, "side"));
  const window =
    options.window === undefined
      ? Math.min(USUAL_WINDOW, available)
      : checkInteger(options.window, "window", 1);
  const horizon = checkInteger(options.horizon ?? 1, "horizon", 1, LONGEST_HORIZON);
  const fewestPaths = horizon > 1 ? daysToHold(1, 1 - Math.max(...levels)) : 1;
  const paths = checkInteger(options.paths ?? 10_000, "paths", fewestPaths, Math.floor(MOST_STEPS / horizon));
  const seed = checkInteger(options.seed ?? DEFAULT_SEED, "seed", 0);
  const exclude = checkExclude(options.exclude);
  return {
    window,
    ...(options.window === undefined && { growsTo: USUAL_WINDOW }),
    ...(exclude.length > 0 && { exclude }),
    ...(options.calendar !== undefined && { calendar: checkCalendar(options.calendar) }),
    levels: [...new Set(levels)],
    sides: [...new Set(sides)],
    horizon,
    paths,
    seed,
  };
}

/**
 * The rows before a roll's first forecast. By default, a third of a short series is left to test on. Less is left
 * where the default model is among `models` and needs more, so that a study quotes what `forecast` gives.
 */
export function firstWindow(options: ScheduleOptions, length: number, models: readonly Model[]): number {
  const { window, days = 1, horizon = 1 } = options;
  const hasDefault = models.some((model) => spelledOut(model).name === DEFAULT_MODEL);
  const hasRoom = DEFAULT_MODEL_DAYS + days + horizon - 1 <= length;
  const least = hasDefault && hasRoom ? DEFAULT_MODEL_DAYS : 0;
  return window ?? Math.max(Math.min(USUAL_WINDOW, Math.floor((2 * length) / 3)), least);
}

/** `lags` are the days at the start that get no fitted value in sample. */
export function rollSchedule(
  series: Series,
  options: ScheduleOptions,
  models: readonly Model[] = [],
  lags = 0,
): Schedule {
  const length = series.dates.length;
  const { growsTo: usual, ...settings } = riskSettings(options, firstWindow(options, length, models));
  const { refit = 1, expanding = false, inSample = false } = options;
  if (refit !== "never") checkInteger(refit, 'refit (or "never")', 1);
  checkBoolean(expanding, "expanding");
  if (options.days !== undefined) checkInteger(options.days, "days", 1);
  if (checkBoolean(inSample, "inSample")) {
    checkInSample(options, settings.horizon, length);
    const days = Math.min(options.days ?? length, length - lags);
    return { ...settings, window: length, first: length - days, days, refit: "never", expanding, inSample };
  }
  // The last days' outcomes are not complete yet.
  const end = length - settings.horizon + 1;
  const room = end - settings.window;
  const days = options.days ?? room;
  if (room < 1 || days > room) {
    const wanted = Math.max(days, 1);
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `A window of ${settings.window} ${periodName(series.frequency)}s and ${wanted} to forecast need ${length - room + wanted} returns, ` +
        `but ${found(series)}. Shorten the window${room < 1 ? "" : `, set days to ${room} or fewer`}, or give a longer history.`,
    );
  }
  const growsTo =
    options.growsTo === undefined ? usual : checkInteger(options.growsTo, "growsTo", settings.window);
  if (expanding && options.growsTo !== undefined)
    throw new TailriskError(
      "BAD_OPTION",
      "An expanding window has no limit, so it cannot take growsTo. Leave out one of the two.",
    );
  return {
    ...settings,
    ...(growsTo && !expanding && { growsTo }),
    first: end - days,
    days,
    refit,
    expanding,
    inSample,
  };
}

function checkInSample(
  { window, refit, expanding, growsTo }: ScheduleOptions,
  horizon: number,
  length: number,
): void {
  const conflicts = {
    window: window !== length && window,
    refit: refit !== "never" && refit,
    expanding,
    growsTo,
    horizon: horizon > 1,
  };
  const [idle] = Object.entries(conflicts).find(([, value]) => value) ?? [];
  if (!idle) return;
  throw new TailriskError(
    "BAD_OPTION",
    `inSample fits one-day values once, on the whole series, so it cannot take ${idle}. Leave out one of the two.`,
  );
}

/** The one forecast for the day at `index`, which may be the day after the series. */
export function singleDay(settings: RiskSettings & { expanding?: boolean }, index: number): Schedule {
  return { expanding: false, ...settings, first: index, days: 1, refit: 1, inSample: false };
}

export function reachOf({ window, growsTo, expanding, inSample }: Schedule): Reach {
  if (expanding || inSample) return WHOLE_HISTORY;
  return growsTo ? { rows: Infinity, days: growsTo } : { rows: window, days: Infinity };
}
