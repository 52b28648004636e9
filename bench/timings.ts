// Each kernel, roll and peer is timed once in each round, however many tables show it.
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

type PeerTiming = Timing["peer"];

function fastestOf(runs: PeerTiming[]): PeerTiming {
  return runs.toSorted((a, b) => (a?.seconds ?? 0) - (b?.seconds ?? 0))[0];
}

const checkedKernel = once(checkedPair);

const kernelPeerTimes = everyRound((row: KernelRow): PeerTiming => {
  const theirs = row.peer?.run();
  if (!theirs) return undefined;
  const answer = flat(checkedKernel(row).kernel());
  return { seconds: theirs.seconds, gap: checkAgreement(row.name, answer, theirs.answer, 1e-9) };
});

/** Kernel and twin take turns, so that a busy spell falls on both. */
const kernelTimes = everyRound(async (row: KernelRow): Promise<[kernel: number, twin: number]> => {
  const { kernel, twin, repeats } = checkedKernel(row);
  return [(await sampled(row.name, kernel)) / repeats, (await sampled(row.name, twin)) / repeats];
});

export async function timeKernel(row: KernelRow): Promise<Timing & { twin: number }> {
  const peer = fastestOf(kernelPeerTimes(row));
  const times = await Promise.all(kernelTimes(row));
  const [seconds, twin] = [0, 1].map((side) => Math.min(...times.map((pair) => pair[side])));
  return { seconds, twin, peer };
}

export const rollName = ({ model, mean, window, data, days = DAYS }: RollRow): string =>
  `\`${model}\`${mean ? `, mean \`${mean}\`` : ""}, window ${window.toLocaleString("en")}, ${data}${days === DAYS ? "" : `, ${days} days`}`;

const preparedRoll = once((row: RollRow) => {
  const { mean, window, sides = ["long", "short"], days = DAYS } = row;
  const model = mean ? { name: row.model, mean } : row.model;
  const series = row.series();
  const options = { model, window, sides, levels: LEVELS, days } satisfies RollOptions;
  const { blocks } = planRolls(series, [blendOf(model, series)], rollSchedule(series, options));
  const passes = blocks.reduce((sum, block) => sum + runBlock(block).passes, 0) / days;
  return { run: () => roll(series, options), series, days, passes };
});

const rollPeerTimes = everyRound((row: RollRow): PeerTiming => {
  const { run, series } = preparedRoll(row);
  const theirs = row.peer?.run(series, row.window);
  if (!row.peer || !theirs) return undefined;
  const { forecasts } = run();
  const shared = theirs.valueAtRisk.length / forecasts.length;
  const answer = flat(forecasts.map((path) => path.valueAtRisk.slice(-shared)));
  const gap = checkAgreement(row.model, answer, theirs.valueAtRisk, row.peer.tolerance, 0.5);
  return { seconds: theirs.seconds, gap };
});

const rollTimes = everyRound((row: RollRow) => fastest(1, preparedRoll(row).run, LEAST_SECONDS));

/** Seconds and passes are for one window. */
export function timeRoll(row: RollRow): Timing & { passes: number } {
  const { days, passes } = preparedRoll(row);
  const peer = fastestOf(rollPeerTimes(row));
  return { seconds: Math.min(...rollTimes(row)) / days, passes, peer };
}
