import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

/** Embeds the kernel as esbuild does in the package. */
function embedKernel(target) {
  return {
    name: "embed-kernel",
    enforce: "pre",
    load: (id) =>
      id.endsWith("release.bytes")
        ? `export default ${JSON.stringify(readFileSync(`build/${target}.bytes`, "utf8"))}`
        : undefined,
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
    plugins: [embedKernel(kernel)],
    test: { testTimeout: 120_000, hookTimeout: 120_000, ...suite },
  };
});
