// Forecasts that stand a row too early have seen the day that they are for, and so look better than they are.
import { Doubles, doubles } from "../doubles";
import { normalCdf } from "../math/normal";

const FEWEST_DAYS = 20;
/** Sizes are capped at this many times their mean, so that no crash decides alone. */
const LARGEST_SIZE: f64 = 3;
/** An honest model that is slow to raise its VaR may be this far behind, in mean sizes. */
const ALLOWANCE: f64 = 0.1;

/**
 * A day's size is its move over its VaR. An honest VaR rises after a large day, and one with look-ahead on it.
 * This tests that on the days when VaR rose, sizes are larger both than on other days and than the day before.
 */
export function lookAheadPValue(losses: Doubles, valueAtRisk: Doubles, days: i32): f64 {
  const sizes = doubles(days);
  let scale = 0.0;
  for (let day = 0; day < days; day++) {
    sizes[day] = valueAtRisk[day] > 0 ? Math.abs(losses[day]) / valueAtRisk[day] : 0;
    scale += sizes[day];
  }
  scale /= days;
  let centre = 0.0;
  for (let day = 0; day < days; day++) {
    sizes[day] = Math.min(sizes[day] / scale, LARGEST_SIZE);
    centre += sizes[day];
  }
  centre /= days;
  let variance = 0.0;
  let rises = 0.0;
  let same = 0.0;
  let before = 0.0;
  for (let day = 0; day < days; day++) {
    variance += (sizes[day] - centre) * (sizes[day] - centre);
    if (day === 0) continue;
    const rose = f64(valueAtRisk[day] > valueAtRisk[day - 1]);
    rises += rose;
    same += rose * sizes[day];
    before += rose * sizes[day - 1];
  }
  variance /= days;
  if (days < FEWEST_DAYS || rises === 0 || !(variance > 0)) return 1;
  same /= rises;
  before /= rises;
  const others = (days * centre - rises * same) / (days - rises);
  const aboveOthers = (same - others - ALLOWANCE) / Math.sqrt(variance / rises + variance / (days - rises));
  const aboveBefore = (same - before) / Math.sqrt((2 * variance) / rises);
  return normalCdf(-Math.min(aboveOthers, aboveBefore));
}
