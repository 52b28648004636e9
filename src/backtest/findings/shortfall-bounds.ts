// Gross faults of ES, which its tests miss. The bootstrap needs four hits, and one huge loss swells its spread. The
// severity test counts a huge loss as little more than a large one.
import { daysAbove, scaled } from "../../core/columns.js";
import type { Sample } from "../sample.js";

/** The shares of the capital that are staked on each hit. */
const STAKES = [0.25, 0.5, 1];
/** An ES that is barely above its VaR is given this much room, as a share of itself. */
const LEAST_ROOM = 0.1;
/** ES is below VaR on no day of a real forecast. This share is put down to rounding. */
const MOST_SHARE_BELOW = 0.01;
/** A Pareto tail of shape 0.9, the heaviest that is ever fitted, has an ES of 10 VaRs. */
const IMPLAUSIBLE_RATIO = 20;
/** That tail's excesses, over their mean, have a density of at most 1/(1 − 0.9). */
const HIGHEST_DENSITY = 10;

/**
 * A p-value that holds for any law and number of hits. Where ES is right, 1 + (loss − ES)/(ES − VaR) is positive
 * on a hit, with mean 1. Betting on it is then fair, and ends at k times the capital with a chance of at most 1/k.
 */
export function understatedShortfallBound(
  { losses, valueAtRisk, hitDays }: Sample,
  shortfall: Float64Array,
): number {
  const below = daysAbove(scaled(valueAtRisk, 1 - 1e-9), shortfall).length;
  if (below > MOST_SHARE_BELOW * losses.length) return 0;
  const gains = hitDays.map((day) => {
    const room = Math.max(shortfall[day] - valueAtRisk[day], LEAST_ROOM * shortfall[day]);
    return (losses[day] - shortfall[day]) / room;
  });
  const capitals = STAKES.map((stake) => gains.reduce((capital, gain) => capital * (1 + stake * gain), 1));
  // An overflow that then meets a factor of 0 is a capital of 0.
  return Math.min(STAKES.length / capitals.reduce((sum, capital) => sum + (capital || 0), 0), 1);
}

/**
 * Only for an ES that is mostly far above its VaR, as one in another unit is: a bound on the chance that every
 * hit stays so far short of it.
 */
export function overstatedShortfallPValue(
  { losses, valueAtRisk, hitDays }: Sample,
  shortfall: Float64Array,
): number | undefined {
  const far = daysAbove(shortfall, valueAtRisk, IMPLAUSIBLE_RATIO).length;
  if (2 * far <= losses.length) return undefined;
  const shares = hitDays.map((day) => (losses[day] - valueAtRisk[day]) / (shortfall[day] - valueAtRisk[day]));
  const largest = shares.reduce((most, share) => Math.max(most, Math.abs(share)), 0);
  return shares.reduce((chance) => chance * Math.min(HIGHEST_DENSITY * largest, 1), 1);
}
