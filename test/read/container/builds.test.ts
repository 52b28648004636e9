import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { ROOT, scratchFolder, tailrisk } from "../../support/cli.js";
import { FROM_ARROW } from "./files.js";

it("the command reads Parquet", () => {
  const { stdout, stderr } = tailrisk(["describe", "-"], { input: FROM_ARROW });
  expect(stdout + stderr).toContain("Read 40 rows of prices, 2020-01-13 to 2020-03-06");
});

it("the CommonJS build loads a format's library only when a file needs it", () => {
  const folder = scratchFolder({ "a.parquet": FROM_ARROW });
  const script = `
    const { readSeries } = require(${JSON.stringify(join(ROOT, "dist/cjs/index.js"))});
    const loaded = () => Object.keys(require.cache).join().match(/fflate|fzstd|hyparquet|xls-reader/g) ?? [];
    readSeries("close\\n1\\n2\\n3").then(async () => {
      const before = loaded();
      const { dates } = await readSeries(fs.readFileSync("a.parquet"));
      console.log(JSON.stringify([before, dates.length, loaded().sort()]));
    });`;
  const printed = execFileSync(process.execPath, ["-e", script], { cwd: folder, encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual([[], 39, ["fflate", "fzstd", "hyparquet"]]);
  expect(readFileSync(join(ROOT, "dist/THIRD-PARTY-NOTICES.txt"), "utf8")).toMatch(/^hyparquet$/m);
});

it("a page first loads under 190 kB gzipped, and no format's library", () => {
  const { metafile, outputFiles, warnings } = buildSync({
    entryPoints: ["dist/index.js"],
    absWorkingDir: ROOT,
    outdir: "page",
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const first = new Set(["page/index.js"]);
  for (const name of first)
    for (const { path, kind } of metafile.outputs[name].imports)
      if (kind !== "dynamic-import") first.add(path);
  const sizes = [...first].map(
    (name) => gzipSync(outputFiles.find(({ path }) => path === join(ROOT, name)).contents).length,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(190_000);
  const sources = [...first].flatMap((name) => Object.keys(metafile.outputs[name].inputs));
  expect(sources.join()).toContain("udsv");
  expect(sources.join()).not.toMatch(/fflate|fzstd|hyparquet|xls-reader/);
  expect(warnings).toEqual([]);
});
