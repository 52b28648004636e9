import { join } from "node:path";
import { inTemporaryFolder, once } from "../measure.js";
import { probe } from "../scale/child.js";
import { timeCommand, writeMarket } from "../scale/market.js";
import { duration, figure, megabytes, met, NONE, type Section, times } from "../section.js";

const DAYS = 2500;
const FILES = 5000;

const marketOf = once((count: number) =>
  inTemporaryFolder((folder) => {
    writeMarket(folder, count, DAYS);
    const run = timeCommand(folder, "forecast", "--all", "--csv");
    const rows = run.stdout.trimEnd().split("\n").length - 1;
    if (rows !== 2 * count) throw new Error(`${count} instruments gave ${rows} rows, not two each.`);
    return { ...run, reading: probe("readFolder", join(folder, "market")).processorSeconds };
  }),
);

function change(before: number, after: number, spell: (value: number) => string, most: number): string[] {
  return [
    `${spell(before)} → ${spell(after)}: ${times(after / before)}`,
    `≤ ${most}×`,
    met(after <= most * before),
  ];
}

function growth(key: "processorSeconds" | "peak", spell: (value: number) => string, most: number): string[] {
  return change(marketOf(FILES / 10)[key], marketOf(FILES)[key], spell, most);
}

export const daily: Section = {
  title: "The daily job",
  header: [
    `\`forecast --all\` on ${figure(FILES)} simulated files of ${figure(DAYS)} days`,
    "Measured",
    "Target",
    "Met",
  ],
  rows: [
    {
      name: "From start to end, on all cores",
      measure: () => [duration(marketOf(FILES).seconds), NONE, NONE],
    },
    {
      name: "Only reading them → the whole job: processor time",
      measure: () => change(marketOf(FILES).reading, marketOf(FILES).processorSeconds, duration, 1.5),
    },
    {
      name: "A tenth of the files → all: processor time",
      measure: () => growth("processorSeconds", duration, 12),
    },
    { name: "A tenth of the files → all: peak memory", measure: () => growth("peak", megabytes, 1.25) },
  ],
};
