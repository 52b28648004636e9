import { HIT_TEST_COUNT, HitTests } from "../backtest/hit-tests";
import { Doubles, doubles } from "../doubles";
import { Random } from "../math/random";
import { GeometricDraws } from "./geometric";

/**
 * Simulates p-values under independent hits, with ties broken at random (Dufour, 2006). Each test counts only
 * the simulations on which it is defined, as it was on the data.
 */
export function monteCarloPValues(
  tests: HitTests,
  observed: Doubles,
  simulations: i32,
  random: Random,
  pValues: Doubles,
): void {
  const gaps = new GeometricDraws(random, tests.p);
  const hitDays = doubles(tests.days);
  const simulated = doubles(HIT_TEST_COUNT);
  const defined = doubles(HIT_TEST_COUNT);
  const observedTieBreaker = random.uniform();
  pValues.fill(0, HIT_TEST_COUNT);
  for (let round = 0; round < simulations; round++) {
    let hits = 0;
    for (let day = gaps.next() - 1; day < tests.days; day += gaps.next()) hitDays[hits++] = day;
    tests.measure(hitDays, hits, simulated);
    const winsTies = random.uniform() > observedTieBreaker;
    for (let i = 0; i < HIT_TEST_COUNT; i++) {
      const tied = Math.abs(simulated[i] - observed[i]) <= 1e-9 * (1 + observed[i]);
      defined[i] += f64(!isNaN(simulated[i]));
      pValues[i] += f64(tied ? winsTies : simulated[i] > observed[i]);
    }
  }
  for (let i = 0; i < HIT_TEST_COUNT; i++) pValues[i] = (1 + pValues[i]) / (1 + defined[i]);
}
