import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * Runs `make` unless `stamp` shows that it has already run on the same inputs.
 * @param {string} stamp
 * @param {string[]} inputs files and folders
 * @param {() => Promise<void>} make
 * @param {string} [setting] whatever else the result depends on
 */
export async function whenStale(stamp, inputs, make, setting = "") {
  const hash = createHash("sha256").update(setting);
  for (const path of inputs.filter(existsSync).flatMap(filesUnder).sort())
    hash.update(path).update(readFileSync(path));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => filesUnder(join(path, name)))
    : [path];
}
