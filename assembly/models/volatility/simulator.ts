import { Doubles, doubles } from "../../doubles";
import { both, mul, mulAdd } from "../../math/lanes";
import { Random } from "../../math/random";
import { rescale } from "../../math/sums";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { Mean } from "./mean";
import { PathDay, Recursion } from "./recursion";

export class RecursionSimulator extends Simulator {
  private pathDay: PathDay = new PathDay();
  /** Standard normal draws. The two paths of a pair share theirs, so that the long and short sides mirror. */
  private noise: Doubles;

  constructor(
    horizon: Horizon,
    private mean: Mean,
    private recursion: Recursion,
    private point: Doubles,
  ) {
    super(horizon);
    const count = horizon.days * horizon.paths;
    const noise = doubles(recursion.hasNoise ? count : 0);
    const random = new Random(horizon.seed, 1);
    for (let i = 0; recursion.hasNoise && i < count; i += 2) noise.setPair(i, f64x2.splat(random.normal()));
    this.noise = noise;
    this.pathDay.count = horizon.paths;
    this.pathDay.residuals = doubles(horizon.paths);
    this.pathDay.variances = doubles(horizon.paths);
    this.pathDay.memory = doubles(count);
  }

  run(innovations: Doubles, totals: Doubles): Outcome {
    const recursion = this.recursion;
    const days = this.horizon.days;
    const paths = this.horizon.paths;
    const pathDay = this.pathDay;
    pathDay.variances.fill(recursion.varianceOn(recursion.days), paths);
    totals.fill(this.mean.expectedTotal(this.point, days), paths);
    for (let day = 0; day < days; day++) {
      pathDay.day = day;
      pathDay.innovations = innovations.from(day * paths);
      pathDay.noise = this.noise.from(day * paths);
      this.addResiduals(this.mean.residualWeight(this.point, days - 1 - day), totals);
      if (day < days - 1) recursion.stepPaths(this.point.from(this.mean.size), pathDay);
    }
    rescale(totals, paths, recursion.unit, 0, totals);
    return Outcome.Ok;
  }

  /** Works out the day's ε on each path, and adds `weight` times it to the path's total. */
  private addResiduals(weight: f64, totals: Doubles): void {
    const count = this.pathDay.count;
    const variances = this.pathDay.variances;
    const innovations = this.pathDay.innovations;
    const residuals = this.pathDay.residuals;
    for (let i = 0; i < count; i += 2) {
      const residual = mul(f64x2.sqrt(variances.pair(i)), innovations.pair(i));
      residuals.setPair(i, residual);
      totals.setPair(i, mulAdd(both(weight), residual, totals.pair(i)));
    }
  }
}
