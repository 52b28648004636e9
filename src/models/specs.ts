// From a model to what the kernel builds.

import type { FilterSpec, TailSpec } from "../core/specs.js";
import { datesOf } from "../series/health/dates.js";
import type { History } from "../series/health/history.js";
import { gather, type Layout, layOut, WHOLE_HISTORY } from "../series/health/layout.js";
import type { Series, Side } from "../series/series.js";
import type { FilterRequest, Target } from "./entries.js";
import type { ResolvedModel } from "./resolve.js";

export function requestOf(
  { options, plain }: ResolvedModel,
  history: History,
  target: Target,
  seed?: number,
): FilterRequest {
  return { history, series: history.series, options, plain, seed, ...target };
}

/** Gives the filter over any layout of the history's rows. `date` is the day to forecast, if the caller chose it. */
export function filterSpecMaker(
  { filter, tail }: ResolvedModel,
  request: FilterRequest,
): (layout: Layout, horizon?: number, date?: string) => FilterSpec {
  const columns = [request.series.returns, ...(filter.columns?.(request) ?? [])];
  const settings = filter.settings?.(request) ?? [];
  const readsDates = filter.readsDates?.(request);
  return (layout, horizon = 1, date = undefined) => ({
    factory: filter.factory,
    law: tail.law,
    columns: columns.map((column) => gather(column, layout.rows)),
    ...(readsDates && { dates: { horizon, ...datesOf(request.history, layout, horizon, date) } }),
    settings,
  });
}

/** The filter over all the days that are read. */
export function filterSpecOf(model: ResolvedModel, request: FilterRequest): FilterSpec {
  return filterSpecMaker(model, request)(layOut(request.history, WHOLE_HISTORY, request.series.dates.length));
}

/** Equal for forecasts that one fit can serve. */
export function filterKeyOf(model: ResolvedModel, request: FilterRequest): string {
  return `${model.filterName} ${model.tail.law} ${model.filter.settings?.(request)}`;
}

export function tailSpecOf({ tail, options }: ResolvedModel, side: Side, levels: number[]): TailSpec {
  return { factory: tail.factory, side, levels, settings: tail.settings?.(options) ?? [] };
}

export function notesOn({ filter, label }: ResolvedModel, series: Series): string[] {
  return (filter.notes?.(series) ?? []).map((note) => `${label}: ${note}`);
}
