import { Doubles, doubles } from "../doubles";
import { Random } from "../math/random";
import { countOf } from "../math/scalar";
import { LargestValues, midRank } from "../math/selection";
import { Filter } from "../models/filter";
import { Outcome } from "../models/outcome";
import { Tail, TailInput } from "./tail";

/** Filtered historical simulation: the sample's own quantile and tail mean. */
export class EmpiricalTail extends Tail {
  protected losses: LargestValues;
  protected sampleSize: i32 = 0;
  /** The returns that were last read. They are borrowed, unless `keepSample` has copied them. */
  private sample: Doubles = doubles(0);
  private ownSample: Doubles | null = null;

  constructor(input: TailInput) {
    super(input);
    this.losses = new LargestValues(input.capacity);
  }

  estimate(filter: Filter): Outcome {
    return this.read(filter.residuals, filter.residualCount);
  }

  drawInnovations(filter: Filter, random: Random, out: Doubles, count: i32): Outcome {
    const residuals = filter.residuals;
    const size = filter.residualCount;
    for (let i = 0; i < count; i++) out[i] = residuals[random.below(size)];
    return Outcome.Ok;
  }

  /** The filter is about to overwrite its residuals, which the VaR in hand was read from. */
  keepSample(filter: Filter): void {
    if (this.sample !== filter.residuals) return;
    if (!this.ownSample) this.ownSample = doubles(this.input.capacity);
    const copy = this.ownSample as Doubles;
    memory.copy(changetype<usize>(copy), changetype<usize>(this.sample), this.sampleSize * sizeof<f64>());
    this.sample = copy;
  }

  /** Sets VaR and ES from a sample of returns. */
  read(returns: Doubles, count: i32): Outcome {
    this.sample = returns;
    this.sampleSize = count;
    return this.readLevels(returns, count);
  }

  /** The loss's mid-rank among the sample and itself, as a share of their number. */
  protected survival(loss: f64): f64 {
    const size = this.sampleSize;
    const sign = this.input.lossSign;
    const lower = midRank(this.sample, size, sign * loss);
    return ((sign < 0 ? lower : size - lower) + 0.5) / (size + 1);
  }

  protected readLevels(returns: Doubles, count: i32): Outcome {
    this.losses.gather(returns, count, this.input.lossSign, this.deepestRank(count) + 1);
    for (let level = 0; level < this.input.levelCount; level++) {
      if (countOf(this.input.probabilities[level], count) === 0) return Outcome.Failed;
      this.readLevel(level, count, 0);
    }
    return Outcome.Ok;
  }

  protected deepestRank(count: i32): i32 {
    let deepest = 0;
    for (let level = 0; level < this.input.levelCount; level++) {
      deepest = max(deepest, countOf(this.input.probabilities[level], count));
    }
    return deepest;
  }

  /** `adjustment` is added to the sum of the losses beyond VaR. */
  protected readLevel(level: i32, count: i32, adjustment: f64): void {
    const expected = this.input.probabilities[level] * count;
    const beyond = countOf(this.input.probabilities[level], count);
    const quantile = this.losses.at(beyond);
    const excess = this.losses.sumBefore(beyond) + adjustment - beyond * quantile;
    this.valueAtRisk[level] = quantile;
    this.shortfall[level] = quantile + Math.max(excess, 0) / expected;
  }
}

export function createEmpiricalTail(input: TailInput): Tail {
  return new EmpiricalTail(input);
}
