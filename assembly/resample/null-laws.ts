import { violationAutocorrelation } from "../backtest/du-escanciano";
import { WeibullTest } from "../backtest/weibull";
import { Doubles, doubles } from "../doubles";
import { Random } from "../math/random";
import { GeometricDraws } from "./geometric";

/**
 * Simulates the statistics whose law, under a correct model, depends only on the days and the level. It returns three
 * rows: the Weibull statistic, that of the violations' autocorrelation, and 1 where a draw wins a tie (Dufour, 2006).
 */
export function simulateNullLaws(days: i32, p: f64, simulations: i32, seed: f64): Doubles {
  const random = new Random(seed, 1);
  const gaps = new GeometricDraws(random, p);
  const weibull = new WeibullTest(days);
  const hitDays = doubles(days);
  const violations = doubles(days);
  const rows = doubles(3 * simulations);
  const observedTieBreaker = random.uniform();
  for (let round = 0; round < simulations; round++) {
    let hits = 0;
    for (let day = gaps.next() - 1; day < days; day += gaps.next()) {
      violations[hits] = random.uniform();
      hitDays[hits++] = day;
    }
    rows[round] = weibull.measure(hitDays, hits);
    rows[simulations + round] = violationAutocorrelation(hitDays, violations, hits, days, p);
    rows[2 * simulations + round] = f64(random.uniform() > observedTieBreaker);
  }
  return rows;
}
