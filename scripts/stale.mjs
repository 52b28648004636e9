import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/**
 * Runs `make` unless `stamp` shows that it has already run on the same inputs.
 * @param {string} stamp
 * @param {string[]} inputs files and folders
 * @param {() => Promise<void>} make
 * @param {string} [setting] whatever else the result depends on
 */
export async function whenStale(stamp, inputs, make, setting = "") {
  const digest = hashOf(inputs, setting);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

/**
 * The same on every system for the same files.
 * @param {string[]} inputs files and folders
 * @param {string} [setting]
 * @returns {string}
 */
export function hashOf(inputs, setting = "") {
  const hash = createHash("sha256").update(setting);
  for (const path of inputs.filter(existsSync).flatMap(filesUnder).sort())
    hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => filesUnder(`${path}/${name}`))
    : [path];
}
