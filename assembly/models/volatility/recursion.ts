import { Doubles, doubles } from "../../doubles";
import { Shocks } from "../../laws/law";
import { exponentOf, logOfProduct, mantissaOf } from "../../math/exp-log";
import { both, div, mul } from "../../math/lanes";
import { clamp } from "../../math/scalar";
import { addMultiple, rescale, sum } from "../../math/sums";
import { Region } from "../../optimize/objective";
import { Multistart } from "../../optimize/search";
import { News } from "./news";
import { Residuals } from "./residuals";

/** The bounds that the GARCH filters share. */
export const LEAST_OMEGA: f64 = 1e-8;
export const MOST_PERSISTENCE: f64 = 0.999;

/** Simulated paths on one day of a horizon. Each array has an element for each path. */
@unmanaged
export class PathDay {
  count: i32;
  /** The first day after the window is 0. */
  day: i32;
  /** The day's z and ε. */
  innovations!: Doubles;
  residuals!: Doubles;
  /** Standard normal draws, for a recursion that has errors of its own. */
  noise!: Doubles;
  /** h on the day, to be replaced by the next day's. */
  variances!: Doubles;
  /** Room for whatever else a recursion carries along: a row of paths for each day of the horizon. */
  memory!: Doubles;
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
  multistart: Multistart = new Multistart();
  /** `vary` can make this many further starting points. */
  variationCount: i32 = 0;
  /** Whether `backwardSummed` does the law's work too, and so saves it a pass. It must then fill `fromLaw`. */
  includesLaw: bool = false;
  /** Σ ln f(ε/√h) at the last pass. */
  fromLaw: f64 = 0;
  /** Whether `stepPaths` needs its noise. */
  hasNoise: bool = false;
  /** A recursion that reads |ε| does so through this, so that a search can deal with its kinks. */
  news: News | null = null;
  /** Whether its parameters are so plain a function of its coordinates that an error on a bound means something. */
  hasErrorsOnBounds: bool = false;

  /** h on each day of the window, and on the day after it. */
  protected variances: Doubles;
  /** −½ Σ ln h at the last pass: about what the fit gains over a constant variance. */
  protected clustering: f64 = 0;
  /** A pass may ask for this many restarts in the next window, where its point is one that can trap a search. */
  protected fewestRestarts: f64 = 0;

  constructor(
    public capacity: i32,
    /** The number of coordinates that are searched for. */
    public size: i32,
    /** The number of parameters that are reported. */
    public parameterCount: i32,
    public startCount: i32,
  ) {
    this.shocks = new Shocks(doubles(capacity), doubles(capacity), doubles(capacity));
    this.variances = doubles(capacity + 1);
    // One large return, as it enters the window or nears its start, can raise a peak from far below, or make a new one.
    this.multistart.maxGap = 20;
    this.multistart.upheaval = 1;
  }

  /**
   * Called for each new window, which begins on the day `start`. Returns false if the window is unusable.
   * The weaker the clustering, the more peaks the likelihood has, and so the more restarts the search gets. Its peaks
   * are then also closer in height, so that a smaller change in the window can put another on top.
   */
  prepare(_start: i32): bool {
    const weakness = 20 / Math.max(this.clustering, 1);
    this.multistart.restartsPerWindow = Math.max(clamp(weakness * weakness, 0.02, 2), this.fewestRestarts);
    this.multistart.upheaval = clamp(this.clustering / 500, 0.05, 1);
    return true;
  }

  /** Sets the bounds of its coordinates, which come after the first `offset`. */
  abstract bound(region: Region, offset: i32): void;

  /** Writes starting point number `index`. */
  abstract start(index: i32, point: Doubles): void;

  /** Moves its coordinates of the best point so far to variation number `index`. */
  vary(_index: i32, _point: Doubles): void {}

  /**
   * Fills the shocks' residuals (`loadResiduals`), the variances, and the shocks' precisions (`fillPrecisions`).
   * Returns the log likelihood without the law's part, or NaN for a point that is ruled out.
   */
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
  varianceOn(day: i32): f64 {
    return this.variances[day];
  }

  /** After `forward`: may replace the variance of the day after the window. Returns whether it did. */
  repairTomorrow(_point: Doubles): bool {
    return false;
  }

  /** After `forward`: takes the variances of simulated paths a day on. */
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

  /** Bounds ω, and after it `count` parts of the persistence, which are not negative and together stay under its cap. */
  protected boundPersistence(region: Region, offset: i32, count: i32): void {
    region.bound(offset, LEAST_OMEGA, Infinity, 0.3);
    for (let i = offset + 1; i <= offset + count; i++) {
      region.bound(i, 0, 1, 0.2);
      region.capWeights[i] = 1;
    }
    region.cap = MOST_PERSISTENCE;
  }

  protected loadResiduals(window: Residuals): Doubles {
    rescale(window.values, this.days, 1, -window.offset, this.shocks.residuals);
    return this.shocks.residuals;
  }

  /** Inverts the variances. Returns −½ Σ ln h, or NaN unless all are positive, the next day's included. */
  protected fillPrecisions(): f64 {
    const days = this.days;
    const variances = this.variances;
    const precisions = this.shocks.precisions;
    const one = both(1);
    let isPositive = f64x2.gt(both(variances[days]), both(0));
    let product = one;
    let exponent = i64x2.splat(0);
    for (let t = 0; t < days; t += 2) {
      const h = variances.pair(t);
      isPositive = v128.and(isPositive, f64x2.gt(h, both(0)));
      precisions.setPair(t, div(one, h));
      product = mul(product, h);
      if ((t & 15) === 14) {
        exponent = i64x2.add(exponent, exponentOf(product));
        product = mantissaOf(product);
      }
    }
    if (!i64x2.all_true(isPositive)) return NaN;
    // With an odd count the last lane held the next day's variance, which is no part of the likelihood.
    this.clustering = -0.5 * (logOfProduct(product, exponent) - (days & 1 ? Math.log(variances[days]) : 0));
    return this.clustering;
  }

  /** Adds to each slope the part that passes through S, the mean of ε², given the derivative in S. */
  protected addMeanSquareSlopes(inMeanSquare: f64): void {
    addMultiple(this.shocks.residuals, this.days, (2 * inMeanSquare) / this.days, this.shocks.slopes);
  }
}

/** The derivative of a day's own term, ln f(ε/√h) − ½ ln h, in ln h. The law gives `slope`, its derivative in ε. */
export function ownSlope(residual: f64, slope: f64): f64 {
  return -0.5 * (1 + residual * slope);
}
