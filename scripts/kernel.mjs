// Compiles assembly/ into build/.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { whenStale } from "./stale.mjs";

/** Each build's entry file, and its target in asconfig.json. Only `release` is shipped. */
const BUILDS = {
  release: ["assembly/index.ts", "release"],
  probes: ["assembly/probes.ts", "release"],
  checked: ["assembly/probes.ts", "checked"],
};

const SOURCES = [
  "assembly",
  "asconfig.json",
  "package-lock.json",
  "scripts/kernel.mjs",
  "scripts/rotate-loops.mjs",
];

/** @type {string} */
const VERSION = JSON.parse(readFileSync("package.json", "utf8")).version;
const [major, minor, patch] = VERSION.split(/\D/).map(Number);
const KERNEL_VERSION = 1e6 * major + 1e3 * minor + patch;

/**
 * Writes build/NAME.wasm and build/NAME.bytes, unless they are up to date.
 * @param {string} name
 * @returns {Promise<void>}
 */
export async function buildKernel(name) {
  if (!(name in BUILDS))
    throw new Error(`The kernel's builds are ${Object.keys(BUILDS).join(", ")}, not ${name}.`);
  const [entry, target] = BUILDS[/** @type {keyof typeof BUILDS} */ (name)];
  await whenStale(
    `build/${name}.sha256`,
    SOURCES,
    async () => {
      const asc = await import("assemblyscript/asc");
      // Two processes may build at once, so each file is moved into place whole.
      const draft = `build/${name}.${process.pid}`;
      const flags = [
        "--target",
        target,
        "--transform",
        "./scripts/rotate-loops.mjs",
        // These only renumber: the most used locals come first, and like functions lie together, which gzips better.
        "--runPasses",
        "reorder-locals,reorder-functions-by-name",
        "--use",
        `KERNEL_VERSION=${KERNEL_VERSION}`,
        "--outFile",
        `${draft}.wasm`,
      ];
      const { error } = await asc.main([entry, ...flags], { stderr: process.stderr });
      if (error) throw new Error(`${entry} does not compile: ${error.message}`);
      writeFileSync(`${draft}.bytes`, asText(readFileSync(`${draft}.wasm`)));
      for (const extension of ["wasm", "bytes"])
        renameSync(`${draft}.${extension}`, `build/${name}.${extension}`);
    },
    VERSION,
  );
}

/**
 * The text that src/core/bytes.d.ts describes.
 * @param {Uint8Array} bytes
 * @returns {string}
 */
function asText(bytes) {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  return [...byRank, ...bytes.map((byte) => byRank.indexOf(byte))]
    .map((value) => (value < 90 ? [value] : [90 + (value % 2), (value - 90) >> 1]))
    .map((digits) => String.fromCharCode(...digits.map((digit) => 35 + digit)))
    .join("");
}

/**
 * Writes what TypeScript knows of the kernel: the types of its exports, and the constants that both use.
 * @returns {Promise<void>}
 */
export async function writeBindings() {
  const inputs = [...SOURCES, "scripts/bindings.mjs", "scripts/shared-constants.mjs"];
  await whenStale(
    "build/bindings.sha256",
    inputs,
    async () => {
      const { exportsInterface, sharedConstants } = await import("./bindings.mjs");
      mkdirSync("build", { recursive: true });
      writeFileSync("build/exports.d.ts", exportsInterface(BUILDS.release[0]));
      writeFileSync("build/probe-exports.d.ts", exportsInterface(BUILDS.probes[0]));
      const constants = Object.entries({ VERSION, KERNEL_VERSION, ...sharedConstants() });
      /** @type {(separator: string) => string} */
      const lines = (separator) =>
        constants
          .map(([name, value]) => `export const ${name}${separator}${JSON.stringify(value)};\n`)
          .join("");
      writeFileSync("build/constants.js", lines(" = "));
      writeFileSync("build/constants.d.ts", lines(": "));
    },
    VERSION,
  );
}
