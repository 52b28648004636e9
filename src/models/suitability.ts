// Whether a series can carry a model, as errors that say what to do.
import { TailriskError } from "../errors/tailrisk-error.js";
import { periodName, periods } from "../format/periods.js";
import type { Series } from "../series/series.js";
import { DEFAULT_MODEL, DEFAULT_MODEL_DAYS, filtersThatSuit, lackOf } from "./catalogue.js";
import type { ResolvedModel } from "./resolve.js";

export function checkHasReturns(series: Series): void {
  if (series.returns.length > 0 || series.dates.length === 0) return;
  throw new TailriskError(
    "MODEL_NEEDS_DATA",
    "The series has realized measures but no returns, so it gives no VaR. Add a column of returns or " +
      "closes, or fit a HAR filter alone (such as har, with no tail).",
  );
}

export function checkHasMeasures(model: ResolvedModel, series: Series): void {
  const lack = lackOf(model.filter, series);
  if (lack === undefined) return;
  throw new TailriskError(
    "MODEL_NEEDS_DATA",
    `${model.name} needs ${lack}, which this series lacks. These suit it: ${filtersThatSuit(series).join(", ")} ` +
      "(with a tail, as in garch+evt).",
  );
}

export function reachesHorizon({ filter, plain }: ResolvedModel, horizon: number): boolean {
  return horizon === 1 || !(filter.horizons === "none" || (filter.horizons === "under-tail" && plain));
}

export function checkHorizon(model: ResolvedModel, horizon: number, window: number, series: Series): void {
  if (horizon > 1 && 4 * horizon > window) {
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `A horizon of ${periods(horizon, series.frequency)} needs a window of at least ${4 * horizon}, but the window has ${window}. Lengthen it, or shorten the horizon.`,
    );
  }
  if (reachesHorizon(model, horizon)) return;
  const instead =
    model.filter.horizons === "under-tail" ? `${model.filterName}+evt` : "a daily model such as gjr+evt";
  throw new TailriskError(
    "BAD_OPTION",
    `${model.name} forecasts one day only. For ${horizon} days, use ${instead}.`,
  );
}

/** The shortest window on which the model gives these levels. */
export function fewestDays(model: ResolvedModel, levels: readonly number[]): number {
  const { filter, tail, options } = model;
  const forFilter = levels.map((level) => filter.fewestDaysAt?.(level, model) ?? 0);
  const forTail = levels.map((level) => (tail.fewestResiduals?.(level, options) ?? 0) + (filter.lags ?? 0));
  return Math.max(filter.fewestDays, ...forFilter, ...forTail);
}

export function checkWindow(
  model: ResolvedModel,
  levels: readonly number[],
  window: number,
  series: Series,
): void {
  const needed = fewestDays(model, levels);
  if (window >= needed) return;
  const byLevel = fewestDays(model, [0.6]) < needed;
  const remedy = series.dates.length > needed ? `Set window to ${needed} or more` : "Give a longer history";
  const orDefault =
    window >= DEFAULT_MODEL_DAYS && !byLevel
      ? ` The model ${DEFAULT_MODEL} needs only ${DEFAULT_MODEL_DAYS}.`
      : "";
  throw new TailriskError(
    "TOO_LITTLE_DATA",
    `${model.name} needs a window of at least ${needed} ${periodName(series.frequency)}s` +
      (byLevel ? ` to see enough losses beyond the level ${Math.max(...levels)}` : "") +
      `, but the window has ${window} (${found(series)}). ${remedy}${byLevel ? ", or lower the level" : ""}.${orDefault}`,
  );
}

/** Closed days may take this share of the shortest window before a filter gives no forecast. */
const MOST_CLOSED_SHARE = 0.4;

/** The fewest days of a window that must be read. It depends on the filter alone, since tails share its fit. */
export function fewestOpenDays(model: ResolvedModel, level: number): number {
  const { filter } = model;
  return Math.ceil(
    (1 - MOST_CLOSED_SHARE) * Math.max(filter.fewestDays, filter.fewestDaysAt?.(level, model) ?? 0),
  );
}

export function checkOpenDays(model: ResolvedModel, level: number, days: number, series: Series): void {
  if (days >= fewestOpenDays(model, level)) return;
  throw new TailriskError(
    "FIT_FAILED",
    `${model.name} needs ${fewestOpenDays(model, level)} days on which the price moved, and finds ${days} (${found(series)}). Give a period without long flat stretches.`,
  );
}

/** What a series holds, for error messages. */
export function found({ dates, frequency }: Series): string {
  const span = dates.length > 0 && frequency !== "undated" ? `, ${dates[0]} to ${dates.at(-1)}` : "";
  return `the series has ${dates.length} return${dates.length === 1 ? "" : "s"}${span}`;
}

export function checkVaries(returns: Float64Array, what: string): void {
  const first = returns[0];
  if (returns.some((value) => Math.abs(value - first) > 1e-9 * Math.abs(first))) return;
  throw noVariation(`all ${returns.length} returns of ${what} are ${Number(first.toPrecision(6))}`);
}

function noVariation(cause: string): TailriskError {
  return new TailriskError(
    "NO_VARIATION",
    `There is no variation to estimate risk from: ${cause}. Check that the right column was read, or use a period in which the price moved.`,
  );
}
