import { FilterRow, TailRow } from "./constants.js";
import { buildFilter, buildTail, type FilterSpec, type TailSpec } from "./specs.js";
import { type Address, type Workspace, withWorkspace } from "./workspace.js";

/** Consecutive forecasts from one filter: the unit of work. It starts cold and goes on warm. */
export interface Block {
  filter: FilterSpec;
  tails: TailSpec[];
  /** Each forecast's window in the filter's columns. One of no length gives no forecast. */
  starts: number[];
  lengths: number[];
  /** The return that each forecast then met, for its `pit` alone. NaN or absent where there is none. */
  outcomes: Float64Array;
  /** Days between estimations. */
  refit: number;
  /** In sample, the one window is fitted once, and these days of it are "forecast". */
  fittedDays?: number[];
  /** Days that a forecast spans. Beyond one, it takes `paths` simulated paths. */
  horizon: number;
  paths: number;
  seed: number;
  /** Another law and tails, and for each estimation whether they take over. */
  standIn?: { law: FilterSpec["law"]; tails: TailSpec[]; fits: boolean[] };
}

export interface BlockResult {
  scales: Float64Array;
  /** The minimum that each window's search reached, to hold warm starts against cold ones. */
  optima: Float64Array;
  /** The rows of each tail, which `tailRowOf` reads. */
  tails: Float64Array[];
  /** Passes over the window that estimation took. */
  passes: number;
}

export type TailRowName = Exclude<keyof typeof TailRow, "count">;

/** A value for each of the block's forecasts, from one tail at one level. */
export function tailRowOf(result: BlockResult, tail: number, level: number, name: TailRowName): Float64Array {
  return rowOf(result.tails[tail], TailRow.count * level + TailRow[name], result.scales.length);
}

function rowOf(rows: Float64Array, index: number, length: number): Float64Array {
  return rows.subarray(index * length, (index + 1) * length);
}

export function runBlock(block: Block): BlockResult {
  return withWorkspace((space) => {
    const run = startBlock(space, block);
    for (let i = 0; i < run.count; i++) run.forecast(i);
    return run.result();
  });
}

/** A block that is under way. Its forecasts are made in order, and the caller may pause between them. */
interface BlockRun {
  count: number;
  forecast(index: number): void;
  result(): BlockResult;
}

export function startBlock(space: Workspace, block: Block): BlockRun {
  const { starts, lengths, outcomes, fittedDays, refit, standIn } = block;
  const count = (fittedDays ?? starts).length;
  const { kernel } = space;
  const days = block.filter.columns[0].length + 1;
  const filterRows = space.allocate(FilterRow.count * count);
  const sizes = block.tails.map(({ levels }) => TailRow.count * levels.length * count);
  const tailRows = sizes.map((size) => space.allocate(size));
  const build = (specs: Pick<Block, "filter" | "tails">): { filter: Address; forecaster: Address } => {
    const filter = buildFilter(space, specs.filter, days);
    const forecaster = kernel.forecasterOf(
      filter,
      filterRows,
      count,
      kernel.horizonOf(block.horizon, block.paths, block.seed),
    );
    for (const [i, tail] of specs.tails.entries())
      kernel.addTail(forecaster, buildTail(space, tail, days), tailRows[i]);
    return { filter, forecaster };
  };
  const own = build(block);
  const substitute =
    standIn && build({ filter: { ...block.filter, law: standIn.law }, tails: standIn.tails });
  if (substitute) kernel.markAsRepair(substitute.forecaster);

  return {
    count,
    forecast(i) {
      const { forecaster } = substitute && standIn?.fits[Math.floor(i / refit)] ? substitute : own;
      if (i < starts.length)
        kernel.moveToWindow(forecaster, starts[i], lengths[i], Number(i % refit === 0), i);
      kernel.writeForecasts(forecaster, fittedDays ? fittedDays[i] : lengths[i], i, outcomes[i] ?? NaN);
    },
    result() {
      const ofFilter = space.take(filterRows, FilterRow.count * count);
      return {
        scales: rowOf(ofFilter, FilterRow.scale, count),
        optima: rowOf(ofFilter, FilterRow.optimum, count),
        tails: tailRows.map((address, i) => space.take(address, sizes[i])),
        passes: kernel.passesOf(own.filter),
      };
    },
  };
}
