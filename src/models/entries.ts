// The shapes of the catalogue's entries.
import type { FilterFactory, LawFactory, TailFactory } from "../core/factories.js";
import type { History } from "../series/health/history.js";
import type { MeasureName, Series, Side } from "../series/series.js";
import type { Warning } from "../series/warning.js";
import type { ModelOptionName, ModelOptions } from "./options.js";

/** One forecast of a model. */
export interface Target {
  side: Side;
  level: number;
}

export interface ModelVariant {
  options: ModelOptions;
  /** Whether the model is the filter's name alone. */
  plain: boolean;
}

/** A model, and the forecast that is wanted of it. */
export interface FilterRequest extends ModelVariant, Target {
  history: History;
  /** The history's own, as models read it. */
  series: Series;
  seed?: number;
}

export interface FilterEntry {
  summary: string;
  factory: FilterFactory;
  /** What may follow the `+`. */
  tails: readonly string[];
  /** Where the name alone is a model too: how its VaR and ES are read. */
  plain?: TailEntry;
  options?: readonly ModelOptionName[];
  optionsUnderTail?: readonly ModelOptionName[];
  /** For an option that it takes, the only values that it does. */
  choices?: Partial<Record<ModelOptionName, readonly string[]>>;
  /** Realized measures that the series must have. */
  measures?: readonly MeasureName[];
  /** It reads the first of these that the series has, and can do without. */
  measuresIfAny?: readonly MeasureName[];
  needsBars?: boolean;
  /** Whether its fit depends on the returns' unit, so that it cannot read profits in money. */
  needsUnit?: boolean;
  /** Days at the start of a window that get no scale. */
  lags?: number;
  fewestDays: number;
  fewestDaysAt?(level: number, variant: ModelVariant): number;
  /** Microseconds to fit a window of 1,000 days, roughly; for planning only. Default 10. */
  cost?: number;
  /** False if its estimates are shrunk, and so have no standard errors. */
  hasErrors?: false;
  /** Whether it gives the returns' standard deviation. */
  hasVolatility: boolean;
  /** Beyond a day. Default `simulated`; `direct` also gives a volatility; `under-tail` needs `evt` or `fhs`. */
  horizons?: "simulated" | "direct" | "under-tail" | "none";
  /** Whether it can be fitted to realized measures that come without returns. */
  fitsMeasuresAlone?: boolean;
  /** In the order that the kernel reports them. */
  parameters(request: FilterRequest): string[];
  /** Reads what else the kernel reports of a fit. */
  details?(values: Float64Array, request: FilterRequest): object;
  /** Whether the kernel gets the dates of the window, and of the days ahead. */
  readsDates?(request: FilterRequest): boolean;
  /** What the kernel gets after the returns, with a value for each row of the series. */
  columns?(request: FilterRequest): Float64Array[];
  /** Forecasts whose settings are equal share one fit. */
  settings?(request: FilterRequest): number[];
  /** Doubts about running it on this series. */
  notes?(series: Series): string[];
  /** Known faults of its numbers. */
  warnings?(variant: ModelVariant): Warning[];
}

export interface TailEntry {
  summary: string;
  factory: TailFactory;
  /** The law that the filter is fitted with, and its parameters. */
  law: LawFactory;
  parameters: readonly string[];
  options?: readonly ModelOptionName[];
  settings?(options: ModelOptions): number[];
  /** The fewest standardized returns that serve this level. */
  fewestResiduals?(level: number, options: ModelOptions): number;
  /** It gives VaR and ES alone, and so no `pit`. */
  lacksDistribution?: boolean;
}
