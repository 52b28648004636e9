import type { Block } from "../core/block.js";
import type { TailSpec } from "../core/specs.js";
import type { Blend } from "../models/ensemble.js";
import type { Target } from "../models/entries.js";
import type { ResolvedModel } from "../models/resolve.js";
import { filterKeyOf, filterSpecMaker, requestOf, tailSpecOf } from "../models/specs.js";
import {
  checkHasMeasures,
  checkHasReturns,
  checkHorizon,
  checkVaries,
  checkWindow,
  fewestOpenDays,
} from "../models/suitability.js";
import { type History, historyOf } from "../series/health/history.js";
import type { Series } from "../series/series.js";
import { blocksOf, type Job } from "./blocks.js";
import type { Schedule } from "./settings.js";
import { withStandIn } from "./stand-in.js";
import { type SumsAhead, sumsAhead } from "./sums-ahead.js";

/** Where a model's forecasts for one side and level come out. */
export interface Source {
  job: number;
  tail: number;
  level: number;
}

export interface Plan {
  history: History;
  schedule: Schedule;
  /** The returns that the forecasts then met. */
  realized: SumsAhead;
  /** A target has a source for each member. */
  models: (Blend & { targets: (Target & { sources: Source[] })[] })[];
  /** The first job's in date order, then the next one's. */
  blocks: Block[];
  blocksPerJob: number;
  /** Microseconds for each block, roughly. */
  costs: number[];
}

export function planRolls(series: Series, blends: readonly Blend[], schedule: Schedule): Plan {
  checkHasReturns(series);
  for (const model of blends.flatMap(({ members }) => members)) {
    checkHorizon(model, schedule.horizon, schedule.window, series);
    checkHasMeasures(model, series);
    checkWindow(model, schedule.levels, schedule.window, series);
  }
  checkVaries(series.returns, "the series");

  const history = historyOf(series, schedule.exclude, schedule.calendar);
  const jobs: Job[] = [];
  const jobKeys: string[] = [];
  const place = (model: ResolvedModel, target: Target): Source => {
    const request = requestOf(model, history, target, schedule.seed);
    const job = indexIn(jobKeys, filterKeyOf(model, request));
    jobs[job] ??= {
      filterOver: filterSpecMaker(model, request),
      tails: [],
      fewestDays: fewestOpenDays(model, target.level),
      cost: model.filter.cost ?? 10,
    };
    const { tails } = jobs[job];
    const wanted = tailSpecOf(model, target.side, []);
    const tail = indexIn(tails.map(tailKey), tailKey(wanted));
    tails[tail] ??= wanted;
    return { job, tail, level: indexIn(tails[tail].levels, target.level) };
  };
  const targets = schedule.sides.flatMap((side) => schedule.levels.map((level) => ({ side, level })));
  const placed = blends.map(({ label, members }) => ({
    label,
    members,
    targets: targets.map(({ side, level }) => ({
      side,
      level,
      sources: members.map((model) => place(model, { side, level })),
    })),
  }));
  const { first, days, horizon } = schedule;
  const realized = sumsAhead(history, history.series.returns, first, days, horizon);
  const blocks = blocksOf(jobs, history, schedule, realized).map(withStandIn);
  const blocksPerJob = blocks.length / jobs.length;
  const costs = blocks.map((block, index) => costOf(block, jobs[Math.floor(index / blocksPerJob)].cost));
  return { history, schedule, realized, models: placed, blocks, blocksPerJob, costs };
}

/** The days at the start of a window that some member gives no scale. */
export function lagsOf(blends: readonly Blend[]): number {
  return Math.max(...blends.flatMap(({ members }) => members.map(({ filter }) => filter.lags ?? 0)));
}

/** The item's index, after adding it if it is new. */
function indexIn<T>(list: T[], item: T): number {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}

function tailKey({ factory, side, settings }: TailSpec): string {
  return `${factory} ${side} ${settings}`;
}

/** A cold start takes as long as ten warm ones, and a pass without a fit a fortieth of one. */
function costOf({ starts, lengths, fittedDays, refit, tails, horizon, paths }: Block, ofFit: number): number {
  const count = (fittedDays ?? starts).length;
  const fits = 10 + count / refit + count / 40;
  const simulation = horizon > 1 ? count * tails.length * paths * horizon * 0.012 : 0;
  return (fits * ofFit * lengths[0]) / 1000 + simulation;
}
