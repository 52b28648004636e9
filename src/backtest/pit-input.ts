// Refuses a `pit` that is no tail probability at all.
import { lossSign } from "../core/side.js";
import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Side } from "../series/series.js";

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

export const isClearHit = (loss: number, valueAtRisk: number): boolean => loss > valueAtRisk * (1 + NEAR_VAR);

/** Whether most hits have a `pit` near 1, as the distribution function of the loss gives them. */
export function isReversed({ returns, valueAtRisk, pit, status, level, side = "long" }: Forecasts): boolean {
  const nearOne = Math.max(2 * level - 1, 0.75);
  const sign = lossSign(side);
  let lead = 0;
  for (let row = 0; pit && row < returns.length; row++) {
    const counts = Number.isFinite(pit[row]) && status?.[row] !== "failed";
    if (counts && isClearHit(sign * returns[row], valueAtRisk[row])) lead += pit[row] > nearOne ? 1 : -1;
  }
  return lead > 0;
}

/** Returns the input's `pit` with NaN for its gaps, or nothing if it has no value at all. */
export function checkPit(input: Forecasts): Float64Array | undefined {
  if (!input.pit) return undefined;
  const pit = new Float64Array(input.pit.length);
  for (let row = 0; row < pit.length; row++) {
    const value = input.pit[row] ?? NaN;
    if (typeof value !== "number" || value < 0 || value > 1) {
      throw new TailriskError(
        "BAD_VALUE",
        `pit has ${shown(value)} in row ${row + 1} (index ${row}). Give probabilities from 0 to 1, not percentages.`,
      );
    }
    pit[row] = value;
  }
  if (!isReversed(input)) return pit.every(Number.isNaN) ? undefined : pit;
  throw new TailriskError(
    "BAD_VALUE",
    "pit is near 1 on the hits. Here it is the chance of a loss at least as large, on either side, so give 1 − pit.",
  );
}
