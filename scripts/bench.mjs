// Bundles bench/ with the kernel, and runs it.
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { buildKernel } from "./kernel.mjs";

await buildKernel("probes");
await build({
  entryPoints: { main: "bench/main.ts", probe: "bench/scale/probe.ts" },
  outdir: "build/bench",
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  loader: { ".bytes": "text" },
});
await import(pathToFileURL("build/bench/main.js").href);
