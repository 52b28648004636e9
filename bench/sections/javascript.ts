import { KERNELS } from "../kernels.js";
import type { KernelRow } from "../pairs.js";
import { againstTarget, duration, NONE, type Section } from "../section.js";
import { timeKernel } from "../timings.js";

const LOOP_TARGET = 1.5;
const MEAN_TARGET = 2.5;

async function besideTwin(row: KernelRow): Promise<string[]> {
  const { seconds, twin } = await timeKernel(row);
  return [
    duration(seconds),
    duration(twin),
    ...againstTarget(twin / seconds, row.loop ? LOOP_TARGET : undefined),
  ];
}

/** A loop with several rows counts once, by its worst. */
async function geometricMean(): Promise<string[]> {
  const ratios = new Map<string, number>();
  for (const row of KERNELS) {
    if (!row.loop) continue;
    const { seconds, twin } = await timeKernel(row);
    ratios.set(row.loop, Math.min(twin / seconds, ratios.get(row.loop) ?? Infinity));
  }
  const product = [...ratios.values()].reduce((a, b) => a * b);
  return [NONE, NONE, ...againstTarget(product ** (1 / ratios.size), MEAN_TARGET)];
}

export const againstJavaScript: Section = {
  title: "Against JavaScript",
  header: ["Work", "Kernel", "Twin", "Speed-up", "Target", "Met"],
  rows: [
    ...KERNELS.map((row) => ({ name: row.name, measure: () => besideTwin(row) })),
    { name: "Geometric mean of the hot loops", measure: geometricMean },
  ],
};
