import { Doubles, doubles } from "../../doubles";
import { Covariance } from "../../optimize/covariance";
import { Multistart, Search } from "../../optimize/search";
import { Summary } from "../filter";
import { BLOCK_SIZE, blockOf, Coordinate, ScoreLikelihood } from "./score-likelihood";

/** It fits one score-driven series window after window, and keeps the last good parameters. */
export class ScoreFit<L extends ScoreLikelihood> {
  point: Doubles;
  /** The returns were divided by this when `point` was found. It is NaN before the first fit. */
  unit: f64 = NaN;
  search: Search;

  constructor(
    public likelihood: L,
    restartsPerWindow: f64,
    recallsCurvature: bool = true,
  ) {
    const multistart = new Multistart();
    multistart.maxBasins = 4;
    multistart.maxGap = 2;
    multistart.recallsCurvature = recallsCurvature;
    multistart.restartsPerWindow = restartsPerWindow;
    this.point = doubles(likelihood.region.size);
    this.search = new Search(likelihood, multistart);
  }

  /** The likelihood must already hold the window, divided by `unit`. Returns whether the fit converged. */
  estimate(warm: bool, unit: f64): bool {
    this.search.begin(warm);
    return this.conclude(unit);
  }

  /** Ends a search that has begun, and takes its optimum. */
  conclude(unit: f64): bool {
    const converged = this.search.conclude();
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

  /** Writes m, B and C of each state from `at` on, with μ's m in the returns' unit. Errors come by the delta method. */
  report(summary: Summary, at: i32): void {
    const size = this.likelihood.region.size;
    let held: u32 = 0;
    // Where C is 0 the state is constant and B is not identified, so neither gets a standard error.
    const dynamics: u32 = (1 << Coordinate.Memory) | (1 << Coordinate.C);
    for (let state = 0; BLOCK_SIZE * state < size; state++) {
      if (blockOf(this.point, state).c === 0) held |= dynamics << (BLOCK_SIZE * state);
    }
    const covariance = new Covariance(this.likelihood, this.point, held);
    const gradient = doubles(size);
    for (let i = 0; i < size; i++) {
      const isMemory = i % BLOCK_SIZE === Coordinate.Memory;
      gradient[i] = isMemory ? Math.exp(-this.point[i]) : i === 0 ? this.unit : 1;
      summary.parameters[at + i] = isMemory ? 1 - gradient[i] : gradient[i] * this.point[i];
      summary.errors[at + i] = Math.sqrt(covariance.varianceOf(gradient));
      summary.robustErrors[at + i] = Math.sqrt(covariance.robustVarianceOf(gradient));
      gradient[i] = 0;
    }
  }
}
