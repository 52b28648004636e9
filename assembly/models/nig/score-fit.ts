import { Doubles, doubles } from "../../doubles";
import { Covariance } from "../../optimize/covariance";
import { Multistart, Search } from "../../optimize/search";
import { ScoreLikelihood } from "./score-likelihood";

/** One score-driven series, its search, and the last good parameters. */
export class ScoreFit<L extends ScoreLikelihood> {
  point: Doubles;
  /** What the returns were divided by when `point` was found; NaN until then. */
  unit: f64 = NaN;
  private search: Search;

  constructor(
    public likelihood: L,
    restartsPerWindow: f64,
  ) {
    const multistart = new Multistart();
    multistart.maxBasins = 4;
    multistart.mostLag = 2;
    multistart.restartsPerWindow = restartsPerWindow;
    this.point = doubles(likelihood.region.size);
    this.search = new Search(likelihood, multistart);
  }

  /** Call when the likelihood holds the window, divided by `unit`. */
  estimate(warm: bool, unit: f64): bool {
    const converged = this.search.minimize(warm);
    if (converged || isNaN(this.unit)) this.adopt(this.search.leader.best.point, unit);
    return converged;
  }

  adopt(point: Doubles, unit: f64): void {
    this.point.copy(point, this.likelihood.region.size);
    this.unit = unit;
  }

  get optimum(): f64 {
    return this.search.leader.best.value;
  }

  run(): f64 {
    return this.likelihood.run(this.point);
  }

  /** m, B and C of each state, with the level of μ in the returns' unit. B has no error where C is 0. */
  report(parameters: Doubles, errors: Doubles): void {
    const size = this.likelihood.region.size;
    let held: u32 = 0;
    for (let i = 2; i < size; i += 3) if (this.point[i] === 0) held |= 3 << (i - 1);
    const covariance = new Covariance(this.likelihood, this.point, held);
    const gradient = doubles(size);
    for (let i = 0; i < size; i++) {
      const isMemory = i % 3 === 1;
      gradient[i] = isMemory ? Math.exp(-this.point[i]) : i === 0 ? this.unit : 1;
      parameters[i] = isMemory ? 1 - gradient[i] : gradient[i] * this.point[i];
      errors[i] = Math.sqrt(covariance.varianceOf(gradient));
      gradient[i] = 0;
    }
  }
}
