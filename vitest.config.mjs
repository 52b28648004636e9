import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { promisify } from "node:util";
import { defineConfig } from "vitest/config";

/**
 * Embeds a build of the kernel as esbuild does, and compiles it when a test first imports it. A checked suite
 * puts the asserting build in place of both the shipped kernel and the probes.
 */
function embedKernel(isChecked) {
  const builds = new Map();
  return {
    name: "embed-kernel",
    enforce: "pre",
    async load(id) {
      const imported = /(\w+)\.bytes$/.exec(id)?.[1];
      if (!imported) return undefined;
      const name = isChecked ? "checked" : imported;
      if (!builds.has(name))
        builds.set(name, promisify(execFile)(process.execPath, ["scripts/build-kernel.mjs", name]));
      await builds.get(name);
      return `export default ${JSON.stringify(readFileSync(`build/${name}.bytes`, "utf8"))}`;
    },
    // The file may not exist before `load`.
    resolveId: (source) => (source.endsWith(".bytes") ? resolve("build", basename(source)) : undefined),
  };
}

const SLOW = "test/**/*.slow.test.ts";

/** Installing the package takes minutes and needs the npm registry. */
const PACKAGE = "test/package/**";

/** These run the built package, or hardly use the kernel, so the checked kernel would only repeat them. */
const OUTSIDE_KERNEL = "test/{batch,bench,browser,cli,docs,execute,layout,read,report}/**";

const QUICK = { kernel: "release", include: ["test/**/*.test.ts"], exclude: [SLOW, PACKAGE] };

/** The other suites, by `--mode`. The sweeps reach the most corners, so they run with bounds checks. */
const SUITES = {
  checked: { ...QUICK, kernel: "checked", exclude: [SLOW, PACKAGE, OUTSIDE_KERNEL] },
  slow: { kernel: "checked", include: [SLOW], exclude: [], testTimeout: 600_000 },
  package: { kernel: "release", include: [`${PACKAGE}/*.test.ts`], exclude: [] },
};

export default defineConfig(({ mode }) => {
  const { kernel, ...suite } = SUITES[mode] ?? QUICK;
  return {
    plugins: [embedKernel(kernel === "checked")],
    test: {
      testTimeout: 120_000,
      hookTimeout: 120_000,
      // Test files share their modules, so that the library is loaded and the kernel compiled once a worker.
      isolate: false,
      setupFiles: ["test/support/setup.ts"],
      // Node parses extra certificates at every start, and only the package's tests use TLS.
      env: mode === "package" ? {} : { NODE_EXTRA_CA_CERTS: "" },
      // It sees neither the kernel nor what runs in another process, such as the command.
      coverage: {
        include: ["src/**/*.ts"],
        reporter: ["text-summary", "html"],
        reportsDirectory: "build/coverage",
      },
      ...suite,
    },
  };
});
