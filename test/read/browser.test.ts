import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { describeInChromium, serveFolder } from "../support/browser.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { sweep } from "../support/suite.js";
import { excel97 } from "./container/excel-97.js";
import { CSV, each, parquet } from "./container/files.js";
import { BARS, DATES, workbook } from "./samples.js";

describeInChromium("in a browser that forbids eval and workers", (open) => {
  const rows = BARS.map((b) => [{ days: b.serial }, b.close, "padding".repeat(5000)]);
  const contents = `import { readSeries } from "./dist/index.js";
    const bytes = new Uint8Array(await (await fetch(location.search.slice(1))).arrayBuffer());
    document.body.textContent = await readSeries(bytes).then(({ dates }) => dates.join(), String);`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    write: false,
  });
  const files = {
    "prices.xlsx": workbook({ S: [["date", "close", "note"], ...rows] }),
    "prices.xls": excel97({ S: each((b) => [{ days: b.serial }, b.close]) }),
    "prices.parquet": parquet({ date: each("date"), close: each("close") }, { codec: "GZIP" }),
    "prices.json": JSON.stringify({ date: each("date"), close: each("close") }),
    "members.gz": Buffer.concat([gzipSync(CSV.subarray(0, 99)), gzipSync(CSV.subarray(99))]),
  };
  const policy = "default-src 'self' 'wasm-unsafe-eval'; worker-src 'none'";
  const address = serveFolder(
    scratchFolder({
      "index.html": `<meta http-equiv="Content-Security-Policy" content="${policy}"><body><script type="module" src="main.js"></script>`,
      "main.js": outputFiles[0].text,
      ...files,
    }),
  );

  it.each(sweep(Object.keys(files)))("a bundle reads %s", async (name) => {
    const { page, errors } = await open(`${address()}?${name}`);
    await expect.poll(() => page.textContent("body"), { timeout: 10_000 }).toBe(DATES.join());
    expect(errors).toEqual([]);
  });
});
