import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { barsOfReturns, intradayReturns } from "./simulate.js";
import { IS_SLOW } from "./suite.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const CLI = join(ROOT, "dist/cli.cjs");

/** A short run ends before it repays the optimising compiler, which takes a quarter of its time. */
const NODE_FLAGS = IS_SLOW ? [] : ["--no-opt"];

/** Runs the built command. */
export function tailrisk(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...NODE_FLAGS, CLI, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}

/** A folder with these files, removed when the test file ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tailrisk-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Simulated 15-minute bars, as a file would hold them. */
export function barsCsv(days, seed = 1) {
  const { times, open, high, low, close } = barsOfReturns(intradayReturns(days, seed));
  const stamp = (time) => new Date(time).toISOString().slice(0, 16).replace("T", " ");
  return `time,open,high,low,close\n${times.map((time, i) => [stamp(time), open[i], high[i], low[i], close[i]]).join("\n")}\n`;
}
