// One measurement of the built package, in a process of its own: node probe.js NAME JSON
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Tailrisk from "../../src/index.js";
import type * as Report from "../../src/report/index.js";
import { fastest, timed } from "../measure.js";
import { simulatedBars } from "../simulate.js";
import { peakBytes } from "./peak.js";

const tailrisk: typeof Tailrisk = await import(pathToFileURL("dist/index.js").href);

const sp500 = (): Promise<Tailrisk.Series> =>
  tailrisk.readSeries(readFileSync("node_modules/vega-datasets/data/sp500-2000.csv"));

const simulated = (days: number): Tailrisk.Series =>
  tailrisk.seriesFromReturns({ returns: simulatedBars(days, 1).returns });

/** The heap, buffers and WebAssembly memory that are still held. */
function heldBytes(): number {
  // Buffers found dead by one collection are counted out by the next.
  for (let i = 0; i < 2; i++) globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const PROBES = {
  async study(options: Tailrisk.StudyOptions): Promise<{ seconds: number; digest: string }> {
    const series = await sp500();
    const began = performance.now();
    const result = await tailrisk.study(series, options);
    const seconds = (performance.now() - began) / 1000;
    return { seconds, digest: createHash("sha256").update(JSON.stringify(result)).digest("hex") };
  },

  /** Seconds for the default study on one thread, and then for making and writing each of its files. */
  async studyAndFiles(folder: string): Promise<Record<"study" | "csv" | "report" | "json", number>> {
    const { forecastsCsv, renderReport }: typeof Report = await import(pathToFileURL("dist/report.js").href);
    const series = await sp500();
    const began = performance.now();
    const result = await tailrisk.study(series, { workers: 1 });
    const study = (performance.now() - began) / 1000;
    const writing = (name: string, text: () => string): number =>
      timed(() => writeFileSync(join(folder, name), text()));
    return {
      study,
      csv: writing("forecasts.csv", () => forecastsCsv(result)),
      json: writing("study.json", () => JSON.stringify(result)),
      report: writing("report.html", () => renderReport(result)),
    };
  },

  roll({ window, days }: { window: number; days: number }): { seconds: number } {
    const series = simulated(window + days);
    return { seconds: fastest(5, () => tailrisk.roll(series, { model: "garch+evt", window })) };
  },

  async read(path: string): Promise<{ seconds: number; days: number; peak: number }> {
    const began = performance.now();
    const { dates } = await tailrisk.readSeries(readFileSync(path));
    return { seconds: (performance.now() - began) / 1000, days: dates.length, peak: peakBytes() };
  },

  async readFolder(folder: string): Promise<{ processorSeconds: number }> {
    for (const name of readdirSync(folder)) await tailrisk.readSeries(readFileSync(join(folder, name)));
    const { user, system } = process.cpuUsage();
    return { processorSeconds: (user + system) / 1e6 };
  },

  calls(count: number): { before: number; after: number } {
    const series = simulated(1000);
    const heldAfter = (calls: number): number => {
      for (let i = 0; i < calls; i++) tailrisk.forecast(series, { model: "garch+evt", window: 1000 });
      return heldBytes();
    };
    return { before: heldAfter(1000), after: heldAfter(count) };
  },
};

export type Probes = typeof PROBES;

const [name, input] = process.argv.slice(2);
console.log(JSON.stringify(await PROBES[name as keyof Probes](JSON.parse(input) as never)));
