// npm run warm-against-cold -- [FILE…]: the method is in docs/validation.md.
import { readFileSync } from "node:fs";
import { forecast, type ModelName, readSeries, roll, type Series, TailriskError } from "../src/index.js";
import type { ModelOptions } from "../src/models/options.js";

type Mean = ModelOptions["mean"];

const SP500 = "node_modules/vega-datasets/data/sp500-2000.csv";
const LEVELS = [0.99];
const MOST_DAYS = 3000;

/** A cold fit is made on every `step`-th day. No step divides the 250 days of a block. */
const CASES: [model: ModelName, window: number, step: number, mean?: Mean][] = [
  ["garch+evt", 1000, 3],
  ["garch+evt", 250, 3],
  ["gjr+evt", 1000, 3],
  ["gjr+evt", 250, 3],
  ["gjr+sstd", 1000, 7],
  ["egarch+evt", 1000, 7],
  ["tgarch+evt", 1000, 7],
  ["aparch+evt", 1000, 7],
  ["egarch+evt", 1000, 7, "ar1"],
  ["tgarch+evt", 1000, 7, "ar1"],
  ["aparch+evt", 1000, 7, "ar1"],
  ["garch+evt", 1000, 7, "arma11"],
  ["aparch+evt", 1000, 7, "arma11"],
  ["cgarch+evt", 1000, 7],
  ["figarch+evt", 1000, 7],
  ["caviar-as", 1000, 7],
  ["caviar-as+evt", 1000, 7],
  ["caviar-igarch+evt", 1000, 7],
  ["nig-dcs", 1000, 29],
];

/** The relative gaps in VaR. A day on which only one of the two has a forecast counts as infinitely far off. */
function gapsOf(series: Series, name: ModelName, window: number, step: number, mean?: Mean): number[] {
  const options = { model: mean ? { name, mean } : name, window, levels: LEVELS };
  const days = Math.max(1, Math.min(MOST_DAYS, series.dates.length - window));
  const { dates, forecasts } = roll(series, { ...options, days });
  return dates.flatMap((date, day) => {
    if (day % step !== step - 1) return [];
    const warm = forecasts[0].valueAtRisk[day];
    const cold = forecast(series, { ...options, date })[0].valueAtRisk;
    if (Number.isNaN(warm) && Number.isNaN(cold)) return [];
    return Number.isNaN(warm + cold) ? Infinity : Math.abs(warm / cold - 1);
  });
}

async function printTable(files: string[]): Promise<void> {
  const markets = await Promise.all(files.map((file) => readSeries(readFileSync(file))));
  const printRow = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
  const header = ["Model", "Window", "Days compared", "Gap over 0.1%", "Gap over 1%", "Largest gap"];
  printRow(header);
  printRow(header.map(() => "---"));
  for (const [model, window, step, mean] of CASES) {
    const gaps = markets.flatMap((series) => gapsOf(series, model, window, step, mean));
    const over = (limit: number): number => gaps.filter((gap) => gap > limit).length;
    const counts = [window, gaps.length, over(0.001), over(0.01)].map((count) =>
      count.toLocaleString("en-US"),
    );
    const largest = gaps.reduce((a, b) => Math.max(a, b), 0);
    printRow([
      `\`${model}\`${mean ? `, mean \`${mean}\`` : ""}`,
      ...counts,
      `${(100 * largest).toFixed(2)}%`,
    ]);
  }
}

try {
  await printTable(process.argv.length > 2 ? process.argv.slice(2) : [SP500]);
} catch (error) {
  if (!(error instanceof TailriskError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
