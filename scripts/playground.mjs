// Builds the playground into build/playground, and serves it on this machine only. PORT chooses the port.
import { context } from "esbuild";
import { buildKernel } from "./kernel.mjs";

// The page's benchmark times the hot loops through the probes.
await buildKernel("probes");

const outdir = "build/playground";
const bundler = await context({
  entryPoints: {
    main: "playground/main.ts",
    "benchmark-worker": "playground/benchmark-worker.ts",
    style: "playground/style.css",
    index: "playground/index.html",
    sp500: "node_modules/vega-datasets/data/sp500-2000.csv",
  },
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  loader: { ".bytes": "text", ".html": "copy", ".csv": "copy" },
});
await bundler.rebuild();
const { port } = await bundler.serve({
  servedir: outdir,
  host: "127.0.0.1",
  port: Number(process.env.PORT ?? 0),
});
console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl-C ends it).`);
// The server alone does not keep Node running once standard input has closed.
setInterval(() => {}, 2 ** 30);
