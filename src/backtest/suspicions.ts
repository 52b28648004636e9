import { mean } from "../core/columns.js";
import { shown } from "../errors/checks.js";
import { levelLabel, significant } from "../format/numbers.js";
import { type BacktestInput, samplesOf } from "./sample.js";
import { binomialTails } from "./var-tests.js";

const USUAL_LEVELS = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999];

/** Signs that forecasts made elsewhere are not what they were said to be: another unit, level or column. */
export function suspicionsOf(name: string, input: BacktestInput): string[] {
  const [{ losses, valueAtRisk, shortfall, hitDays, level }] = samplesOf(input);
  const [days, hits] = [losses.length, hitDays.length];
  // A VaR is some 1.5 to 6 mean moves, so a factor of 100 stands well clear.
  const moves = mean(valueAtRisk) / mean(losses.map(Math.abs));
  if (days >= 10 && Number.isFinite(moves) && (moves > 30 || moves < 0.2)) {
    return [
      `The VaR of ${shown(name)} is ${significant(moves, 2)} times the mean size of the returns, where about 3 is usual. Are both in one unit (fractions, percent or money)?`,
    ];
  }
  const suspicions: string[] = [];
  const chance = (of: number): number => Math.min(...binomialTails(hits, days, 1 - of));
  const likeliest = USUAL_LEVELS.reduce((best, other) => (chance(other) > chance(best) ? other : best));
  if (chance(level) < 0.001 && chance(likeliest) > 0.01) {
    suspicions.push(
      `${shown(name)} has ${hits} hits in ${days} days, which suits a level of ${levelLabel(likeliest)} and not ${levelLabel(level)}. If it was made for that, give --level ${likeliest}.`,
    );
  }
  const below = shortfall?.filter((value, day) => value < valueAtRisk[day]).length ?? 0;
  if (below > 0) {
    suspicions.push(
      `The ES of ${shown(name)} is below its VaR on ${below} of ${days} days, which cannot be at one level. Are the columns swapped, or for different levels?`,
    );
  }
  if (shortfall && mean(shortfall) > 20 * mean(valueAtRisk)) {
    suspicions.push(`The ES of ${shown(name)} is over 20 times its VaR. Are both in one unit?`);
  }
  return suspicions;
}
