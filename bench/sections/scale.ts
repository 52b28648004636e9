import { statSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { inTemporaryFolder, once } from "../measure.js";
import { inTurns, probe } from "../scale/child.js";
import { writeMinuteFile } from "../scale/minute-file.js";
import { duration, figure, megabytes, met, NONE, type Section, times } from "../section.js";

/** The most that ten times the work may take, and still count as linear. */
const LINEAR = 12;

const change = (from: number, to: number): string => `${duration(from)} → ${duration(to)}`;
const growth = (from: number, to: number): string => `${change(from, to)}: ${times(to / from)}`;
const linear = (from: number, to: number): string[] => [
  growth(from, to),
  `≤ ${LINEAR}×`,
  met(to <= LINEAR * from),
];

const rollOf = (window: number, days: number): number => probe("roll", { window, days }).seconds;
const baseRoll = once<void, number>(() => rollOf(1000, 2000));

const reads = once<void, { seconds: number; peak: number; bytes: number }[]>(() =>
  inTemporaryFolder((folder) => {
    const files = [1000, 10_000].map((days) => ({ days, path: join(folder, `${days}.csv`) }));
    for (const { path, days } of files) writeMinuteFile(path, days);
    return inTurns(3, files, ({ path, days }) => {
      const run = probe("read", path);
      // The first day has no close before it, and may have no return.
      if (run.days < days - 1) throw new Error(`Only ${run.days} of ${days} days were read.`);
      return { ...run, bytes: statSync(path).size };
    });
  }),
);

/** What a page loads at first, and with the readers of every file format. */
async function bundleSize(): Promise<string[]> {
  const { metafile, outputFiles } = await build({
    entryPoints: ["dist/index.js"],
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
  const sizeOf = (files: typeof outputFiles): number =>
    files.reduce((sum, { contents }) => sum + gzipSync(contents).length, 0);
  const size = sizeOf(outputFiles.filter(({ path }) => first.has(relative(".", path))));
  return [
    `${figure(size / 1000)} kB; ${figure(sizeOf(outputFiles) / 1000)} kB with every file format`,
    "< 190 kB",
    met(size < 190_000),
  ];
}

export const scale: Section = {
  title: "Scale",
  header: ["Work", "Measured", "Target", "Met"],
  rows: [
    {
      name: "Ten times the days: `garch+evt`, 2,000 → 20,000",
      measure: () => linear(baseRoll(), rollOf(1000, 20_000)),
    },
    {
      name: "Ten times the window: `garch+evt`, 1,000 → 10,000",
      measure: () => [growth(baseRoll(), rollOf(10_000, 2000)), NONE, NONE],
    },
    {
      name: "Reading a file of 240,000 1-minute bars",
      measure() {
        const [{ bytes, seconds }] = reads();
        return [`${megabytes(bytes)} in ${duration(seconds)}`, "< 600 ms", met(seconds < 0.6)];
      },
    },
    { name: "Ten times the file: time", measure: () => linear(reads()[0].seconds, reads()[1].seconds) },
    {
      name: "Ten times the file: peak memory",
      measure: () => [
        reads()
          .map(({ peak }) => megabytes(peak))
          .join(" → "),
        "< 1,000 MB",
        met(reads()[1].peak < 1e9),
      ],
    },
    {
      name: "Memory held, before → after 10,000 `forecast` calls",
      measure() {
        const { before, after } = probe("calls", 10_000);
        return [`${megabytes(before)} → ${megabytes(after)}`, "< 1 MB more", met(after - before < 1e6)];
      },
    },
    { name: "The root entry's browser bundle, minified and gzipped", measure: bundleSize },
  ],
};
