import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, it } from "vitest";

const root = fileURLToPath(new URL("../../", import.meta.url));

export const SP500_PATH = `${root}node_modules/vega-datasets/data/sp500-2000.csv`;

export const sharedPath = (name) => `${root}../shared/${name}`;

export const sharedJson = (name) => JSON.parse(readFileSync(sharedPath(name), "utf8"));

/** A comma-separated file without quotes, as columns of text by header. */
export function csvColumns(path) {
  const [header, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return Object.fromEntries(header.map((name, i) => [name, rows.map((row) => row[i])]));
}

/** A suite that needs something outside the repository: skipped aloud without it, failed under .ci/run. */
export function describeNeeding(what, available, title, suite) {
  if (available) return describe(title, suite);
  if (process.env.TAILRISK_NO_SKIPS) {
    return it(title, () => {
      throw new Error(`${what} is missing, and TAILRISK_NO_SKIPS asks for every test.`);
    });
  }
  process.stderr.write(`SKIPPED, ${what} is missing: ${title}\n`);
  return it.skip(`${title} (needs ${what})`, () => {});
}

export const describeShared = (title, suite) =>
  describeNeeding("../shared", existsSync(sharedPath("reference")), title, suite);
