// Plain descriptions of kernel objects. They can be posted to a worker.

import type { FilterFactory, LawFactory, TailFactory } from "./factories.js";
import { lossSign, type Side } from "./side.js";
import type { Address, Workspace } from "./workspace.js";

export interface FilterSpec {
  factory: FilterFactory;
  law: LawFactory;
  /** Values by day, the returns first. */
  columns: Float64Array[];
  /** For filters that read the calendar, as assembly/models/dates.ts lays them out. */
  dates?: { days: Float64Array; before: Float64Array; ahead: Float64Array; horizon: number };
  settings: number[];
}

export interface TailSpec {
  factory: TailFactory;
  side: Side;
  levels: number[];
  settings: number[];
}

/** A filter over the first `days` days of its columns. */
export function buildFilter(space: Workspace, spec: FilterSpec, days: number): Address {
  const { kernel } = space;
  const columns = space.putColumns(spec.columns, days);
  const { dates } = spec;
  const calendar = dates
    ? kernel.datesInput(space.put(dates.days), space.put(dates.before), space.put(dates.ahead), dates.horizon)
    : 0;
  return kernel[spec.factory](
    kernel.filterInput(
      columns,
      spec.columns.length,
      days,
      space.put(spec.settings),
      kernel[spec.law](),
      calendar,
    ),
  );
}

export function buildTail(space: Workspace, spec: TailSpec, capacity: number): Address {
  const probabilities = space.put(spec.levels.map((level) => 1 - level));
  const settings = space.put(spec.settings);
  return space.kernel[spec.factory](
    space.kernel.tailInput(capacity, lossSign(spec.side), probabilities, spec.levels.length, settings),
  );
}
