import { KERNELS } from "../kernels.js";
import { tseriesFit } from "../peers.js";
import { ROLLS } from "../rolls.js";
import { duration, figure, met, NONE, type Row, type Section } from "../section.js";
import { rollName, timeKernel, timeRoll } from "../timings.js";

function cells(seconds: number, passes: number, budget: number): string[] {
  const unit = tseriesFit();
  return [
    duration(seconds),
    passes ? figure(passes) : NONE,
    unit ? figure(seconds / unit) : NONE,
    figure(budget),
    unit ? met(seconds / unit <= budget) : NONE,
  ];
}

const rolls = ROLLS.flatMap((row): Row[] => {
  const { budget } = row;
  if (!budget) return [];
  return [{ name: rollName(row), measure: () => cells(timeRoll(row).seconds, timeRoll(row).passes, budget) }];
});

const kernels = KERNELS.flatMap((row): Row[] => {
  const { name, budget } = row;
  return budget ? [{ name, measure: async () => cells((await timeKernel(row)).seconds, 0, budget) }] : [];
});

export const budgets: Section = {
  title: "Budgets",
  header: ["Work", "Time", "Passes a fit", "In tseries fits", "Budget", "Met"],
  rows: [
    ...rolls,
    ...kernels,
    {
      name: "The unit: a warm tseries fit, window 1,000",
      measure() {
        const unit = tseriesFit();
        return unit ? [duration(unit), NONE, "1", NONE, NONE] : ["not installed", NONE, NONE, NONE, NONE];
      },
    },
  ],
};
