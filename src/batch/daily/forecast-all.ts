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
        return { instrument: name, error: instrumentError(error) };
      } finally {
        onFinished();
      }
    },
  );
  warnOfEarlyEnds(entries.filter(isQuote));
  return entries;
}
