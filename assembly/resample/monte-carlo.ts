import { DynamicQuantileTest } from "../backtest/dynamic-quantile";
import { DYNAMIC_QUANTILE, HIT_TEST_COUNT, HitTests } from "../backtest/hit-tests";
import { Doubles, doubles } from "../doubles";
import { Random } from "../math/random";
import { GeometricDraws } from "./geometric";

/** One model's hits. Such models are linked, to be held against the same simulations. */
export class TestedModel {
  /** Its statistics, their Monte Carlo p-values, and the rank of the dynamic quantile regression. */
  results: Doubles = doubles(2 * HIT_TEST_COUNT + 1);
  private beyond: Doubles = doubles(HIT_TEST_COUNT);
  private defined: Doubles = doubles(HIT_TEST_COUNT);

  constructor(
    tests: HitTests,
    public dynamicQuantile: DynamicQuantileTest,
    hitDays: Doubles,
    hits: i32,
    public next: TestedModel | null,
  ) {
    tests.measure(hitDays, hits, this.results);
    this.results[DYNAMIC_QUANTILE] = dynamicQuantile.measure(hitDays, hits, tests.p);
    this.results[2 * HIT_TEST_COUNT] = dynamicQuantile.rank;
  }

  /** Takes in one simulation. Each test counts only those on which it is defined, as it was on the data. */
  count(simulated: Doubles, winsTies: bool): void {
    for (let i = 0; i < HIT_TEST_COUNT; i++) {
      const observed = this.results[i];
      const tied = Math.abs(simulated[i] - observed) <= 1e-9 * (1 + observed);
      this.defined[i] += f64(!isNaN(simulated[i]));
      this.beyond[i] += f64(select(winsTies, simulated[i] > observed, tied));
      this.results[HIT_TEST_COUNT + i] = (1 + this.beyond[i]) / (1 + this.defined[i]);
    }
  }
}

/** Simulates the models' p-values under independent hits, with ties broken at random (Dufour, 2006). */
export function simulateHitTests(tests: HitTests, models: TestedModel, simulations: i32, seed: f64): void {
  const random = new Random(seed);
  const gaps = new GeometricDraws(random, tests.p);
  const hitDays = doubles(tests.days);
  const simulated = doubles(HIT_TEST_COUNT);
  const observedTieBreaker = random.uniform();
  for (let round = 0; round < simulations; round++) {
    let hits = 0;
    for (let day = gaps.next() - 1; day < tests.days; day += gaps.next()) hitDays[hits++] = day;
    tests.measure(hitDays, hits, simulated);
    const winsTies = random.uniform() > observedTieBreaker;
    for (let model: TestedModel | null = models; model !== null; model = model.next) {
      simulated[DYNAMIC_QUANTILE] = model.dynamicQuantile.measure(hitDays, hits, tests.p);
      model.count(simulated, winsTies);
    }
  }
}
