import { checkInteger } from "../../errors/checks.js";
import { DAY_MINUTES } from "../calendar.js";
import { barsOf } from "../check.js";
import type { Series } from "../series.js";
import { cutSlots } from "./slots.js";

/**
 * A row of `slots` returns for each date, NaN where a slot has no bar. The night is in a day's first
 * return, so a row sums to the day's. `slots` fits the longest day: a window may leave some columns all NaN.
 */
export function slotReturns(series: Series, slotMinutes: number): { slots: number; returns: Float64Array } {
  checkInteger(slotMinutes, "slotMinutes", 1, DAY_MINUTES);
  const bars = barsOf(series, "Cutting days into slots");
  const cut = cutSlots(bars, () => slotMinutes, bars.previousClose);
  const slots = cut.places.reduce((most, place) => Math.max(most, place + 1), 0);
  const scale = series.unit === "percent" ? 100 : 1;
  const returns = new Float64Array(series.dates.length * slots).fill(Number.NaN);
  for (let day = 0; day < series.dates.length; day++) {
    for (let i = cut.starts[day]; i < cut.starts[day + 1]; i++) {
      returns[day * slots + cut.places[i]] = scale * cut.returns[i];
    }
  }
  return { slots, returns };
}
