// Measures that no model reads. They cost nothing until they are asked for, and JSON and copies leave them out.
import { withJson } from "../../format/json.js";
import { type Bars, FURTHER_MEASURES, type Measures } from "../series.js";
import { cutSlots, type Slots } from "./slots.js";

type Further = Record<(typeof FURTHER_MEASURES)[number], Float64Array>;

/** These make the two jump-robust sums unbiased (Andersen, Dobrev and Schaumburg, 2012). */
const OF_MEDIANS = Math.PI / (6 - 4 * Math.sqrt(3) + Math.PI);
const OF_MINIMA = Math.PI / (Math.PI - 2);

/** Lets the measures give the further ones of these bars. */
export function withFurtherMeasures(measures: Measures, bars: Bars): Measures {
  let further: Further | undefined;
  for (const name of FURTHER_MEASURES) {
    if (name in measures) continue;
    const get = (): Float64Array => {
      further ??= withJson(measureFurther(bars));
      return further[name];
    };
    Object.defineProperty(measures, name, { get, configurable: true });
  }
  return measures;
}

function measureFurther(bars: Bars): Further {
  const { interval, overnight } = bars.sampling;
  const { barMinutes } = bars;
  const minutesOn = (day: number): number => Math.max(interval, barMinutes[day]);
  const gridsOn = (day: number): number => Math.floor(minutesOn(day) / barMinutes[day]);
  const cut = (shift: number): Slots =>
    cutSlots(bars, minutesOn, overnight ? bars.previousClose : bars.open, shift);
  const returnsOn = ({ returns, starts }: Slots, day: number): Float64Array =>
    returns.subarray(starts[day], starts[day + 1]);
  const daily = (measure: (day: number) => number): Float64Array =>
    Float64Array.from(barMinutes, (_, day) => measure(day));

  // Each grid starts one bar later than the one before (Zhang, Mykland and Aït-Sahalia, 2005).
  const subsampledRv = daily(() => 0);
  const mostGrids = daily(gridsOn).reduce((a, b) => Math.max(a, b), 0);
  for (let shift = 0; shift < mostGrids; shift++) {
    const grid = cut(shift);
    for (const day of barMinutes.keys())
      if (shift < gridsOn(day)) subsampledRv[day] += sumOfPowers(returnsOn(grid, day), 2) / gridsOn(day);
  }
  const slots = cut(0);
  return {
    medRv: daily((day) => neighbourVariance(returnsOn(slots, day), 3, OF_MEDIANS)),
    minRv: daily((day) => neighbourVariance(returnsOn(slots, day), 2, OF_MINIMA)),
    skewness: daily((day) => standardMoment(returnsOn(slots, day), 3)),
    kurtosis: daily((day) => standardMoment(returnsOn(slots, day), 4)),
    subsampledRv,
  };
}

/** Products give the same bits in every engine, which `**` need not. */
function sumOfPowers(returns: Float64Array, power: 2 | 3 | 4): number {
  return returns.reduce((sum, r) => sum + r * r * (power > 2 ? r : 1) * (power > 3 ? r : 1), 0);
}

/** Sums the squares of the second largest size in each run of two or three returns. */
function neighbourVariance(returns: Float64Array, run: 2 | 3, factor: number): number {
  const runs = returns.length - run + 1;
  if (runs < 1) return sumOfPowers(returns, 2);
  const sizes = returns.map(Math.abs);
  const picked = sizes.subarray(0, runs).map((a, i) => {
    const [b, c] = [sizes[i + 1], run === 3 ? sizes[i + 2] : 0];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  });
  return (factor * returns.length * sumOfPowers(picked, 2)) / runs;
}

/** Realized skewness or kurtosis (Amaya, Christoffersen, Jacobs and Vasquez, 2015); 0 on a day without a move. */
function standardMoment(returns: Float64Array, power: 3 | 4): number {
  const variance = sumOfPowers(returns, 2) / returns.length;
  if (!(variance > 0)) return 0;
  return (
    sumOfPowers(returns, power) / returns.length / variance / (power === 3 ? Math.sqrt(variance) : variance)
  );
}
