import { expect } from "vitest";
import { seriesFromBars, seriesFromReturns } from "../../src/index.js";
import { drawNig, nigReturns } from "../support/nig.js";
import { seeded } from "../support/random.js";
import { barsOfReturns } from "../support/simulate.js";

const hitsOf = ({ returns, forecasts: [path] }) => returns.filter((r, t) => -r > path.valueAtRisk[t]).length;

export const expectNominal = (result, p) => {
  const days = result.returns.length;
  expect(new Set(result.forecasts[0].status)).toEqual(new Set(["ok"]));
  expect(Math.abs(hitsOf(result) - days * p)).toBeLessThan(3 * Math.sqrt(days * p * (1 - p)));
};

/** Returns from nig-dcs, and its parameters for returns in percent. */
export function ownProcess() {
  const truth = [0.05, 0.7, 0.05, 0, 0.97, 0.06, 0.5, 0.9, 0.08, -0.1, 0.8, 0.04];
  const series = seriesFromReturns({ returns: nigReturns(10_000, seeded(1), truth).map((r) => r / 100) });
  return { series, truth };
}

/** Three independent slots with one α and β: both intraday models hold, and the day's law is known. */
export function independentSlots() {
  const random = seeded(8);
  const slot = () => drawNig(random, [0, 0, 0, -0.1]) / 200;
  const series = seriesFromBars(barsOfReturns(Array.from({ length: 4000 }, () => [slot(), slot(), slot()])));
  const law = { mu: 0, delta: 3 / 200, alpha: 200, beta: 200 * Math.tanh(-0.1) };
  return { series, law };
}
