import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { children } from "../support/children.js";
import { CLI } from "../support/cli.js";
import { garchReturns } from "../support/simulate.js";

/** Rows of date and close, for a simulated instrument. */
export function priceRows(seed, days = 400) {
  const dates = weekdaysFrom("2015-01-05", days);
  let price = 100;
  return Array.from(garchReturns(days, seed), (value, day) => {
    price *= Math.exp(value);
    return `${dates[day]},${price.toFixed(4)}`;
  });
}

export const priceFile = (seed, days = 400) => `date,close\n${priceRows(seed, days).join("\n")}\n`;

export function writeMarket(folder, count, days = 400) {
  mkdirSync(folder, { recursive: true });
  for (let i = 0; i < count; i++) writeFileSync(join(folder, `S${i}.csv`), priceFile(i + 1, days));
}

/** Files that are quick to study, with a column of noise that keeps each at about its size when it is gzipped. */
export function writeBulkyMarket(folder, sizes) {
  mkdirSync(folder, { recursive: true });
  for (const [i, bytes] of sizes.entries()) {
    const rows = priceRows(i + 1).map(
      (row) => `${row},x${randomBytes(Math.ceil(bytes / 400)).toString("base64url")}`,
    );
    writeFileSync(join(folder, `S${i}.csv`), `date,close,comment\n${rows.join("\n")}\n`);
  }
}

/** Every file under a folder, hidden ones too, by its relative path. */
export function treeOf(folder, describe = (path) => readFileSync(path, "utf8")) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.sort().map((path) => [path, describe(join(folder, path))]));
}

export const finishedIn = (out) =>
  existsSync(join(out, "instruments"))
    ? readdirSync(join(out, "instruments")).filter((name) =>
        existsSync(join(out, "instruments", name, "forecasts.csv")),
      ).length
    : 0;

export async function until(condition) {
  while (!(await condition())) await sleep(10);
}

/** Starts a program in the background. `output` grows as it prints. */
export function launch(command, args, options = {}) {
  const child = spawn(command, args, options);
  children.add(child);
  const running = {
    output: "",
    status: once(child, "close").then(([status]) => status),
    kill: (signal = "SIGKILL") => {
      child.kill(signal);
      return running.status;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      running.output += text;
    });
  }
  return running;
}

export const launchTailrisk = (args, options = {}) => launch(process.execPath, [CLI, ...args], options);
