// A measure that does not keep its proportion to the returns, which models learn from the whole window.
import type { Series } from "../series.js";
import type { Spread } from "./closed-days.js";

/** The last days that are compared with those before them. */
const SPANS = [3, 5, 10, 15, 22, 33, 66, 125, 250, 500];
const FEWEST_BEFORE = 60;
/** In logs of the measure's root, the least shift that matters. */
const LEAST_SHIFT = 0.2;
/** What chance adds over one day. A few returns near zero are common, and make the measure look large. */
const CHANCE_SHIFT = { larger: 3.4, smaller: 2.4 };
/** Beside its measure, one day's return counts for at most so many times the next largest. */
const MOST_ABOVE_SECOND = 2;

/** In standard errors, how much better the next or the last row's measure must fit the returns. */
const LEAST_SCORE = 3;

interface Shift {
  days: number;
  /** The measure beside the returns, over what it was before. */
  times: number;
}

/** A window's absolute returns, and one over the root of its measure. */
interface Proportions {
  sizes: Float64Array;
  weights: Float64Array;
}

/** Nothing, if the measure is ever zero. */
export function proportionsOf(
  series: Series,
  spread: Spread,
  rows: readonly number[],
): Proportions | undefined {
  const values = series.measures?.[spread] as Float64Array;
  const [sizes, weights] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (let place = 0; place < rows.length; place++) {
    if (!(values[rows[place]] > 0)) return undefined;
    sizes[place] = Math.abs(series.returns[rows[place]]);
    weights[place] = 1 / Math.sqrt(values[rows[place]]);
  }
  return { sizes, weights };
}

/** Whether the measure has lately changed its size, as it does with a new unit, source or session. */
export function shiftOf({ sizes, weights }: Proportions): Shift | undefined {
  const { length } = sizes;
  const sums = new Float64Array(length + 1);
  for (let place = 0; place < length; place++) sums[place + 1] = sums[place] + sizes[place] * weights[place];
  let found: Shift | undefined;
  let clearest = 1;
  let [seen, largest, second] = [0, 0, 0];
  for (const days of SPANS.filter((span) => span + FEWEST_BEFORE <= length)) {
    const before = length - days;
    // One move overnight, such as a split, is no change in the measure, so the largest is cut down.
    for (; seen < days; seen++) {
      const value = sizes[length - 1 - seen] * weights[length - 1 - seen];
      second = Math.max(second, Math.min(largest, value));
      largest = Math.max(largest, value);
    }
    const excess = Math.max(largest - MOST_ABOVE_SECOND * second, 0);
    const [expected, lately] = [(sums[before] / before) * days, sums[length] - sums[before]];
    const ratio = expected / Math.max(lately - excess, Math.min(lately, expected));
    const chance = CHANCE_SHIFT[ratio > 1 ? "larger" : "smaller"] * Math.sqrt(1 / days + 1 / before);
    const clarity = Math.abs(Math.log(ratio)) / (LEAST_SHIFT + chance);
    if (clarity > clearest && clarity < Infinity) [found, clearest] = [{ days, times: ratio ** 2 }, clarity];
  }
  return found;
}

/**
 * 1 if each day's measure seems to stand in the row after, and −1 if in the row before. A large return comes with
 * a large measure, so returns are smallest beside the measure of their own day.
 */
export function offsetOf({ sizes, weights }: Proportions): number | undefined {
  return [1, -1].find((offset) => {
    let [sum, squares] = [0, 0];
    for (let place = 1; place < sizes.length - 1; place++) {
      const gain = sizes[place] * (weights[place] - weights[place + offset]);
      sum += gain;
      squares += gain * gain;
    }
    return sum > LEAST_SCORE * Math.sqrt(squares);
  });
}
