import type { Block } from "../core/block.js";
import type { TailSpec } from "../core/specs.js";
import type { filterSpecMaker } from "../models/specs.js";
import type { History } from "../series/health/history.js";
import { type Layout, layOut } from "../series/health/layout.js";
import { reachOf, type Schedule } from "./settings.js";
import type { SumsAhead } from "./sums-ahead.js";

/** Forecast days in a block. Fixed, so that results do not depend on who runs the blocks. */
const BLOCK_DAYS = 250;

/** One filter, fitted once a window however many tails read it. */
export interface Job {
  filterOver: ReturnType<typeof filterSpecMaker>;
  tails: TailSpec[];
  /** A window that reads fewer gives no forecast. */
  fewestDays: number;
  cost: number;
}

/** The first job's blocks in date order, then the next one's. */
export function blocksOf(
  jobs: readonly Job[],
  history: History,
  schedule: Schedule,
  { sums, passedOver }: SumsAhead,
): Block[] {
  const { first, days, horizon, paths, seed, date } = schedule;
  const reach = reachOf(schedule);
  const refit = schedule.refit === "never" ? days : Math.min(schedule.refit, days);
  const length = Math.ceil(BLOCK_DAYS / refit) * refit;
  const outcomes = sums.slice();
  for (const day of passedOver) outcomes[day] = NaN;
  const blocks = jobs.map((): Block[] => []);
  for (let from = first; from < first + days; from += length) {
    const count = Math.min(length, first + days - from);
    const layout = schedule.inSample
      ? layOut(history, reach, from + count)
      : layOut(history, reach, from, count);
    const common = {
      starts: layout.starts,
      outcomes: outcomes.slice(from - first, from - first + count),
      refit,
      horizon,
      paths,
      seed,
      ...(schedule.inSample && { fittedDays: placesOf(layout.rows, from, count) }),
    };
    const recent = recentDays(layout, Math.min(reach.rows, reach.days));
    for (const [index, { filterOver, tails, fewestDays }] of jobs.entries()) {
      const lengths = layout.lengths.map((own, i) => (recent[i] < fewestDays ? 0 : own));
      blocks[index].push({ filter: filterOver(layout, horizon, date), tails, lengths, ...common });
    }
  }
  return blocks.flat();
}

/** The days that each window reads, less those that a suspension up to its forecast has pushed out of reach. */
function recentDays({ rows, targets, starts, lengths }: Layout, reach: number): number[] {
  return targets.map((target, i) => {
    const closed = target - 1 - (rows[starts[i] + lengths[i] - 1] ?? 0);
    return Math.min(lengths[i], reach - closed);
  });
}

/** Where each of `count` rows stands among those read. One that is passed over takes the next one's place. */
function placesOf(rows: readonly number[], first: number, count: number): number[] {
  let place = 0;
  return Array.from({ length: count }, (_, i) => {
    while (rows[place] < first + i) place++;
    return place;
  });
}
