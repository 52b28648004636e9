// `tailrisk forecast INPUT --all`, the daily job.
import { setFlagsFromString } from "node:v8";
import { checkDailySettings } from "../batch/daily/check-settings.js";
import { forecastAll } from "../batch/daily/forecast-all.js";
import type { DailyJob, DailyResult, DailySettings } from "../batch/daily/job.js";
import { marketCsv, marketJson } from "../batch/daily/rows.js";
import { openInput } from "../batch/inputs.js";
import { localExecutor } from "../batch/local.js";
import { counted } from "../format/counts.js";
import { isQuote, type MarketEntry, marketNotes, marketTable } from "../present/market.js";
import { distinctWarnings, type Warned } from "../present/warnings.js";
import { print, printError, printNotes } from "./output.js";
import { withProgress } from "./progress.js";
import { failIfStrictOnInstruments, type StrictFlag } from "./strict.js";

/** A thread's space for new objects. V8 would double it over a long job, for no gain in speed. */
const YOUNG_MEGABYTES = 24;
const ERRORS_SHOWN = 5;
/** In characters. */
const WRITTEN_AT_ONCE = 2 ** 16;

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
  if (flags.json) writePieces(marketJson(entries));
  else if (flags.csv) writePieces(marketCsv(entries, horizon));
  else print(marketTable([...entries], horizon));
  conclude(entries, flags);
}

function writePieces(pieces: Iterable<string>): void {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < WRITTEN_AT_ONCE) continue;
    process.stdout.write(text);
    text = "";
  }
  process.stdout.write(text);
}

async function entriesOf(
  path: string,
  settings: DailySettings,
  workers?: number,
): Promise<Iterable<MarketEntry>> {
  optimizeHotCodeOnly();
  const executor = localExecutor<DailyJob, DailyResult[]>(workers, YOUNG_MEGABYTES);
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

/**
 * Node 20 optimizes nearly every function that runs once for a file, on each thread anew, which costs more than it
 * saves. This has it wait about four times as long. Later versions of Node lack the flag.
 */
function optimizeHotCodeOnly(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=250000");
}

/** Standard output may have gone to a file, so whatever went wrong is told on standard error too. */
function conclude(entries: Iterable<MarketEntry>, flags: DailyFlags): void {
  const errors: string[] = [];
  const warned: Warned[] = [];
  let count = 0;
  for (const entry of entries) {
    count++;
    if (!isQuote(entry)) {
      errors.push(`${entry.instrument}: ${entry.error.message}`);
      continue;
    }
    if (entry.forecasts.some(({ status }) => status === "failed"))
      errors.push(`${entry.instrument}: ${FAILED_FORECAST}`);
    const warnings = distinctWarnings(entry.forecasts);
    if (warnings.length > 0) warned.push({ warnings });
  }
  printNotes([
    `${counted(count, "instrument")}: ${errors.length} with an error, ${warned.length} with a warning.`,
  ]);
  for (const error of errors.slice(0, ERRORS_SHOWN)) printError(error);
  if (errors.length > ERRORS_SHOWN) printError(`${errors.length - ERRORS_SHOWN} more are in the rows.`);
  failIfStrictOnInstruments(flags, warned);
  if (errors.length > 0) process.exitCode = 1;
}
