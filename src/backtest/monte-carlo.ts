import { type NullLaws, simulateNullLaws } from "../core/tail-tests.js";
import type { BacktestSettings } from "./options.js";
import type { Sample } from "./sample.js";

/** Only so many simulations are kept in all, so that memory stays flat over a market of instruments. */
const MOST_KEPT = 20_000;

const known = new Map<string, NullLaws>();

/** One simulation serves every model and instrument with the same days and level. */
function nullLawsOf(days: number, p: number, { simulations, seed }: BacktestSettings): NullLaws {
  const key = `${days} ${p} ${simulations} ${seed}`;
  const found = known.get(key);
  if (found) return found;
  const kept = [...known.values()].reduce((count, { winsTies }) => count + winsTies.length, 0);
  if (kept + simulations > MOST_KEPT) known.clear();
  const laws = simulateNullLaws(days, p, simulations, seed);
  known.set(key, laws);
  return laws;
}

/** The simulations on which a test is undefined do not count. */
export function monteCarloPValue(
  test: Exclude<keyof NullLaws, "winsTies">,
  statistic: number,
  { rows, p }: Sample,
  settings: BacktestSettings,
): number {
  const laws = nullLawsOf(rows.length, p, settings);
  let [beyond, defined] = [1, 1];
  for (let round = 0; round < settings.simulations; round++) {
    const excess = laws[test][round] - statistic;
    if (!Number.isNaN(excess)) defined++;
    beyond += Math.abs(excess) <= 1e-9 * (1 + statistic) ? laws.winsTies[round] : Number(excess > 0);
  }
  return beyond / defined;
}
