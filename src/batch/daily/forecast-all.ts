import { deserialize, serialize } from "node:v8";
import { type ErrorCode, isUsageError, TailriskError } from "../../errors/tailrisk-error.js";
import { type Executor, forEachLimited } from "../../execute/executor.js";
import { DiskShelf } from "../../files/disk-shelf.js";
import { isQuote, type MarketEntry } from "../../present/market.js";
import type { Instrument } from "../inputs.js";
import { type Latest, warnOfEarlyEnd } from "./data-end.js";
import { type DailyJob, type DailyResult, type DailySettings, failedEntry, type Source } from "./job.js";

/** A message to a thread costs a tenth of a small file's work, so one carries up to this many files. */
const MOST_FILES = 16;
/** Each thread gets at least so many messages, so that none is left working alone for long. */
const FEWEST_TURNS = 30;

/**
 * Gives each instrument's forecasts, or its error, in the input's order. They wait on a shelf, since the warning of
 * stale data needs every instrument's last date, and they can be walked more than once.
 */
export async function forecastAll(
  instruments: readonly Instrument[],
  settings: DailySettings,
  executor: Executor<DailyJob, DailyResult[]>,
  onFinished: () => void,
): Promise<Iterable<MarketEntry>> {
  const shelf = new DiskShelf();
  const latest: Latest & { index: number } = { instrument: "", last: "", index: 0 };
  const areFiles = instruments.every(({ file }) => file);
  const step = areFiles
    ? Math.min(Math.ceil(instruments.length / (FEWEST_TURNS * executor.slots)), MOST_FILES)
    : 1;
  const starts = [...instruments.keys()].filter((index) => index % step === 0);
  const places = new Uint32Array(starts.length);

  await forEachLimited(starts, executor.slots, async (start) => {
    const results = await resultsOf(instruments.slice(start, start + step), settings, executor);
    places[start / step] = shelf.put(serialize(results));
    for (const [offset, result] of results.entries()) {
      const [index, last] = [start + offset, result.end?.last ?? ""];
      // Of equals the first counts, whichever thread ends first.
      if (last > latest.last || (last === latest.last && index < latest.index))
        Object.assign(latest, { instrument: result.instrument, last, index });
      onFinished();
    }
  });

  const entries = {
    *[Symbol.iterator](): Iterator<MarketEntry> {
      for (const place of places) {
        for (const entry of deserialize(shelf.take(place)) as DailyResult[]) {
          if (isQuote(entry) && entry.end) warnOfEarlyEnd(entry, entry.end, latest);
          yield entry;
        }
      }
    },
  };
  refuseIfNoneFits(entries);
  return entries;
}

/** Where a thread stops, its instruments are tried one by one, so that only the cause gets an error. */
async function resultsOf(
  instruments: readonly Instrument[],
  settings: DailySettings,
  executor: Executor<DailyJob, DailyResult[]>,
): Promise<DailyResult[]> {
  const sourceOf = async ({ name, file, load }: Instrument): Promise<Source> =>
    file ? { name, file, read: settings.read } : { name, ...(await load()) };
  try {
    return await executor.run({ sources: await Promise.all(instruments.map(sourceOf)), ...settings });
  } catch (error) {
    if (instruments.length === 1) return [failedEntry(instruments[0].name, error)];
    const results: DailyResult[] = [];
    for (const instrument of instruments)
      results.push(...(await resultsOf([instrument], settings, executor)));
    return results;
  }
}

/** A flag that fits no instrument, such as a column that none has, is bad usage that only the data could show. */
function refuseIfNoneFits(entries: Iterable<MarketEntry>): void {
  let first: TailriskError | undefined;
  for (const entry of entries) {
    if (isQuote(entry)) return;
    const message = `The flags fit no instrument. ${entry.instrument}: ${entry.error.message}`;
    const error = new TailriskError(entry.error.code as ErrorCode, message);
    if (!isUsageError(error)) return;
    first ??= error;
  }
  if (first) throw first;
}
