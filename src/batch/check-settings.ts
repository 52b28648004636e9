import { given } from "../errors/given.js";
import { isUsageError, TailriskError } from "../errors/tailrisk-error.js";
import { checkReadOptions, type ReadOptions } from "../read/options.js";
import { BAR_OPTIONS, seriesFromBars } from "../series/bars/from-bars.js";
import { checkExclude } from "../series/health/history.js";
import type { Series } from "../series/series.js";
import { simulateBars } from "../simulate/bars.js";
import { prepareStudy } from "../study/prepare.js";
import type { JobSettings } from "./job.js";

export function checkSettings({ read, design: { from, to, exclude, ...design } }: JobSettings): void {
  checkExclude(exclude);
  const days = (design.window ?? 0) + (design.days ?? 0);
  checkOnSample({ ...read, ...given({ from, to }, ["from", "to"]) }, days, (series) =>
    prepareStudy(series, design),
  );
}

/**
 * Plans the work on simulated bars, so that a wrong flag is one error now, not one for every instrument. `needed`
 * is the number of days that the flags ask for.
 */
export function checkOnSample(read: ReadOptions, needed: number, plan: (series: Series) => unknown): void {
  checkReadOptions(read);
  const { from, to } = read;
  if (from !== undefined && to !== undefined && from > to)
    throw new TailriskError("BAD_OPTION", `--from ${from} is after --to ${to}. Swap them.`);
  const days = Math.min(Math.max(3000, needed + 300), 20_000);
  const bars = simulateBars({ days: Math.ceil(days), barMinutes: 130 });
  const sampling = usageErrorOf(() => seriesFromBars(bars, given(read, BAR_OPTIONS)));
  if (sampling) throw sampling;
  // An ensemble's members, and so the options that it takes, depend on whether there are realized measures.
  const withMeasures = seriesFromBars(bars);
  const error = usageErrorOf(() => plan(withMeasures));
  const closesOnly = { ...withMeasures, measures: undefined, bars: undefined };
  if (error && (error.code !== "UNKNOWN_OPTION" || usageErrorOf(() => plan(closesOnly)))) throw error;
}

function usageErrorOf(attempt: () => unknown): TailriskError | undefined {
  try {
    attempt();
  } catch (error) {
    if (!(error instanceof TailriskError)) throw error;
    if (isUsageError(error)) return error;
  }
  return undefined;
}
