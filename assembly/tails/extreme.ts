import { Doubles, doubles } from "../doubles";
import { Gpd } from "../laws/gpd";
import { Random } from "../math/random";
import { countOf } from "../math/scalar";
import { rescale } from "../math/sums";
import { Filter } from "../models/filter";
import { Outcome } from "../models/outcome";
import { EmpiricalTail } from "./empirical";
import { Tail, TailInput } from "./tail";

/** The fewest losses beyond the threshold that a GPD is fitted to. */
const FEWEST_EXCESSES = 5;

@unmanaged
class ExtremeSettings {
  tailFraction: f64;
  /** NaN unless fixed. */
  threshold: f64;
}

/** Peaks over threshold: a GPD beyond the threshold, the sample itself below it. */
export class ExtremeTail extends EmpiricalTail {
  gpd: Gpd = new Gpd();
  threshold: f64 = 0;
  excessCount: i32 = 0;
  private excesses: Doubles;
  private opposite: ExtremeTail | null = null;

  constructor(input: TailInput) {
    super(input);
    this.excesses = doubles(input.capacity);
  }

  protected readLevels(returns: Doubles, count: i32): Outcome {
    if (!this.gatherExcesses(returns, count)) return Outcome.Failed;
    const gpd = this.gpd;
    const k = this.excessCount;
    rescale(this.losses.values, k, 1, -this.threshold, this.excesses);
    gpd.fit(this.excesses, k);
    if (gpd.collapsed) return max(super.readLevels(returns, count), Outcome.Repaired);
    for (let level = 0; level < this.input.levelCount; level++) {
      const p = this.input.probabilities[level];
      if (countOf(p, count) < k) {
        const excess = gpd.excessAt((p * count) / k);
        this.valueAtRisk[level] = this.threshold + excess;
        this.shortfall[level] = this.threshold + gpd.meanBeyond(excess);
      } else {
        this.readLevel(level, count, k * (gpd.meanBeyond(0) - gpd.mean));
      }
    }
    // A short sample of a light tail often puts the shape on its lower bound. That errs on the safe side, so
    // it counts as a repair only if the excesses are tied.
    return gpd.atBound && (gpd.shape > 0 || gpd.tied) ? Outcome.Repaired : Outcome.Ok;
  }

  protected survival(loss: f64): f64 {
    if (loss <= this.threshold || this.gpd.collapsed) return super.survival(loss);
    return (f64(this.excessCount) / this.sampleSize) * this.gpd.survivalAt(loss - this.threshold);
  }

  /** Draws days from the sample. One that lies in either tail is replaced by a draw from that tail's GPD. */
  drawInnovations(filter: Filter, random: Random, out: Doubles, count: i32): Outcome {
    const input = this.input;
    if (!this.opposite)
      this.opposite = new ExtremeTail(
        new TailInput(input.capacity, -input.lossSign, input.probabilities, 0, input.settings),
      );
    const opposite = this.opposite as ExtremeTail;
    const outcome = max(this.estimate(filter), opposite.estimate(filter));
    super.drawInnovations(filter, random, out, count);
    for (let i = 0; i < count && outcome < Outcome.Failed; i++) {
      const survival = random.uniform();
      const tail = input.lossSign * out[i] > this.threshold ? this : opposite;
      if (tail.input.lossSign * out[i] <= tail.threshold || tail.gpd.collapsed) continue;
      out[i] = tail.input.lossSign * (tail.threshold + tail.gpd.excessAt(survival));
    }
    return outcome;
  }

  /** Leaves the losses beyond the threshold at the front of `losses`. */
  private gatherExcesses(returns: Doubles, count: i32): bool {
    const settings = changetype<ExtremeSettings>(this.input.settings);
    const fixed = !isNaN(settings.threshold);
    if (fixed) this.losses.gatherAbove(returns, count, this.input.lossSign, settings.threshold);
    const k = fixed ? this.losses.count : countOf(settings.tailFraction, count);
    this.excessCount = k;
    if (k < FEWEST_EXCESSES) return false;
    const deepest = this.deepestRank(count);
    this.losses.gather(returns, count, this.input.lossSign, min(max(k, deepest) + 1, count));
    if (deepest > k) this.losses.at(k);
    this.threshold = fixed ? settings.threshold : this.losses.values[k];
    return true;
  }
}

export function createExtremeTail(input: TailInput): Tail {
  return new ExtremeTail(input);
}
