import { Doubles, doubles } from "../doubles";
import { expPair, logPair } from "../math/exp-log";
import { add, both, mul, mulAdd, total } from "../math/lanes";
import { sum } from "../math/sums";

const FEWEST_HITS = 3;
const LEAST_SHAPE: f64 = 0.001;
const MOST_SHAPE: f64 = 10;

/**
 * The test of Christoffersen and Pelletier (2004) fits a Weibull law to the spells between hits, and compares it
 * with the law of shape 1, which has no memory.
 */
export class WeibullTest {
  shape: f64 = NaN;
  /** The logs of the complete spells, and then of the censored ones at the ends. */
  private logs: Doubles;

  constructor(private days: i32) {
    this.logs = doubles(days + 1);
  }

  /** Returns the likelihood ratio statistic, or NaN with too few hits. */
  measure(hitDays: Doubles, hits: i32): f64 {
    if (hits < FEWEST_HITS) return NaN;
    const logs = this.logs;
    const complete = hits - 1;
    let count = complete;
    for (let i = 0; i < complete; i++) logs[i] = hitDays[i + 1] - hitDays[i];
    if (hitDays[0] > 0) logs[count++] = hitDays[0] + 1;
    if (hitDays[complete] < this.days - 1) logs[count++] = this.days - 1 - hitDays[complete];
    const length = sum(logs, count);
    logs[count] = 1;
    for (let i = 0; i < count; i += 2) logs.setPair(i, inline.always(logPair(logs.pair(i))));
    const meanLog = sum(logs, complete) / complete;

    // The profile likelihood is concave in the shape b, so Newton's method needs only a bracket.
    let low = LEAST_SHAPE;
    let high = Infinity;
    let gain = 0.0;
    this.shape = 1;
    for (let round = 0; round < 100; round++) {
      const b = this.shape;
      let powers = both(0);
      let firstMoment = both(0);
      let secondMoment = both(0);
      for (let i = 0; i < count; i += 2) {
        const log = logs.pair(i);
        const power = inline.always(expPair(mul(both(b), log)));
        const weighted = mul(power, log);
        powers = add(powers, power);
        firstMoment = add(firstMoment, weighted);
        secondMoment = mulAdd(weighted, log, secondMoment);
      }
      // An odd count was filled up with a spell of one day.
      const sumOfPowers = total(powers) - (count & 1);
      const mean = total(firstMoment) / sumOfPowers;
      const variance = total(secondMoment) / sumOfPowers - mean * mean;
      gain = Math.log((b * length) / sumOfPowers) + (b - 1) * meanLog;
      const step = (1 / b + meanLog - mean) / (1 / (b * b) + variance);
      if (step > 0) low = b;
      else high = b;
      this.shape = Math.min(b + step >= low && b + step <= high ? b + step : 0.5 * (low + high), MOST_SHAPE);
      if (Math.abs(this.shape - b) < 1e-6) break;
    }
    return Math.max(2 * complete * gain, 0);
  }
}
