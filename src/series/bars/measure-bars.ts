import { sumDays, testJumps } from "../../core/realized.js";
import { checkBoolean, checkInteger } from "../../errors/checks.js";
import { DAY_MINUTES } from "../calendar.js";
import { rangeVariances } from "../range-variances.js";
import type { Bars, Measures, Sampling } from "../series.js";
import { withFurtherMeasures } from "./further-measures.js";
import { cutSlots, type Slots } from "./slots.js";

export const DEFAULT_SAMPLING: Required<Sampling> = { interval: 5, overnight: false, kernel: false };

export function checkSampling(options: Sampling, defaults: Required<Sampling>): Required<Sampling> {
  return {
    interval: checkInteger(options.interval ?? defaults.interval, "interval (in minutes)", 1, DAY_MINUTES),
    overnight: checkBoolean(options.overnight ?? defaults.overnight, "overnight"),
    kernel: checkBoolean(options.kernel ?? defaults.kernel, "kernel"),
  };
}

/** Says so when the interval that was asked for does not fit the bars. */
export function noteInterval(asked: number | undefined, bars: Bars, notes: string[]): void {
  const bar = bars.barMinutes.at(-1);
  if (asked === undefined || bar === undefined || asked % bar === 0) return;
  const note =
    asked < bar
      ? `The bars are ${bar} minutes long, so the measures use that interval instead of ${asked}.`
      : `The interval of ${asked} minutes is no multiple of the ${bar}-minute bars, so slots differ in length.`;
  if (!notes.includes(note)) notes.push(note);
}

/** Every realized measure of each day; `range` only where there are highs and lows. */
export function measureBars(bars: Bars): Measures {
  const { interval, overnight, kernel } = bars.sampling;
  const firstPrices = overnight ? bars.previousClose : bars.open;
  const slots = cutSlots(bars, (day) => Math.max(interval, bars.barMinutes[day]), firstPrices);
  const { returns, starts } = slots;
  const sums = sumDays(returns, starts, kernel);
  const measures = {
    count: sums.rv.map((_, day) => starts[day + 1] - starts[day]),
    ...sums,
    ...(bars.high && bars.low && { range: realizedRange(bars.high, bars.low, slots) }),
    ...testJumps(returns, starts, sums.rv),
  };
  return withFurtherMeasures(measures, bars);
}

function realizedRange(high: Float64Array, low: Float64Array, { starts, ends }: Slots): Float64Array {
  const highest = new Float64Array(ends.length);
  const lowest = new Float64Array(ends.length).fill(Infinity);
  for (let slot = 0, i = 0; slot < ends.length; slot++) {
    for (; i < ends[slot]; i++) {
      if (high[i] > highest[slot]) highest[slot] = high[i];
      if (low[i] < lowest[slot]) lowest[slot] = low[i];
    }
  }
  const variances = rangeVariances(highest, lowest);
  const range = new Float64Array(starts.length - 1);
  for (let day = 0; day < range.length; day++) {
    for (let slot = starts[day]; slot < starts[day + 1]; slot++) range[day] += variances[slot];
  }
  return range;
}
