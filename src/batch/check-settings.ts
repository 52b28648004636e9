import { given } from "../errors/given.js";
import { isUsageError, TailriskError } from "../errors/tailrisk-error.js";
import { checkReadOptions } from "../read/options.js";
import { BAR_OPTIONS, seriesFromBars } from "../series/bars/from-bars.js";
import { checkDate } from "../series/between.js";
import { checkExclude } from "../series/health/history.js";
import { simulateBars } from "../simulate/bars.js";
import { prepareStudy } from "../study/prepare.js";
import type { JobSettings } from "./job.js";

/** Plans a study of simulated bars, so that a wrong flag is one error now, not one for every instrument. */
export function checkSettings({ read, design: { from, to, exclude, ...design } }: JobSettings): void {
  checkReadOptions(read);
  checkExclude(exclude);
  if (from !== undefined) checkDate(from, "from");
  if (to !== undefined) checkDate(to, "to");
  if (from !== undefined && to !== undefined && from > to)
    throw new TailriskError("BAD_OPTION", `--from ${from} is after --to ${to}. Swap them.`);
  const days = Math.min(Math.max(3000, (design.window ?? 0) + (design.days ?? 0) + 300), 20_000);
  const bars = simulateBars({ days: Math.ceil(days), barMinutes: 130 });
  const sampling = usageErrorOf(() => seriesFromBars(bars, given(read, BAR_OPTIONS)));
  if (sampling) throw sampling;
  // An ensemble's members, and so the options that it takes, depend on whether there are realized measures.
  const withMeasures = seriesFromBars(bars);
  const error = usageErrorOf(() => prepareStudy(withMeasures, design));
  const closesOnly = { ...withMeasures, measures: undefined, bars: undefined };
  if (error && (error.code !== "UNKNOWN_OPTION" || usageErrorOf(() => prepareStudy(closesOnly, design))))
    throw error;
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
