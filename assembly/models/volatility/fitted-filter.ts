import { Doubles, doubles } from "../../doubles";
import { Covariance } from "../../optimize/covariance";
import { Objective, Probe } from "../../optimize/objective";
import { Multistart, Search } from "../../optimize/search";
import { FilterInput, Summary } from "../filter";
import { VolatilityLikelihood } from "./likelihood";
import { Recursion } from "./recursion";
import { RecursiveFilter } from "./recursive-filter";

/** A recursion and a law, fitted jointly by maximum likelihood. */
export class FittedFilter extends RecursiveFilter {
  private likelihood: VolatilityLikelihood;
  private search: Search;

  constructor(input: FilterInput, recursion: Recursion, multistart: Multistart) {
    super(input, recursion);
    const likelihood = new VolatilityLikelihood(recursion, input.law);
    this.likelihood = likelihood;
    this.search = new Search(likelihood, multistart);
  }

  estimate(warm: bool): bool {
    if (!this.load(this.windowDeviation)) return false;
    const converged = this.search.minimize(warm);
    this.optimum = this.search.leader.best.value + this.days * Math.log(this.windowDeviation);
    if (converged || isNaN(this.unit)) {
      this.point.copy(this.search.leader.best.point, this.likelihood.region.size);
      this.unit = this.windowDeviation;
    }
    return converged;
  }

  objective(): Objective | null {
    return this.load(this.windowDeviation) ? this.likelihood : null;
  }

  passes(): i32 {
    return this.likelihood.passes;
  }

  summarize(): Summary {
    const size = this.likelihood.region.size;
    const summary = new Summary(this.recursion.parameterCount + this.law.size);
    const covariance = new Covariance(this.likelihood, this.point);
    const jacobian = this.parameterJacobian(summary.size);
    const optimum = new Probe(size);
    optimum.point.copy(this.point, size);
    this.likelihood.evaluate(optimum);
    summary.logLikelihood = -optimum.value - this.days * Math.log(this.unit);
    this.toParameters(this.point, summary.parameters);
    for (let i = 0; i < summary.size; i++) {
      const variance = covariance.varianceOf(jacobian.from(i * size));
      summary.errors[i] = Math.sqrt(variance + this.recursion.conditionalVariance(i));
    }
    return summary;
  }

  private toParameters(point: Doubles, parameters: Doubles): void {
    this.recursion.forward(point);
    this.recursion.toParameters(point, parameters);
    this.law.toParameters(point.from(this.recursion.size), parameters.from(this.recursion.parameterCount));
  }

  /** A row for each parameter: its derivatives in the coordinates. */
  private parameterJacobian(count: i32): Doubles {
    const size = this.likelihood.region.size;
    const jacobian = doubles(count * size);
    const base = doubles(count);
    const moved = doubles(count);
    const point = doubles(size);
    this.toParameters(this.point, base);
    for (let j = 0; j < size; j++) {
      point.copy(this.point, size);
      point[j] += 1e-7;
      this.toParameters(point, moved);
      for (let i = 0; i < count; i++) jacobian[i * size + j] = (moved[i] - base[i]) / 1e-7;
    }
    return jacobian;
  }
}
