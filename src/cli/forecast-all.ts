// `tailrisk forecast INPUT --all`, the daily job.
import { checkDailySettings } from "../batch/daily/check-settings.js";
import { forecastAll } from "../batch/daily/forecast-all.js";
import type { DailyJob, DailyResult, DailySettings } from "../batch/daily/job.js";
import { marketCsv, marketRows } from "../batch/daily/rows.js";
import { openInput } from "../batch/inputs.js";
import { localExecutor } from "../batch/local.js";
import { counted } from "../format/counts.js";
import { isQuote, type MarketEntry, marketNotes, marketTable } from "../present/market.js";
import { distinctWarnings, isWarned } from "../present/warnings.js";
import { print, printError, printJson, printNotes } from "./output.js";
import { withProgress } from "./progress.js";
import { failIfStrictOnInstruments, type StrictFlag } from "./strict.js";

const ERRORS_SHOWN = 5;

export const FAILED_FORECAST =
  "A forecast failed: the model finds no loss of a plausible size. Look for flat stretches or wrong prices, or try another model.";

export interface DailyFlags extends StrictFlag {
  workers?: number;
  csv?: boolean;
  json?: boolean;
}

export async function runForecastAll(
  path: string,
  settings: DailySettings,
  flags: DailyFlags,
): Promise<void> {
  checkDailySettings(settings);
  const entries = await entriesOf(path, settings, flags.workers);
  const { horizon } = settings.options;
  printNotes(marketNotes(entries));
  if (flags.json) printJson(marketRows(entries));
  else if (flags.csv) process.stdout.write(marketCsv(entries, horizon));
  else print(marketTable(entries, horizon));
  conclude(entries, flags);
}

async function entriesOf(path: string, settings: DailySettings, workers?: number): Promise<MarketEntry[]> {
  const executor = localExecutor<DailyJob, DailyResult>(workers);
  try {
    const { instruments, notes } = await openInput(path, undefined, settings.read);
    printNotes(notes);
    let done = 0;
    return await withProgress((report) =>
      forecastAll(instruments, settings, executor, () => {
        done++;
        report(done / instruments.length, `${done} of ${instruments.length}`);
      }),
    );
  } finally {
    await executor.close();
  }
}

/** Standard output may have gone to a file, so whatever went wrong is told on standard error too. */
function conclude(entries: readonly MarketEntry[], flags: DailyFlags): void {
  const errors = entries.flatMap((entry) => {
    if (!isQuote(entry)) return `${entry.instrument}: ${entry.error.message}`;
    const hasFailed = entry.forecasts.some(({ status }) => status === "failed");
    return hasFailed ? `${entry.instrument}: ${FAILED_FORECAST}` : [];
  });
  const warned = entries
    .filter(isQuote)
    .map(({ forecasts }) => ({ warnings: distinctWarnings(forecasts) }))
    .filter(isWarned);
  printNotes([
    `${counted(entries.length, "instrument")}: ${errors.length} with an error, ${warned.length} with a warning.`,
  ]);
  for (const error of errors.slice(0, ERRORS_SHOWN)) printError(error);
  if (errors.length > ERRORS_SHOWN) printError(`${errors.length - ERRORS_SHOWN} more are in the rows.`);
  failIfStrictOnInstruments(flags, warned);
  if (errors.length > 0) process.exitCode = 1;
}
