// From a model to what the kernel builds.
import { SUSPENSION_DAYS } from "../core/constants.js";
import type { FilterSpec, TailSpec } from "../core/specs.js";
import type { Series, Side } from "../series/series.js";
import type { FilterRequest, Target } from "./entries.js";
import type { ResolvedModel } from "./resolve.js";

export function requestOf(
  { options, plain }: ResolvedModel,
  series: Series,
  target: Target,
  { date, seed }: Pick<FilterRequest, "date" | "seed"> = {},
): FilterRequest {
  return { series, options, plain, date, seed, ...target };
}

export function filterSpecOf({ filter, tail }: ResolvedModel, request: FilterRequest): FilterSpec {
  return {
    factory: filter.factory,
    law: tail.law,
    columns: [request.series.returns, ...(filter.columns?.(request) ?? [])],
    settings: filter.settings?.(request) ?? [],
  };
}

/** Equal for forecasts that one fit can serve. */
export function filterKeyOf(model: ResolvedModel, request: FilterRequest): string {
  return `${model.filterName} ${model.tail.law} ${model.filter.settings?.(request)}`;
}

export function tailSpecOf({ tail, options }: ResolvedModel, side: Side, levels: number[]): TailSpec {
  return { factory: tail.factory, side, levels, settings: tail.settings?.(options) ?? [] };
}

export function notesOn({ filter, label }: ResolvedModel, series: Series): string[] {
  const still = series.returns.length - 1 - series.returns.findLastIndex((value) => value !== 0);
  const suspended = `The last ${still} returns are zero. If trading is suspended, forecasts take that for calm and are too small.`;
  return [
    ...(still >= SUSPENSION_DAYS ? [suspended] : []),
    ...(filter.notes?.(series) ?? []).map((note) => `${label}: ${note}`),
  ];
}
