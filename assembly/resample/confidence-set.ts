import { Doubles, doubles } from "../doubles";
import { both, mul } from "../math/lanes";
import { addMultiple, dot, rescale, sum } from "../math/sums";
import { resampledMeanErrors } from "./stationary-bootstrap";

/**
 * This is the model confidence set of Hansen, Lunde and Nason (2011). No two models may have equal losses.
 */
export class ConfidenceSet {
  pValues: Doubles;
  private means: Doubles;
  private errors: Doubles;
  /** The eliminated models come first, in order, and the rest follow. */
  private order: StaticArray<i32>;
  /** These hold the statistic of each resample, and the latest difference between two rows of errors. */
  private simulated: Doubles;
  private difference: Doubles;

  constructor(
    losses: Doubles,
    private count: i32,
    days: i32,
    private resamples: i32,
    seed: f64,
  ) {
    this.pValues = doubles(count);
    this.means = doubles(count);
    this.errors = resampledMeanErrors(losses, count, days, resamples, seed);
    this.order = new StaticArray<i32>(count);
    this.simulated = doubles(resamples);
    this.difference = doubles(resamples);
    for (let i = 0; i < count; i++) {
      this.means[i] = sum(losses.from(i * days), days) / days;
      this.order[i] = i;
    }
  }

  /** The order of elimination needs no resamples, so their maxima are built up from the last model back. */
  useRange(): void {
    const count = this.count;
    const precisions = doubles(count * count);
    const observed = doubles(count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < i; j++)
        precisions[i * count + j] = precisions[j * count + i] = this.subtract(i, this.errorsOf(j));
    }
    for (let step = 0; step + 1 < count; step++) {
      let worst = step;
      for (let a = step; a < count; a++) {
        for (let b = step; b < count; b++) {
          const i = this.order[a];
          const j = this.order[b];
          const t = (this.means[i] - this.means[j]) * precisions[i * count + j];
          if (t <= observed[step]) continue;
          observed[step] = t;
          worst = a;
        }
      }
      this.eliminate(step, worst);
    }
    for (let step = count - 2; step >= 0; step--) {
      const i = this.order[step];
      for (let later = step + 1; later < count; later++) {
        this.raiseSimulated(this.subtract(i, this.errorsOf(this.order[later])), true);
      }
      this.pValues[i] = this.shareReaching(observed[step]);
    }
    this.makeMonotone();
  }

  /** The max statistic compares each model with the average of those that are left. */
  useMax(): void {
    const averageError = doubles(this.resamples);
    for (let step = 0; step + 1 < this.count; step++) {
      const share = 1.0 / (this.count - step);
      let averageMean = 0.0;
      averageError.fill(0, this.resamples);
      for (let a = step; a < this.count; a++) {
        addMultiple(this.errorsOf(this.order[a]), this.resamples, share, averageError);
        averageMean += share * this.means[this.order[a]];
      }
      let observed = -Infinity;
      let worst = step;
      this.simulated.fill(0, this.resamples);
      for (let a = step; a < this.count; a++) {
        const precision = this.subtract(this.order[a], averageError);
        const t = (this.means[this.order[a]] - averageMean) * precision;
        this.raiseSimulated(precision, false);
        if (t <= observed) continue;
        observed = t;
        worst = a;
      }
      this.eliminate(step, worst);
      this.pValues[this.order[step]] = this.shareReaching(observed);
    }
    this.makeMonotone();
  }

  private errorsOf(model: i32): Doubles {
    return this.errors.from(model * this.resamples);
  }

  /** Fills `difference`, and returns one over its standard deviation, kept finite. */
  private subtract(model: i32, other: Doubles): f64 {
    rescale(this.errorsOf(model), this.resamples, 1, 0, this.difference);
    addMultiple(other, this.resamples, -1, this.difference);
    return (
      1 / Math.sqrt(Math.max(dot(this.difference, this.difference, this.resamples) / this.resamples, 1e-280))
    );
  }

  private raiseSimulated(precision: f64, twoSided: bool): void {
    const factor = both(precision);
    for (let b = 0; b < this.resamples; b += 2) {
      const t = mul(this.difference.pair(b), factor);
      this.simulated.setPair(b, f64x2.pmax(this.simulated.pair(b), twoSided ? f64x2.abs(t) : t));
    }
  }

  private shareReaching(observed: f64): f64 {
    let reaching = 0;
    for (let b = 0; b < this.resamples; b++) reaching += i32(this.simulated[b] >= observed);
    return f64(reaching) / this.resamples;
  }

  private eliminate(step: i32, place: i32): void {
    const model = this.order[place];
    this.order[place] = this.order[step];
    this.order[step] = model;
  }

  private makeMonotone(): void {
    this.pValues[this.order[this.count - 1]] = 1;
    for (let step = 1; step < this.count; step++) {
      const model = this.order[step];
      this.pValues[model] = Math.max(this.pValues[model], this.pValues[this.order[step - 1]]);
    }
  }
}
