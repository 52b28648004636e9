import { Doubles, doubles } from "../../doubles";
import { Region } from "../../optimize/objective";
import { Recursion } from "./recursion";
import { Residuals } from "./residuals";

/** A rule for each day's mean m, which serves every recursion. Its `size` coordinates come first in a point. */
export abstract class Mean {
  /** The window in standardized units, with its mean and variance. */
  returns: Doubles;
  windowMean: f64 = 0;
  windowVariance: f64 = 1;
  /** `vary` can make this many further starting points. */
  variationCount: i32 = 0;

  constructor(
    capacity: i32,
    public size: i32,
  ) {
    this.returns = doubles(capacity);
  }

  abstract bound(region: Region): void;

  abstract start(point: Doubles): void;

  /** Moves its coordinates of the best point so far to variation number `index`. */
  vary(_index: i32, _point: Doubles): void {}

  /** Turns the window's `days` returns into residuals. */
  abstract forward(point: Doubles, days: i32): Residuals;

  /**
   * Fills the mean's part of the gradient, and has the recursion fill its own, which follows. A mean that
   * varies calls `recursion.backward`, and carries each day's derivative in ε back to its coordinates.
   */
  abstract backward(point: Doubles, recursion: Recursion, gradient: Doubles): void;

  /** After `forward`: m on a day of the window, or the day after it. */
  abstract on(point: Doubles, day: i32): f64;

  /** After `forward`: the expected total of the returns of the next `days` days. */
  abstract expectedTotal(point: Doubles, days: i32): f64;

  /** What a unit of ε adds to a total that goes on for `daysAfter` more days, through their means too. */
  abstract residualWeight(point: Doubles, daysAfter: i32): f64;

  /** One parameter for each coordinate, for returns that were divided by `unit`. */
  abstract toParameters(point: Doubles, unit: f64, parameters: Doubles): void;
}

/** m = μ on every day. Without a coordinate, μ is 0. */
export class ConstantMean extends Mean {
  private residuals: Residuals = new Residuals(doubles(0));

  constructor(capacity: i32, isEstimated: bool = true) {
    super(capacity, i32(isEstimated));
    this.residuals.values = this.returns;
  }

  bound(region: Region): void {
    if (this.size) region.bound(0, -Infinity, Infinity, 0.2);
  }

  start(point: Doubles): void {
    if (this.size) point[0] = this.windowMean;
  }

  forward(point: Doubles, _days: i32): Residuals {
    const residuals = this.residuals;
    const mu = this.on(point, 0);
    residuals.offset = mu;
    residuals.mean = this.windowMean - mu;
    residuals.meanSquare = this.windowVariance + residuals.mean * residuals.mean;
    return residuals;
  }

  /** Raising μ lowers every residual by as much. */
  backward(point: Doubles, recursion: Recursion, gradient: Doubles): void {
    const slope = recursion.backwardSummed(point.from(this.size), this.residuals, gradient.from(this.size));
    if (this.size) gradient[0] = -slope;
  }

  on(point: Doubles, _day: i32): f64 {
    return this.size ? point[0] : 0;
  }

  expectedTotal(point: Doubles, days: i32): f64 {
    return days * this.on(point, 0);
  }

  residualWeight(_point: Doubles, _daysAfter: i32): f64 {
    return 1;
  }

  toParameters(point: Doubles, unit: f64, parameters: Doubles): void {
    if (this.size) parameters[0] = point[0] * unit;
  }
}
