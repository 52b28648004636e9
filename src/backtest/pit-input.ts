// Refuses a `pit` that is no tail probability at all.
import { daysAbove, scaled } from "../core/columns.js";
import { lossSign } from "../core/side.js";
import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Side } from "../series/series.js";
import { doublesOf, earliest } from "./days.js";

interface Forecasts {
  returns: ArrayLike<number>;
  valueAtRisk: ArrayLike<number>;
  pit?: ArrayLike<number>;
  status?: ArrayLike<string>;
  level: number;
  side?: Side;
}

/** A loss this close to its VaR may have been put on either side of it by rounding. */
export const NEAR_VAR = 1e-6;

export function clearHits(losses: Float64Array, valueAtRisk: Float64Array): number[] {
  return daysAbove(losses, valueAtRisk, 1 + NEAR_VAR);
}

/** Whether most hits have a `pit` near 1, as the distribution function of the loss gives them. */
export function isReversed({ returns, valueAtRisk, pit, status, level, side = "long" }: Forecasts): boolean {
  const nearOne = Math.max(2 * level - 1, 0.75);
  if (!pit) return false;
  let lead = 0;
  for (const row of clearHits(scaled(doublesOf(returns), lossSign(side)), doublesOf(valueAtRisk)))
    if (Number.isFinite(pit[row]) && status?.[row] !== "failed") lead += pit[row] > nearOne ? 1 : -1;
  return lead > 0;
}

/** Returns the input's `pit` with NaN for its gaps, or nothing if it has no value at all. */
export function checkPit(input: Forecasts): Float64Array | undefined {
  if (!input.pit) return undefined;
  const pit = doublesOf(input.pit, -1);
  const row = earliest(daysAbove(0, pit), daysAbove(pit, 1));
  if (row !== undefined) {
    throw new TailriskError(
      "BAD_VALUE",
      `pit has ${shown(input.pit[row])} in row ${row + 1} (index ${row}). Give probabilities from 0 to 1, not percentages.`,
    );
  }
  if (!isReversed(input)) return pit.every(Number.isNaN) ? undefined : pit;
  throw new TailriskError(
    "BAD_VALUE",
    "pit is near 1 on the hits. Here it is the chance of a loss at least as large, on either side, so give 1 − pit.",
  );
}
