import { fitFilter } from "../core/fit.js";
import { resolveModelOrFilter } from "../models/resolve.js";
import { filterSpecMaker, requestOf } from "../models/specs.js";
import type { Plan } from "../rolling/plan.js";
import { reachOf } from "../rolling/settings.js";
import { layOut } from "../series/health/layout.js";
import type { Leg } from "./book.js";

/** One day in so many of the window counts as its tail. */
const DAYS_A_TAIL_DAY = 20;

/**
 * Each leg's share of the book's losses on the worst days of the plan's window. Days are standardized by the pooled
 * model's scale, so that a stormy month does not supply them all.
 */
export function lossShares({ history, schedule }: Plan, legs: readonly Leg[]): number[] {
  const pooled = resolveModelOrFilter("pooled");
  const request = requestOf(pooled, history, { side: "long", level: schedule.levels[0] });
  const layout = layOut(history, reachOf(schedule), schedule.first);
  const { rows } = layout;
  const spec = filterSpecMaker(pooled, request)(layout, 1, schedule.date);
  const { scales, residuals } = fitFilter(spec, rows.length, pooled.filter.parameters(request).length);
  const worst = [...rows.keys()]
    .sort((a, b) => residuals[a] - residuals[b])
    .slice(0, Math.max(1, Math.floor(rows.length / DAYS_A_TAIL_DAY)));
  const sums = legs.map(({ profits }) =>
    worst.reduce((sum, day) => sum + profits[rows[day]] / scales[day], 0),
  );
  const total = sums.reduce((a, b) => a + b);
  return sums.map((sum) => sum / total);
}
