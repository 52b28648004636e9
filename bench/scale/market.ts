import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seriesFromBars, simulateBars } from "../../src/index.js";
import { peakBytes } from "./peak.js";

export interface CommandRun {
  seconds: number;
  /** Of all threads together. */
  processorSeconds: number;
  /** Bytes, of the whole process. */
  peak: number;
  stdout: string;
}

export interface BatchRun extends CommandRun {
  summary: string;
}

export function writeMarket(folder: string, count: number, days: number): void {
  mkdirSync(join(folder, "market"));
  for (let seed = 1; seed <= count; seed++) {
    const { dates, close = [] } = seriesFromBars(simulateBars({ days, barMinutes: 195, seed }));
    const rows = dates.map((date, day) => `${date},${close[day].toPrecision(7)}\n`);
    writeFileSync(join(folder, "market", `S${seed}.csv`), `date,close\n${rows.join("")}`);
  }
}

const REPORT_USAGE = `process.on("exit", () => {
  console.error("usage", JSON.stringify({ ...process.resourceUsage(), peak: (${peakBytes})() }));
});`;

/** Runs one of the commands on a folder's market. */
export function timeCommand(folder: string, command: string, ...flags: string[]): CommandRun {
  const preload = join(folder, "usage.cjs");
  writeFileSync(preload, REPORT_USAGE);
  const args = ["--require", preload, "dist/cli.cjs", command, join(folder, "market"), ...flags];
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`tailrisk ${command} failed: ${stderr}`);
  const { peak, userCPUTime, systemCPUTime } = JSON.parse(stderr.slice(stderr.lastIndexOf("{")));
  return { seconds, processorSeconds: (userCPUTime + systemCPUTime) / 1e6, peak, stdout };
}

/** Runs a batch on a folder's market, from nothing. */
export function timeBatch(folder: string, ...flags: string[]): BatchRun {
  const out = join(folder, "out");
  rmSync(out, { recursive: true, force: true });
  const run = timeCommand(folder, "batch", "--out", out, ...flags);
  return { ...run, summary: readFileSync(join(out, "summary.csv"), "utf8") };
}
