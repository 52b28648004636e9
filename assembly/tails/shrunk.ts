import { Doubles } from "../doubles";
import { Gpd } from "../laws/gpd";
import { Random } from "../math/random";
import { sumOfPairMinima } from "../math/selection";
import { Filter } from "../models/filter";
import { Outcome } from "../models/outcome";
import { EmpiricalTail } from "./empirical";
import { Tail, TailInput } from "./tail";

/** What the tails of many markets have in common, for losses in units of the mean absolute return. */
const PRIOR_SHAPE: f64 = 0.1;
const PRIOR_THRESHOLD: f64 = 1.55;
const PRIOR_EXCESS_LONG: f64 = 0.8;
const PRIOR_EXCESS_SHORT: f64 = 0.7;
/** The prior shape counts as so many excesses, and the other priors as so many days. */
const SHAPE_WEIGHT: f64 = 200;
const LEVEL_WEIGHT: f64 = 50;
const MOST_SHAPE: f64 = 0.5;
/** The GPD covers the levels beyond 90%. A level of 0.9 itself gives a p a hair under 0.1. */
const MOST_PROBABILITY: f64 = 0.1 - 1e-12;

/** The pooled model's tail: a GPD on the top tenth, by probability-weighted moments that are shrunk. */
class ShrunkTail extends EmpiricalTail {
  private gpd: Gpd = new Gpd();
  private threshold: f64 = 0;
  /** The probability of a loss beyond the threshold. */
  private share: f64 = 0;

  /** The pooled filter's simulator draws its own days. */
  drawInnovations(_filter: Filter, _random: Random, _out: Doubles, _count: i32): Outcome {
    return Outcome.Ok;
  }

  protected readLevels(returns: Doubles, count: i32): Outcome {
    const k = count / 10;
    const deepest = this.deepestRank(count);
    this.losses.gather(returns, count, this.input.lossSign, max(k, deepest) + 1);
    const sampleThreshold = deepest > k ? this.losses.at(k) : this.losses.values[k];
    const sampleSum = this.losses.sumBefore(k);
    this.fit(count, k, sampleThreshold, sampleSum);
    const gpd = this.gpd;
    for (let level = 0; level < this.input.levelCount; level++) {
      const p = this.input.probabilities[level];
      if (p < MOST_PROBABILITY) {
        const excess = gpd.excessAt(p / this.share);
        this.valueAtRisk[level] = this.threshold + excess;
        this.shortfall[level] = this.threshold + gpd.meanBeyond(excess);
      } else {
        this.readLevel(level, count, k * (this.threshold + gpd.meanBeyond(0)) - sampleSum);
        this.valueAtRisk[level] = Math.min(this.valueAtRisk[level], this.threshold);
      }
    }
    return Outcome.Ok;
  }

  protected survival(loss: f64): f64 {
    return loss <= this.threshold
      ? super.survival(loss)
      : this.share * this.gpd.survivalAt(loss - this.threshold);
  }

  /** Hosking and Wallis (1987). Weighting each excess by the number above it sums the lesser of every pair. */
  private fit(n: i32, k: i32, sampleThreshold: f64, sampleSum: f64): void {
    const meanExcess = sampleSum / k - sampleThreshold;
    const weighted = sumOfPairMinima(this.losses.values, k) / (f64(k) * (k - 1)) - 0.5 * sampleThreshold;
    const spread = meanExcess - 2 * weighted;
    const sampleShape =
      meanExcess > 0 && spread > 0 ? Math.max(2 - meanExcess / spread, -MOST_SHAPE) : -MOST_SHAPE;
    const shape = Math.min((k * sampleShape + SHAPE_WEIGHT * PRIOR_SHAPE) / (k + SHAPE_WEIGHT), MOST_SHAPE);
    const omega = LEVEL_WEIGHT / (LEVEL_WEIGHT + n);
    const priorExcess = this.input.lossSign < 0 ? PRIOR_EXCESS_LONG : PRIOR_EXCESS_SHORT;
    this.threshold = (1 - omega) * sampleThreshold + omega * PRIOR_THRESHOLD;
    this.share = f64(k + 1) / (n + 1);
    this.gpd.shape = shape;
    this.gpd.scale = ((1 - omega) * meanExcess + omega * priorExcess) * (1 - shape);
  }
}

export function createShrunkTail(input: TailInput): Tail {
  return new ShrunkTail(input);
}
