import { Doubles } from "../doubles";
import { kupiec, markovIndependence } from "./coverage";
import { DurationTests } from "./durations";
import { DynamicQuantileTest } from "./dynamic-quantile";

export const HIT_TEST_COUNT = 7;

/** It runs every test that looks only at which days are hits. */
export class HitTests {
  dynamicQuantile: DynamicQuantileTest;
  private durations: DurationTests;

  constructor(
    losses: Doubles,
    valueAtRisk: Doubles,
    public days: i32,
    public p: f64,
    moments: i32,
  ) {
    this.dynamicQuantile = new DynamicQuantileTest(losses, valueAtRisk, days);
    this.durations = new DurationTests(moments, days);
  }

  /** Writes the statistics in the order that src/core/hit-tests.ts reads. An undefined one is NaN. */
  measure(hitDays: Doubles, hits: i32, statistics: Doubles): void {
    this.durations.measure(hitDays, hits, this.p);
    statistics[0] = this.days > 0 ? kupiec(hits, this.days, this.p) : NaN;
    statistics[1] = markovIndependence(hitDays, hits, this.days);
    statistics[2] = statistics[0] + statistics[1];
    statistics[3] = this.dynamicQuantile.measure(hitDays, hits, this.p);
    statistics[4] = this.durations.coverage;
    statistics[5] = this.durations.independence;
    statistics[6] = this.durations.conditional;
  }
}
