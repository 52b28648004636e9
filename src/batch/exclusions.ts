import { between, type Period } from "../series/between.js";
import type { Series } from "../series/series.js";
import { finishedDays } from "../series/slice.js";

/** A market has one list of dates to exclude, and not every instrument trades on each. */
export function ownExclusions(
  series: Series,
  { exclude, from, to }: Period & { exclude?: readonly string[] },
): { exclude?: string[]; notes: string[] } {
  if (!exclude) return { notes: [] };
  const dates = new Set(finishedDays(between(series, { from, to })).dates);
  const lacking = exclude.filter((date) => !dates.has(date));
  return {
    exclude: exclude.filter((date) => dates.has(date)),
    notes: lacking.length > 0 ? [`There is no return to exclude on ${lacking.join(", ")}.`] : [],
  };
}
