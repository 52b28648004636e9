import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seriesFromBars, simulateBars } from "../../src/index.js";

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

/** On Linux, maxRSS starts from the parent's size, and VmHWM does not. */
const REPORT_USAGE = `process.on("exit", () => {
  const { existsSync, readFileSync } = require("node:fs");
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  const usage = process.resourceUsage();
  console.error("usage", JSON.stringify({ ...usage, maxRSS: Number(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? usage.maxRSS) }));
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
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.slice(stderr.lastIndexOf("{")));
  return { seconds, processorSeconds: (userCPUTime + systemCPUTime) / 1e6, peak: 1024 * maxRSS, stdout };
}

/** Runs a batch on a folder's market, from nothing. */
export function timeBatch(folder: string, ...flags: string[]): BatchRun {
  const out = join(folder, "out");
  rmSync(out, { recursive: true, force: true });
  const run = timeCommand(folder, "batch", "--out", out, ...flags);
  return { ...run, summary: readFileSync(join(out, "summary.csv"), "utf8") };
}
