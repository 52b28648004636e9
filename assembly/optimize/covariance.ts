import { Doubles, doubles } from "../doubles";
import { Cholesky } from "../math/cholesky";
import { multiply, quadraticForm, symmetrize } from "../math/matrix";
import { clamp } from "../math/scalar";
import { addMultiple, dot, rescale } from "../math/sums";
import { Objective, Probe, Region } from "./objective";

/**
 * The covariance of a maximum-likelihood estimate is H⁻¹, the inverse of the Hessian, if the law is right. Whatever the
 * law, it is H⁻¹(Σ sₜsₜ′)H⁻¹, with sₜ each day's score (Bollerslev and Wooldridge). Both come by central differences.
 */
export class Covariance {
  private size: i32;
  private matrix: Doubles;
  private days: i32;
  /** A row of days for each parameter. */
  private scores: Doubles;
  /** A parameter's bit is set if it has no variance, because it is on a bound or is not identified. */
  private held: u32 = 0;

  /** `known` has a bit for each parameter to hold from the outset. */
  constructor(objective: Objective, point: Doubles, known: u32 = 0) {
    const size = objective.region.size;
    this.size = size;
    this.matrix = doubles(size * size);
    this.days = objective.termCount();
    this.scores = measureScores(objective, point);
    const hessian = measureHessian(objective, point);
    const cholesky = new Cholesky(size);
    cholesky.factor(hessian, size, size, 1e-9, known);
    if (cholesky.rank + popcnt<i32>(known) < size) {
      let onBounds = known;
      for (let i = 0; i < size; i++) onBounds |= u32(objective.region.isAtBound(point, i)) << i;
      cholesky.factor(hessian, size, size, 1e-9, onBounds);
    }
    for (let i = 0; i < size; i++) {
      cholesky.inverseRow(i, this.matrix.from(i * size));
      this.held |= u32(!cholesky.keeps(i)) << i;
    }
  }

  /** Applies the delta method to a quantity with this gradient. It is NaN if only held parameters enter. */
  varianceOf(gradient: Doubles): f64 {
    return this.isEstimated(gradient) ? quadraticForm(this.matrix, gradient, this.size) : NaN;
  }

  robustVarianceOf(gradient: Doubles): f64 {
    const influences = this.influencesOn(gradient);
    return dot(influences, influences, this.days);
  }

  /** What each day moves the quantity by: gradient′ H⁻¹ sₜ. Their squares add up to its robust variance. */
  influencesOn(gradient: Doubles): Doubles {
    const weights = doubles(this.size);
    const influences = doubles(this.days);
    multiply(this.matrix, gradient, this.size, weights);
    if (!this.isEstimated(gradient)) influences.fill(NaN, this.days);
    for (let i = 0; i < this.size; i++)
      if (!this.isHeld(i)) addMultiple(this.scores.from(i * this.days), this.days, weights[i], influences);
    return influences;
  }

  private isHeld(parameter: i32): bool {
    return ((this.held >> parameter) & 1) !== 0;
  }

  private isEstimated(gradient: Doubles): bool {
    for (let i = 0; i < this.size; i++) if (gradient[i] !== 0 && !this.isHeld(i)) return true;
    return false;
  }
}

/** Sets the probes a small step to each side of the point in one coordinate, within its bounds. Returns their distance. */
function straddlePoint(region: Region, point: Doubles, index: i32, above: Probe, below: Probe): f64 {
  const step = 1e-5 * Math.max(Math.abs(point[index]), 0.1 * region.reach[index]);
  above.point.copy(point, region.size);
  below.point.copy(point, region.size);
  above.point[index] = clamp(point[index] + step, region.lower[index], region.upper[index]);
  below.point[index] = clamp(point[index] - step, region.lower[index], region.upper[index]);
  return above.point[index] - below.point[index];
}

function measureScores(objective: Objective, point: Doubles): Doubles {
  const size = objective.region.size;
  const days = objective.termCount();
  const scores = doubles(size * days);
  const terms = doubles(days);
  const above = new Probe(size);
  const below = new Probe(size);
  for (let i = 0; i < size; i++) {
    const width = straddlePoint(objective.region, point, i, above, below);
    const row = scores.from(i * days);
    objective.fillTerms(above.point, row);
    objective.fillTerms(below.point, terms);
    addMultiple(terms, days, -1, row);
    rescale(row, days, 1 / width, 0, row);
  }
  return scores;
}

function measureHessian(objective: Objective, point: Doubles): Doubles {
  const region = objective.region;
  const size = region.size;
  const hessian = doubles(size * size);
  const above = new Probe(size);
  const below = new Probe(size);
  for (let i = 0; i < size; i++) {
    const width = straddlePoint(region, point, i, above, below);
    objective.evaluateTwo(above, below);
    const valid = isFinite(above.value + below.value);
    for (let j = 0; j < size; j++)
      hessian[i * size + j] = valid ? (above.gradient[j] - below.gradient[j]) / width : 0;
  }
  symmetrize(hessian, size);
  return hessian;
}
