import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import * as tailrisk from "../../src/index.js";
import { serveFolder } from "../support/browser.js";
import { ROOT, scratchFolder } from "../support/cli.js";

const pageWith = (policy) =>
  `<!doctype html>${policy ? `<meta http-equiv="Content-Security-Policy" content="${policy}">` : ""}<script type="module" src="app.js"></script>`;

/** A folder with the bundled library, and a page for each content security policy. */
export function bundleForBrowser() {
  const folder = scratchFolder({
    "index.html": pageWith(),
    "strict.html": pageWith("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:"),
    "own-workers.html": pageWith("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"),
    "no-wasm.html": pageWith("default-src 'self'"),
  });
  for (const name of ["worker.js", "tailrisk.wasm"])
    copyFileSync(join(ROOT, "dist", name), join(folder, name));
  const { metafile } = buildSync({
    stdin: {
      contents: `import * as tailrisk from "./dist/index.js"; globalThis.tailrisk = tailrisk;`,
      resolveDir: ROOT,
    },
    entryNames: "app",
    outdir: folder,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
  });
  return { folder, metafile };
}

/** Runs in Node and, as text, in the page. */
async function work({ seriesFromBars, simulateBars, study, describeSeries }, workers) {
  const series = seriesFromBars(simulateBars({ days: 800 }));
  const models = ["ensemble", "garch+sstd", "rgarch+nig", "loghar-sj+evt", "caviar-as", "nig-dcs"];
  return JSON.stringify([await study(series, { models, workers, position: 1e6 }), describeSeries(series)]);
}

/** `run` gives the text of one study as a page computes it, and `inNode` as Node does. */
export function studyInPages(open, folder) {
  const address = serveFolder(folder);
  const inNode = work(tailrisk, 1);
  const run = async (path, before = "", workers = "2") => {
    const { page, errors } = await open(address() + path);
    const started = [];
    page.on("worker", (worker) => started.push(worker.url()));
    const text = await page.evaluate(
      `(async () => { ${before}; return (${work})(tailrisk, ${workers}); })().catch((e) => e.code + ": " + e.message)`,
    );
    return { text, errors, started };
  };
  return { address, inNode, run };
}
