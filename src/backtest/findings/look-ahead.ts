// Forecasts that stand a row too early have seen the day that they are for, and so look better than they are.
import { kernel } from "../../core/instance.js";
import type { Sample } from "../sample.js";
import { mean } from "../tests.js";

const FEWEST_DAYS = 20;
/** Sizes are capped at this many times their mean, so that no crash decides alone. */
const LARGEST_SIZE = 3;
/** An honest model that is slow to raise its VaR may be this far behind, in mean sizes. */
const ALLOWANCE = 0.1;

/**
 * A day's size is its move over its VaR. An honest VaR rises after a large day, and one with look-ahead on it.
 * This tests that on the days when VaR rose, sizes are larger both than on other days and than the day before.
 */
export function lookAheadPValue({ losses, valueAtRisk }: Sample): number {
  const days = losses.length;
  const rises: number[] = [];
  for (let day = 1; day < days; day++) if (valueAtRisk[day] > valueAtRisk[day - 1]) rises.push(day);
  if (days < FEWEST_DAYS || rises.length === 0) return 1;
  const ratios = losses.map((loss, day) => (valueAtRisk[day] > 0 ? Math.abs(loss) / valueAtRisk[day] : 0));
  const scale = mean(ratios);
  const sizes = ratios.map((ratio) => Math.min(ratio / scale, LARGEST_SIZE));
  const centre = mean(sizes);
  const variance = mean(sizes.map((size) => (size - centre) * (size - centre)));
  if (!(variance > 0)) return 1;
  const [same, before] = [0, 1].map((lag) => mean(Float64Array.from(rises, (day) => sizes[day - lag])));
  const others = (days * centre - rises.length * same) / (days - rises.length);
  const aboveOthers =
    (same - others - ALLOWANCE) / Math.sqrt(variance / rises.length + variance / (days - rises.length));
  const aboveBefore = (same - before) / Math.sqrt((2 * variance) / rises.length);
  return kernel().normalCdf(-Math.min(aboveOthers, aboveBefore));
}
