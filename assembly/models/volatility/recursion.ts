import { Doubles, doubles } from "../../doubles";
import { Shocks } from "../../laws/law";
import { addMultiple, sum } from "../../math/sums";
import { Region } from "../../optimize/objective";
import { Residuals } from "./residuals";

/** Simulated paths on one day of a horizon. Each array has an element for each path. */
@unmanaged
export class PathDay {
  count: i32;
  /** The day's standardized returns z. */
  innovations!: Doubles;
  /** Standard normal draws, for a recursion that has errors of its own. */
  noise!: Doubles;
  /** h on the day, to be replaced by the next day's. */
  variances!: Doubles;
  /** The total returns, to which `weight` times the day's ε is to be added. */
  totals!: Doubles;
  weight: f64;
}

/**
 * A rule for the variance h of a window's residuals, in standardized units. It knows nothing of the mean or
 * the law: a point, a gradient or a list of parameters here begins at the recursion's own part.
 */
export abstract class Recursion {
  days: i32 = 0;
  /** What the returns were divided by. */
  unit: f64 = 1;
  shocks: Shocks;
  /** Whether `stepPaths` needs its noise. */
  hasNoise: bool = false;

  constructor(
    capacity: i32,
    /** The number of coordinates that are searched for. */
    public size: i32,
    /** The number of parameters that are reported. */
    public parameterCount: i32,
    public startCount: i32,
  ) {
    this.shocks = new Shocks(doubles(capacity), doubles(capacity), doubles(capacity));
  }

  /** Called for each new window, which begins on the day `start`. Returns false if the window is unusable. */
  prepare(_start: i32): bool {
    return true;
  }

  /** Sets the bounds of its coordinates, which come after the first `offset`. */
  abstract bound(region: Region, offset: i32): void;

  abstract start(index: i32, point: Doubles): void;

  /** Fills the shocks' residuals and precisions. Returns the log likelihood without the law's part. */
  abstract forward(point: Doubles, window: Residuals): f64;

  /**
   * After `forward` and the law's slopes: fills the gradient of the whole log likelihood, and completes each
   * of the shocks' slopes to the whole derivative in that day's ε, through later variances and S too.
   */
  abstract backward(point: Doubles, window: Residuals, gradient: Doubles): void;

  /**
   * As `backward`, but returns the sum of the derivatives in ε, which is all that a constant mean needs.
   * A recursion may override it to save storing them.
   */
  backwardSummed(point: Doubles, window: Residuals, gradient: Doubles): f64 {
    this.backward(point, window, gradient);
    return sum(this.shocks.slopes, this.days);
  }

  /** After `forward`: h on a day of the window, or the day after it. */
  abstract varianceOn(day: i32): f64;

  /** After `forward`: takes simulated paths a day on. */
  abstract stepPaths(point: Doubles, paths: PathDay): void;

  /** After `forward`: the parameters in the returns' own unit. */
  abstract toParameters(point: Doubles, parameters: Doubles): void;

  /** For a parameter that is solved for in closed form: its variance if the coordinates were known. */
  conditionalVariance(_parameter: i32): f64 {
    return 0;
  }

  /** For such a parameter: adds what each day would move it by, if the coordinates were known. */
  addInfluences(_parameter: i32, _influences: Doubles): void {}

  /** After `forward`: a day's part of the log likelihood beyond that of its return, less a constant. */
  furtherTermOn(_day: i32): f64 {
    return 0;
  }

  /** Adds to each slope the part that passes through S, the mean of ε², given the derivative in S. */
  protected addMeanSquareSlopes(inMeanSquare: f64): void {
    addMultiple(this.shocks.residuals, this.days, (2 * inMeanSquare) / this.days, this.shocks.slopes);
  }
}
