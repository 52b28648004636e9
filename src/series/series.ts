import type { Side } from "../core/side.js";
import { withJson } from "../format/json.js";
import type { Warning } from "./warning.js";

/** `money` is for profits and losses, which are no shares of a position. */
export type Unit = "fraction" | "percent" | "money";

export const UNITS: readonly Unit[] = ["fraction", "percent", "money"];

export type { Side };

export const SIDES: readonly Side[] = ["long", "short"];

/** A series of bars works these out when they are first read. */
export const FURTHER_MEASURES = ["medRv", "minRv", "skewness", "kurtosis", "subsampledRv"] as const;

export const MEASURE_NAMES = [
  "count",
  "rv",
  "rq",
  "bpv",
  "rsPlus",
  "rsMinus",
  "range",
  "ctbv",
  "cttq",
  "jumpZ",
  "jump",
  "continuous",
  "trueRange",
  ...FURTHER_MEASURES,
] as const;

export type MeasureName = (typeof MEASURE_NAMES)[number];

/** Realized measures, one element per date, in powers of the returns' unit. */
export type Measures = Partial<Record<MeasureName, Float64Array>>;

/** How realized measures are taken from bars. */
export interface Sampling {
  /** Minutes of trading time in a slot. Default 5; never less than the bar. */
  interval?: number;
  /** Start a day's first return at the previous close instead of the open. Default false. */
  overnight?: boolean;
  /** Correct rv and the semivariances for microstructure noise. Default false. */
  kernel?: boolean;
}

/** The bars of each date of a series, cleaned and placed in trading time. */
export interface Bars {
  sampling: Required<Sampling>;
  /** Date d holds the bars from `starts[d]` up to `starts[d + 1]`. */
  starts: Int32Array;
  /** Per date. */
  previousClose: Float64Array;
  open: Float64Array;
  barMinutes: Int32Array;
  /** Per bar: its stamp in minutes since 1970 on the market's clock, and its day's trading minutes so far. */
  minutes: Int32Array;
  clock: Int32Array;
  close: Float64Array;
  high?: Float64Array;
  low?: Float64Array;
}

/** An ISO date or time, a `Date`, or milliseconds since 1970. */
export type Stamp = string | number | Date;

/** Plain data: it survives `structuredClone`. */
export interface Series {
  /** ISO dates, oldest first. Returns that came without dates get consecutive weekdays. */
  dates: string[];
  /** Log returns, one per date. Empty for a file that holds realized measures alone. */
  returns: Float64Array;
  unit: Unit;
  /** The spacing of the dates; `undated` when they are placeholders. */
  frequency: "daily" | "weekly" | "monthly" | "undated";
  /** The closing price on each date, where the series was made from prices. */
  close?: Float64Array;
  measures?: Measures;
  /** What a series made from bars needs to be sampled again. Its layout may change between versions. */
  bars?: Bars;
  /** The last date, if its prices stop before the usual close. Forecasts leave that day out, and are for it. */
  unfinished?: string;
  /** Whatever was guessed, dropped or converted on the way in. */
  notes: string[];
  /** Doubts about the whole series, such as its unit. Every forecast from it carries them. */
  warnings?: Warning[];
}

/** Every series is made here, copies included, so that each one can be written as JSON. */
export function makeSeries(fields: Series): Series {
  return withJson(fields);
}

/** The series with these doubts added to its own. */
export function withWarnings(series: Series, added: Warning[]): Series {
  return makeSeries(
    added.length === 0 ? series : { ...series, warnings: [...added, ...(series.warnings ?? [])] },
  );
}
