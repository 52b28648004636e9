import { copyFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { inTemporaryFolder, once } from "../measure.js";
import { probe } from "../scale/child.js";
import { timeCommand, writeMarket } from "../scale/market.js";
import { duration, figure, megabytes, met, type Section, times } from "../section.js";

const DAYS = 2500;
const FILES = 5000;
/** Simulating a file takes longer than forecasting it, so the rest are copies of these. */
const DISTINCT = 100;

function fillMarket(folder: string, count: number): string {
  writeMarket(folder, DISTINCT, DAYS);
  const market = join(folder, "market");
  const names = readdirSync(market);
  for (let i = DISTINCT; i < count; i++)
    copyFileSync(join(market, names[i % DISTINCT]), join(market, `C${i}.csv`));
  return market;
}

const marketOf = once((count: number) =>
  inTemporaryFolder((folder) => {
    const market = fillMarket(folder, count);
    const run = timeCommand(folder, "forecast", "--all", "--csv", "--workers", "2");
    const rows = run.stdout.trimEnd().split("\n").length - 1;
    if (rows !== 2 * count) throw new Error(`${count} instruments gave ${rows} rows, not two each.`);
    return { ...run, reading: count === FILES ? probe("readFolder", market).processorSeconds : NaN };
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
  header: ["Work", "Measured", "Target", "Met"],
  rows: [
    {
      name: `Reading ${figure(FILES)} files of ${figure(DAYS)} days on one thread → \`forecast --all\` on two: processor time`,
      measure() {
        const { reading, processorSeconds, seconds } = marketOf(FILES);
        const [measured, ...verdict] = change(reading, processorSeconds, duration, 1.5);
        return [`${measured}; the job took ${duration(seconds)} by the clock`, ...verdict];
      },
    },
    {
      name: "A tenth of the files → all: processor time",
      measure: () => growth("processorSeconds", duration, 12),
    },
    { name: "A tenth of the files → all: peak memory", measure: () => growth("peak", megabytes, 1.25) },
  ],
};
