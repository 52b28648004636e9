import { Doubles, doubles } from "../../doubles";
import { dot } from "../../math/sums";
import { Covariance } from "../../optimize/covariance";
import { Objective, Probe } from "../../optimize/objective";
import { Search } from "../../optimize/search";
import { FilterInput, Summary } from "../filter";
import { KinkPeaks } from "./kink-peaks";
import { VolatilityLikelihood } from "./likelihood";
import { Mean } from "./mean";
import { News, NO_ROUNDING } from "./news";
import { Recursion } from "./recursion";
import { RecursiveFilter } from "./recursive-filter";

/** A mean with several peaks of its own needs a wider search from window to window. */
const FURTHER_BASINS = 3;
const FEWEST_RESTARTS: f64 = 2;
/**
 * A search stalls on the kinks of |ε|. With their tips rounded it ends sooner, and on average higher. Forecasts and the
 * reported likelihood have no rounding.
 */
const SEARCH_ROUNDING: f64 = 3e-4;

/** A mean, a recursion and a law, fitted jointly by maximum likelihood. */
export class FittedFilter extends RecursiveFilter {
  private likelihood: VolatilityLikelihood;
  private search: Search;
  /** The news whose kinks trouble a search. Without a mean to estimate, no residual moves, and they do no harm. */
  private kinkedNews: News | null = null;

  constructor(input: FilterInput, mean: Mean, recursion: Recursion) {
    super(input, mean, recursion);
    const likelihood = new VolatilityLikelihood(mean, recursion, input.law);
    this.likelihood = likelihood;
    const multistart = recursion.multistart;
    if (mean.variationCount > 0) multistart.maxBasins += FURTHER_BASINS;
    const news = mean.size > 0 ? recursion.news : null;
    this.kinkedNews = news;
    const peaks = news ? new KinkPeaks(likelihood, news) : null;
    this.search = new Search(likelihood, multistart, peaks);
  }

  estimate(warm: bool): bool {
    if (!this.load(this.windowDeviation)) return false;
    const multistart = this.recursion.multistart;
    if (this.mean.variationCount > 0)
      multistart.restartsPerWindow = Math.max(multistart.restartsPerWindow, FEWEST_RESTARTS);
    this.roundKinks(this.searchRounding());
    const converged = this.search.minimize(warm);
    this.roundKinks(NO_ROUNDING);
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
    const summary = new Summary(this.mean.size + this.recursion.parameterCount + this.law.size);
    const covariance = this.measureCovariance();
    const jacobian = this.parameterJacobian(summary.size);
    const optimum = new Probe(size);
    optimum.point.copy(this.point, size);
    this.likelihood.evaluate(optimum);
    summary.logLikelihood = -optimum.value - this.days * Math.log(this.unit);
    this.toParameters(this.point, summary.parameters);
    for (let i = 0; i < summary.size; i++) {
      const variance = covariance.varianceOf(jacobian.from(i * size));
      const own = i - this.mean.size;
      const isOfRecursion = own >= 0 && own < this.recursion.parameterCount;
      summary.errors[i] = Math.sqrt(variance + (isOfRecursion ? this.recursion.conditionalVariance(own) : 0));
      const influences = covariance.influencesOn(jacobian.from(i * size));
      if (isOfRecursion) this.recursion.addInfluences(own, influences);
      summary.robustErrors[i] = Math.sqrt(dot(influences, influences, this.days));
    }
    return summary;
  }

  private roundKinks(distance: f64): void {
    const news = this.kinkedNews;
    if (news) news.rounding = distance;
  }

  /** Zero returns share one cusp. A rounding of c can cost each of them √c, so it shrinks with their number squared. */
  private searchRounding(): f64 {
    if (!this.kinkedNews) return NO_ROUNDING;
    let zeros = 0;
    for (let t = 0; t < this.days; t++) zeros += i32(this.window[t] === 0);
    return SEARCH_ROUNDING / Math.max(f64(zeros) * zeros, 1);
  }

  private measureCovariance(): Covariance {
    const recursion = this.recursion;
    const region = this.likelihood.region;
    let held: u32 = 0;
    for (let i = 0; i < region.size && !recursion.hasErrorsOnBounds; i++)
      held |= u32(region.isAtBound(this.point, i)) << i;
    // A kink at the optimum would pass for a huge curvature. Rounded off, the kinks nearby average out.
    this.roundKinks(1 / Math.sqrt(this.days));
    const covariance = new Covariance(this.likelihood, this.point, held);
    this.roundKinks(NO_ROUNDING);
    return covariance;
  }

  private toParameters(point: Doubles, parameters: Doubles): void {
    const recursion = this.recursion;
    const offset = this.mean.size;
    this.forward(point);
    this.mean.toParameters(point, recursion.unit, parameters);
    recursion.toParameters(point.from(offset), parameters.from(offset));
    this.law.toParameters(
      point.from(offset + recursion.size),
      parameters.from(offset + recursion.parameterCount),
    );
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
