import { Doubles } from "../doubles";
import { Law } from "../laws/law";
import { Random } from "../math/random";
import { Filter } from "../models/filter";
import { Outcome } from "../models/outcome";
import { Tail, TailInput } from "./tail";

/** The tail of the filter's own law. */
class ParametricTail extends Tail {
  /** A law without parameters never changes, so it is read, or drawn from, only once. */
  private isSettled: bool = false;
  private law: Law | null = null;

  estimate(filter: Filter): Outcome {
    if (!this.isSettled) this.read(filter.law);
    this.isSettled = filter.law.size === 0;
    return Outcome.Ok;
  }

  /** A symmetric law gives antithetic pairs, which halves the work and makes the two sides mirror. */
  drawInnovations(filter: Filter, random: Random, out: Doubles, count: i32): Outcome {
    const law = filter.law;
    for (let i = 0; i < count && !this.isSettled; i += 2) {
      out[i] = law.draw(random);
      out[i + 1] = law.isSkewed ? law.draw(random) : -out[i];
    }
    this.isSettled = law.size === 0;
    return Outcome.Ok;
  }

  protected survival(loss: f64): f64 {
    const law = this.law as Law;
    return this.input.lossSign < 0 ? law.below(-loss) : law.above(loss);
  }

  read(law: Law): void {
    this.law = law;
    const sign = this.input.lossSign;
    for (let level = 0; level < this.input.levelCount; level++) {
      const p = this.input.probabilities[level];
      const quantile = law.quantile(sign < 0 ? p : 1 - p, sign * this.valueAtRisk[level]);
      this.valueAtRisk[level] = sign * quantile;
      // The mean is 0, so what lies above a point balances what lies below it.
      this.shortfall[level] = -law.partialMean(quantile) / p;
    }
  }
}

export function createParametricTail(input: TailInput): Tail {
  return new ParametricTail(input);
}

/** For a filter whose law changes from day to day. */
class DailyLawTail extends ParametricTail {
  estimate(_filter: Filter): Outcome {
    return Outcome.Ok;
  }

  /** NaN asks the filter's simulator to draw from each path's own law. */
  drawInnovations(_filter: Filter, _random: Random, out: Doubles, _count: i32): Outcome {
    out[0] = NaN;
    return Outcome.Ok;
  }

  moveTo(filter: Filter, day: i32): Outcome {
    this.read(filter.lawOn(day));
    return Outcome.Ok;
  }
}

export function createDailyLawTail(input: TailInput): Tail {
  return new DailyLawTail(input);
}
