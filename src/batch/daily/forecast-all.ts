import { type ErrorCode, isUsageError, TailriskError } from "../../errors/tailrisk-error.js";
import type { Executor } from "../../execute/executor.js";
import { isQuote, type MarketEntry } from "../../present/market.js";
import { instrumentError, mapInstruments } from "../each-instrument.js";
import type { Instrument } from "../inputs.js";
import { warnOfEarlyEnds } from "./data-end.js";
import type { DailyJob, DailyResult, DailySettings } from "./job.js";

/** Gives each instrument's forecasts, or its error, in the input's order. */
export async function forecastAll(
  instruments: readonly Instrument[],
  settings: DailySettings,
  executor: Executor<DailyJob, DailyResult>,
  onFinished: () => void,
): Promise<MarketEntry[]> {
  const entries = await mapInstruments(
    instruments,
    executor,
    async ({ name, load }, run): Promise<MarketEntry> => {
      try {
        return await run({ ...settings, name, ...(await load()) });
      } catch (error) {
        if (error instanceof TailriskError && error.code === "UNSUPPORTED_ENGINE") throw error;
        return { instrument: name, error: instrumentError(error) };
      } finally {
        onFinished();
      }
    },
  );
  refuseIfNoneFits(entries);
  warnOfEarlyEnds(entries.filter(isQuote));
  return entries;
}

/** A flag that fits no instrument, such as a column that none has, is bad usage that only the data could show. */
function refuseIfNoneFits(entries: readonly MarketEntry[]): void {
  const errors = entries.flatMap((entry) =>
    isQuote(entry)
      ? []
      : new TailriskError(
          entry.error.code as ErrorCode,
          `The flags fit no instrument. ${entry.instrument}: ${entry.error.message}`,
        ),
  );
  if (errors.length > 0 && errors.length === entries.length && errors.every(isUsageError)) throw errors[0];
}
