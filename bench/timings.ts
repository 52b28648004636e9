// Each kernel and roll is checked and timed once, however many tables show it.
import benny from "benny";
import { runBlock } from "../src/core/block.js";
import { type RollOptions, roll } from "../src/index.js";
import { blendOf } from "../src/models/ensemble.js";
import { planRolls } from "../src/rolling/plan.js";
import { rollSchedule } from "../src/rolling/settings.js";
import { checkAgreement, flat } from "./agreement.js";
import { fastest, once } from "./measure.js";
import { checkedPair, type KernelRow } from "./pairs.js";
import { DAYS, LEVELS, SAMPLES } from "./peers.js";
import type { RollRow } from "./rolls.js";

/** Kernel and twin take turns, so that a busy spell falls on both. */
const TURNS = 3;
/** A roll is sampled for about as long as tseries is. */
const LEAST_SECONDS = 3;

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

export const timeKernel = once(async (row: KernelRow): Promise<Timing & { twin: number }> => {
  const { name } = row;
  const { kernel, twin, repeats } = checkedPair(row);
  const answer = flat(kernel());
  const theirs = row.peer?.run();
  const peer = theirs && { seconds: theirs.seconds, gap: checkAgreement(name, answer, theirs.answer, 1e-9) };

  const timing = { seconds: Infinity, twin: Infinity, peer };
  for (let turn = 0; turn < TURNS; turn++) {
    timing.seconds = Math.min(timing.seconds, (await sampled(name, kernel)) / repeats);
    timing.twin = Math.min(timing.twin, (await sampled(name, twin)) / repeats);
  }
  return timing;
});

export const rollName = ({ model, mean, window, data, days = DAYS }: RollRow): string =>
  `\`${model}\`${mean ? `, mean \`${mean}\`` : ""}, window ${window.toLocaleString("en")}, ${data}${days === DAYS ? "" : `, ${days} days`}`;

/** Seconds and passes are for one window. */
export const timeRoll = once((row: RollRow): Timing & { passes: number } => {
  const { mean, window, sides = ["long", "short"], days = DAYS, samples = SAMPLES } = row;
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
  return { seconds: fastest(samples, () => roll(series, options), LEAST_SECONDS) / days, passes, peer };
});
