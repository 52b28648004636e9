// Each kernel and roll is checked once, and timed once in each round, however many tables show it.
import benny from "benny";
import { runBlock } from "../src/core/block.js";
import { type RollOptions, roll } from "../src/index.js";
import { blendOf } from "../src/models/ensemble.js";
import { planRolls } from "../src/rolling/plan.js";
import { rollSchedule } from "../src/rolling/settings.js";
import { checkAgreement, flat } from "./agreement.js";
import { everyRound, fastest, once } from "./measure.js";
import { checkedPair, type KernelRow } from "./pairs.js";
import { DAYS, LEVELS } from "./peers.js";
import type { RollRow } from "./rolls.js";

/** In each round, a roll is sampled for so long. */
const LEAST_SECONDS = 0.75;

export interface Timing {
  seconds: number;
  peer?: { seconds: number; gap: number };
}

/** Seconds a call, in benny's fastest sample. */
async function sampled(name: string, work: () => unknown): Promise<number> {
  const { write } = process.stdout;
  // benny prints its progress, and has no option to keep quiet.
  process.stdout.write = () => true;
  try {
    const { results } = await benny.suite(
      name,
      benny.add(name, () => void work(), { maxTime: 0.3, minSamples: 5 }),
    );
    return results[0].details.min;
  } finally {
    process.stdout.write = write;
  }
}

const checkedKernel = once((row: KernelRow) => {
  const pair = checkedPair(row);
  const answer = flat(pair.kernel());
  const theirs = row.peer?.run();
  const peer = theirs && {
    seconds: theirs.seconds,
    gap: checkAgreement(row.name, answer, theirs.answer, 1e-9),
  };
  return { ...pair, peer };
});

/** Kernel and twin take turns, so that a busy spell falls on both. */
const kernelTimes = everyRound(async (row: KernelRow): Promise<[kernel: number, twin: number]> => {
  const { kernel, twin, repeats } = checkedKernel(row);
  return [(await sampled(row.name, kernel)) / repeats, (await sampled(row.name, twin)) / repeats];
});

export async function timeKernel(row: KernelRow): Promise<Timing & { twin: number }> {
  const times = await Promise.all(kernelTimes(row));
  const [seconds, twin] = [0, 1].map((side) => Math.min(...times.map((pair) => pair[side])));
  return { seconds, twin, peer: checkedKernel(row).peer };
}

export const rollName = ({ model, mean, window, data, days = DAYS }: RollRow): string =>
  `\`${model}\`${mean ? `, mean \`${mean}\`` : ""}, window ${window.toLocaleString("en")}, ${data}${days === DAYS ? "" : `, ${days} days`}`;

const checkedRoll = once((row: RollRow) => {
  const { mean, window, sides = ["long", "short"], days = DAYS } = row;
  const model = mean ? { name: row.model, mean } : row.model;
  const series = row.series();
  const options = { model, window, sides, levels: LEVELS, days } satisfies RollOptions;
  const theirs = row.peer?.run(series, window);
  let peer: Timing["peer"];
  if (row.peer && theirs) {
    const { forecasts } = roll(series, options);
    const shared = theirs.valueAtRisk.length / forecasts.length;
    const answer = flat(forecasts.map((path) => path.valueAtRisk.slice(-shared)));
    const gap = checkAgreement(row.model, answer, theirs.valueAtRisk, row.peer.tolerance, 0.5);
    peer = { seconds: theirs.seconds, gap };
  }
  const { blocks } = planRolls(series, [blendOf(model, series)], rollSchedule(series, options));
  const passes = blocks.reduce((sum, block) => sum + runBlock(block).passes, 0) / days;
  return { run: () => roll(series, options), days, passes, peer };
});

const rollTimes = everyRound((row: RollRow) => fastest(1, checkedRoll(row).run, LEAST_SECONDS));

/** Seconds and passes are for one window. */
export function timeRoll(row: RollRow): Timing & { passes: number } {
  const { days, passes, peer } = checkedRoll(row);
  return { seconds: Math.min(...rollTimes(row)) / days, passes, peer };
}
