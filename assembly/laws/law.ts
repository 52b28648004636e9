import { Doubles } from "../doubles";
import { roughNormalQuantile } from "../math/normal";
import { Random } from "../math/random";
import { Region } from "../optimize/objective";

/** The days of a window, as a variance recursion hands them to a law. */
export class Shocks {
  /** 1/√h, from a recursion that has it anyway. It spares a skewed law the roots. */
  inverseDeviations: Doubles | null = null;

  constructor(
    /** ε, the return less the day's mean. */
    public residuals: Doubles,
    /** 1/h. */
    public precisions: Doubles,
    /** Filled by the law: the derivative of each day's log density in ε. */
    public slopes: Doubles,
  ) {}
}

/** A law with mean 0 and variance 1. Its `size` parameters are searched for in coordinates of its own. */
export abstract class Law {
  constructor(
    public size: i32,
    public isSkewed: bool = false,
  ) {}

  /** Sets the bounds of its coordinates, which come after the first `offset`. */
  bound(_region: Region, _offset: i32): void {}

  start(_coordinates: Doubles): void {}

  /** Turns coordinates into the parameters that a fit reports. */
  toParameters(_coordinates: Doubles, _parameters: Doubles): void {}

  setParameters(_parameters: Doubles): void {}

  configure(_coordinates: Doubles): void {}

  abstract logDensity(z: f64): f64;

  /** P(Z ≤ z). */
  abstract below(z: f64): f64;

  /** P(Z > z), to full precision far out. A skewed law overrides this. */
  above(z: f64): f64 {
    return this.below(-z);
  }

  /** Newton's method on the log of the nearer tail, inside the bracket of Chebyshev's inequality. A good `guess` saves steps. */
  quantile(p: f64, guess: f64): f64 {
    const outward = p <= 0.5 ? -1.0 : 1.0;
    const wanted = Math.min(p, 1 - p);
    let inner = -1.0;
    let outer = 1 / Math.sqrt(wanted);
    let x = outward * guess;
    if (!(x > 0 && x < outer)) x = wanted < 0.5 ? -roughNormalQuantile(wanted) : 0;
    for (let round = 0; round < 2000; round++) {
      const tail = outward < 0 ? this.below(-x) : this.above(x);
      const step = Math.log(tail / wanted) * Math.exp(Math.log(tail) - this.logDensity(outward * x));
      if (Math.abs(tail / wanted - 1) < 1e-9) return outward * (x + step);
      if (tail > wanted) inner = x;
      else outer = x;
      if (outer - inner < 1e-15 * Math.abs(x)) break;
      x = x + step > inner && x + step < outer ? x + step : 0.5 * (inner + outer);
    }
    return outward * x;
  }

  abstract draw(random: Random): f64;

  /** E[z; z ≤ q], which is never positive. */
  abstract partialMean(q: f64): f64;

  /**
   * Σ ln f(ε/√h) over the days `from` up to `to`, an even number of them. Fills their slopes, and adds
   * `weight` times the derivatives in the law's coordinates to `gradient`.
   */
  protected abstract sumPairs(shocks: Shocks, from: i32, to: i32, weight: f64, gradient: Doubles): f64;

  /** As `sumPairs`, for any count. The last day of an odd count fills both lanes, and counts half in each. */
  logLikelihood(shocks: Shocks, count: i32, gradient: Doubles): f64 {
    gradient.fill(0, this.size);
    const even = count & ~1;
    const result = this.sumPairs(shocks, 0, even, 1, gradient);
    if (even === count) return result;
    shocks.residuals[count] = shocks.residuals[even];
    shocks.precisions[count] = shocks.precisions[even];
    const inverseDeviations = shocks.inverseDeviations;
    if (inverseDeviations) inverseDeviations[count] = inverseDeviations[even];
    return result + 0.5 * this.sumPairs(shocks, even, count + 1, 0.5, gradient);
  }
}
