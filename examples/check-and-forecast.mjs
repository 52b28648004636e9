// Gives tomorrow's VaR and ES for a price file, and checks how the same model did on the days before.
// Usage: node check-and-forecast.mjs FILE
import { readFileSync } from "node:fs";
import { backtest, forecast, readSeries, roll, TailriskError } from "tailrisk";

const LEVEL = 0.99;
const POSITION = 1_000_000;

const money = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 }).format;

async function checkAndForecast(file) {
  const series = await readSeries(readFileSync(file));
  for (const note of series.notes) console.error(`note: ${note}`);

  const [tomorrow] = forecast(series, { levels: [LEVEL], position: POSITION });
  if (tomorrow.status === "failed") {
    console.log(`There is no forecast for ${tomorrow.date}.`);
    process.exitCode = 1;
  } else {
    const { valueAtRisk, expectedShortfall } = tomorrow.amounts;
    console.log(`A long position of ${money(POSITION)} on ${tomorrow.date}, at ${100 * LEVEL}%:`);
    console.log(`VaR is ${money(valueAtRisk)} and ES is ${money(expectedShortfall)}.`);
  }
  for (const { message } of tomorrow.warnings) console.log(`Warning: ${message}`);

  // Each forecast of a roll is made from the days before it alone.
  const { returns, forecasts } = roll(series, { levels: [LEVEL] });
  const { days, hits, verdict } = backtest({ returns, ...forecasts[0] });
  const expected = Math.round((1 - LEVEL) * days);
  console.log(`The loss passed VaR on ${hits} of ${days} past days, against about ${expected} expected.`);
  console.log(`Verdict: ${verdict}.`);
}

const [file] = process.argv.slice(2);
if (file === undefined) {
  console.error("Usage: node check-and-forecast.mjs FILE");
  process.exit(2);
}

try {
  await checkAndForecast(file);
} catch (error) {
  // These two kinds of error explain themselves. Any other is a bug, and keeps its stack trace.
  if (!(error instanceof TailriskError || error.syscall)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
