import { Doubles, doubles } from "../../doubles";
import { add, both, mul, total } from "../../math/lanes";
import { Filter, FilterInput } from "../filter";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { Mean } from "./mean";
import { Recursion } from "./recursion";
import { RecursionSimulator } from "./simulator";

/** A filter whose scale is the square root of a recursion's variance. */
export abstract class RecursiveFilter extends Filter {
  /** The mean's, the recursion's and the law's coordinates, for returns divided by `unit` (NaN before a fit). */
  protected point: Doubles;
  protected unit: f64 = NaN;

  constructor(
    input: FilterInput,
    protected mean: Mean,
    protected recursion: Recursion,
  ) {
    super(input);
    this.point = doubles(mean.size + recursion.size + input.law.size);
  }

  apply(): Outcome {
    if (!this.load(this.unit) || isNaN(this.forward(this.point))) return Outcome.Failed;
    this.law.configure(this.point.from(this.mean.size + this.recursion.size));
    const residuals = this.recursion.shocks.residuals;
    const precisions = this.recursion.shocks.precisions;
    const standardized = this.residuals;
    const days = this.days;
    const roots = this.recursion.shocks.inverseDeviations;
    // With this, the lane beside an odd last day is finite.
    residuals[days] = precisions[days] = 0;
    let sum = both(0);
    for (let t = 0; t < days; t += 2) {
      const shock = mul(residuals.pair(t), roots ? roots.pair(t) : f64x2.sqrt(precisions.pair(t)));
      standardized.setPair(t, shock);
      sum = add(sum, shock);
    }
    this.residualCount = days;
    if (!isFinite(total(sum))) return Outcome.Failed;
    return this.recursion.repairTomorrow(this.point.from(this.mean.size)) ? Outcome.Repaired : Outcome.Ok;
  }

  meanOn(day: i32): f64 {
    return this.unit * this.mean.on(this.point, day);
  }

  scaleOn(day: i32): f64 {
    return this.unit * Math.sqrt(this.recursion.varianceOn(day));
  }

  simulator(horizon: Horizon): Simulator {
    return new RecursionSimulator(horizon, this.mean, this.recursion, this.point);
  }

  /** Runs the loaded window through the mean and the recursion. Returns NaN if the point is ruled out. */
  protected forward(point: Doubles): f64 {
    return this.recursion.forward(point.from(this.mean.size), this.mean.forward(point, this.days));
  }

  /** Hands the window, divided by `unit`, to the mean and the recursion. Returns false if it is unusable. */
  protected load(unit: f64): bool {
    if (unit === this.loadedUnit) return true;
    const recursion = this.recursion;
    this.standardize(unit, this.mean.returns);
    recursion.days = this.days;
    recursion.unit = unit;
    this.mean.windowMean = this.windowMean / unit;
    this.mean.windowVariance = (this.windowDeviation / unit) * (this.windowDeviation / unit);
    const isUsable = recursion.prepare(this.start);
    this.loadedUnit = isUsable ? unit : NaN;
    return isUsable;
  }
}
