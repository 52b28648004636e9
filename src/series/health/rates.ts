// Interest rates and yields, whose log changes are not the returns of anything that can be held.
import { TailriskError } from "../../errors/tailrisk-error.js";
import type { Warning } from "../warning.js";
import { quantile } from "./sizes.js";

const REMEDY =
  "Give the price of the bond, future or fund that you hold. For the risk of the rate itself, " +
  "give its changes as returns, with the unit money (--columns return=NAME --unit money).";

const FEWEST_LEVELS = 250;

export function looksLikeRate(what: string, evidence: string): Warning {
  return {
    code: "LOOKS_LIKE_RATE",
    message: `${what} looks like an interest rate or a yield, not a price, by ${evidence}. VaR is then a share of the rate, not of a position. ${REMEDY}`,
  };
}

export function rateError(found: string): TailriskError {
  return new TailriskError(
    "BAD_VALUE",
    `${found}. The column looks like an interest rate or a yield, which has no log returns. ${REMEDY}`,
  );
}

/**
 * Whether the steps of positive levels fail to grow with the level. A price's steps are in proportion to it,
 * an elasticity of 1, less what a crash adds at low prices; so the wider the levels' spread, the less is asked.
 */
export function movesLikeRate(levels: Float64Array): boolean {
  if (levels.length < FEWEST_LEVELS) return false;
  const middles = levels.subarray(1).map((level, i) => (level + levels[i]) / 2);
  const [low, high] = [quantile(middles, 0.2), quantile(middles, 0.8)];
  const meansWhere = (isIn: (level: number) => boolean): { level: number; step: number } => {
    const rows = [...middles.keys()].filter((i) => isIn(middles[i]));
    const mean = (of: (i: number) => number): number => rows.reduce((sum, i) => sum + of(i), 0) / rows.length;
    return { level: mean((i) => middles[i]), step: mean((i) => Math.abs(levels[i + 1] - levels[i])) };
  };
  const [lowest, highest] = [meansWhere((level) => level <= low), meansWhere((level) => level >= high)];
  const spread = highest.level / lowest.level;
  const elasticity = Math.log(highest.step / lowest.step) / Math.log(spread);
  // Exchange rates move by well under 1% a day, even at their lowest.
  if (lowest.step < 0.01 * lowest.level) return false;
  return (spread > 4 && elasticity < 0.3) || (spread > 1.6 && elasticity < -0.5);
}
