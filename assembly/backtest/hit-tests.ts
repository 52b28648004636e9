import { Doubles } from "../doubles";
import { kupiec, markovIndependence } from "./coverage";
import { DurationTests } from "./durations";

export const HIT_TEST_COUNT = 7;
/** The place of the one test that reads a model's forecasts too. */
export const DYNAMIC_QUANTILE = 3;

/** It runs every test that looks only at which days are hits. */
export class HitTests {
  private durations: DurationTests;

  constructor(
    public days: i32,
    public p: f64,
    moments: i32,
  ) {
    this.durations = new DurationTests(moments, days);
  }

  /**
   * Writes the statistics in the order that src/core/hit-tests.ts reads, but for DYNAMIC_QUANTILE. An undefined
   * one is NaN.
   */
  measure(hitDays: Doubles, hits: i32, statistics: Doubles): void {
    this.durations.measure(hitDays, hits, this.p);
    statistics[0] = this.days > 0 ? kupiec(hits, this.days, this.p) : NaN;
    statistics[1] = markovIndependence(hitDays, hits, this.days);
    statistics[2] = statistics[0] + statistics[1];
    statistics[4] = this.durations.coverage;
    statistics[5] = this.durations.independence;
    statistics[6] = this.durations.conditional;
  }
}
