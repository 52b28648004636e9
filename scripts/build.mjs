// Builds dist/: the kernel, the bundles that embed it, and the type declarations.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { embed } from "./embed.mjs";
import { embedReport } from "./embed-report.mjs";
import { writeHolidays } from "./holidays.mjs";
import { buildKernel, writeBindings } from "./kernel.mjs";
import { hashOf, whenStale } from "./stale.mjs";

const LIBRARY = { index: "src/index.ts", report: "src/report/index.ts" };

/** Packages whose code or data ends up inside dist/. */
const BUNDLED = [
  "ansi-regex",
  "assemblyscript",
  "@assemblyscript/loader",
  "chinese-days",
  "commander",
  "get-east-asian-width",
  "hyparquet",
  "nyse-holidays",
  "string-width",
  "strip-ansi",
  "udsv",
  "uplot",
];

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  bundle: true,
  platform: "node",
  target: "es2022",
  packages: "external",
  loader: { ".bytes": "text" },
};

/** hyparquet is an ES module alone, so the CommonJS builds require this copy of it when a file needs it. */
const HYPARQUET = { source: "src/read/container/parquet/hyparquet.ts", copy: "hyparquet.js" };

const INPUTS = ["src", "scripts", "build/release.wasm", "build/constants.js", "package-lock.json"];

await buildKernel("release");
await writeBindings();
await writeHolidays();
writeBuildId();
await whenStale("dist/.sha256", [...INPUTS, "build/id.js"], async () => {
  rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist");
  cpSync("build/release.wasm", "dist/tailrisk.wasm");
  writeFileSync("dist/worker.js", await embed("worker-source", "src/study/worker.ts"));
  await embedReport();
  await build({
    ...COMMON,
    entryPoints: LIBRARY,
    outdir: "dist",
    format: "esm",
    splitting: true,
  });
  dropBareImports();
  await buildCommonJs();
  await buildCommand();
  writeNotices();
  buildTypes();
});

/**
 * esbuild imports each chunk that a module reaches, even for nothing, and then warns of it in users' builds.
 * @returns {void}
 */
function dropBareImports() {
  for (const file of readdirSync("dist").filter((name) => name.endsWith(".js"))) {
    const code = readFileSync(`dist/${file}`, "utf8");
    writeFileSync(`dist/${file}`, code.replace(/^import "\.\/chunk-\w+\.js";\n/gm, ""));
  }
}

/** @returns {void} */
function writeBuildId() {
  writeFileSync("build/id.js", `export const BUILD = "${hashOf(INPUTS).slice(0, 16)}";\n`);
  writeFileSync("build/id.d.ts", "export const BUILD: string;\n");
}

/**
 * One bundle behind every entry, so that they share the kernel and the error class.
 * @returns {Promise<void>}
 */
async function buildCommonJs() {
  const contents = Object.entries(LIBRARY)
    .map(([name, path]) => `export * as ${name} from "./${path}";`)
    .join("\n");
  await build({
    ...COMMON,
    stdin: { contents, resolveDir: "." },
    outfile: "dist/cjs/library.js",
    format: "cjs",
    plugins: [hyparquetIn(".")],
  });
  await build({
    ...COMMON,
    packages: "bundle",
    entryPoints: [HYPARQUET.source],
    outfile: `dist/cjs/${HYPARQUET.copy}`,
    format: "cjs",
  });
  for (const name of Object.keys(LIBRARY)) {
    writeFileSync(`dist/cjs/${name}.js`, `module.exports = require("./library.js").${name};\n`);
  }
  writeFileSync("dist/cjs/package.json", `{ "type": "commonjs" }\n`);
}

/**
 * One CommonJS file, with what it needs at once inside: that starts 20 ms sooner than modules do.
 * @returns {Promise<void>}
 */
async function buildCommand() {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const external = Object.keys({ ...dependencies, ...peerDependencies }).filter(
    (name) => !BUNDLED.includes(name),
  );
  await build({
    ...COMMON,
    packages: "bundle",
    external,
    entryPoints: { cli: "src/cli/main.ts", "batch-thread": "src/batch/thread.ts" },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    plugins: [hyparquetIn("./cjs")],
  });
}

/**
 * @param {string} folder Where the copy is, as seen from the bundle.
 * @returns {import("esbuild").Plugin}
 */
function hyparquetIn(folder) {
  const copy = { path: `${folder}/${HYPARQUET.copy}`, external: true };
  return {
    name: "hyparquet",
    setup: (bundler) => bundler.onResolve({ filter: /\/hyparquet\.js$/ }, () => copy),
  };
}

/** @returns {void} */
function writeNotices() {
  const notices = BUNDLED.map((name) => {
    const files = readdirSync(`node_modules/${name}`).filter((file) => /^(LICENSE|NOTICE)/i.test(file));
    const texts = files.map((file) => readFileSync(`node_modules/${name}/${file}`, "utf8"));
    return `${name}\n\n${texts.join("\n") || "Part of AssemblyScript, under its licence above.\n"}`;
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices.join(`\n${"-".repeat(80)}\n`));
}

/**
 * The copy under dist/cjs is read as CommonJS.
 * @returns {void}
 */
function buildTypes() {
  const { bin } = JSON.parse(readFileSync("node_modules/typescript/package.json", "utf8"));
  const tsc = `node_modules/typescript/${bin.tsc}`;
  execFileSync(process.execPath, [tsc, "-p", "scripts/tsconfig.types.json"], { stdio: ["ignore", 2, 2] });
  for (const file of ["exports.d.ts", "constants.d.ts", "id.d.ts"])
    cpSync(`build/${file}`, `dist/build/${file}`);
  for (const folder of ["types", "build"])
    cpSync(`dist/${folder}`, `dist/cjs/${folder}`, { recursive: true });
}
