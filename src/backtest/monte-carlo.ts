import { type NullLaws, simulateNullLaws } from "../core/tail-tests.js";
import type { BacktestSettings } from "./options.js";
import type { Sample } from "./sample.js";

/** Gives the Monte Carlo p-value of a test's statistic on a sample. */
export type MonteCarlo = (
  test: Exclude<keyof NullLaws, "winsTies">,
  statistic: number,
  sample: Sample,
) => number;

/** Samples of the same length and level share their simulations. Those on which a test is undefined do not count. */
export function sharedMonteCarlo({ simulations, seed }: BacktestSettings): MonteCarlo {
  const known = new Map<string, NullLaws>();
  return (test, statistic, { rows, p }) => {
    const key = `${rows.length} ${p}`;
    const laws = known.get(key) ?? simulateNullLaws(rows.length, p, simulations, seed);
    known.set(key, laws);
    let [beyond, defined] = [1, 1];
    for (let round = 0; round < simulations; round++) {
      const excess = laws[test][round] - statistic;
      if (!Number.isNaN(excess)) defined++;
      beyond += Math.abs(excess) <= 1e-9 * (1 + statistic) ? laws.winsTies[round] : Number(excess > 0);
    }
    return beyond / defined;
  };
}
