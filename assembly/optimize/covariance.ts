import { Doubles, doubles } from "../doubles";
import { Cholesky } from "../math/cholesky";
import { quadraticForm, symmetrize } from "../math/matrix";
import { clamp } from "../math/scalar";
import { Objective, Probe } from "./objective";

/** The covariance of a maximum-likelihood estimate is the inverse of the Hessian, by central differences. */
export class Covariance {
  private size: i32;
  private matrix: Doubles;
  /** A parameter's bit is set if it has no variance, because it is on a bound or is not identified. */
  private held: u32 = 0;

  /** `known` has a bit for each parameter to hold from the outset. */
  constructor(objective: Objective, point: Doubles, known: u32 = 0) {
    const size = objective.region.size;
    this.size = size;
    this.matrix = doubles(size * size);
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
    for (let i = 0; i < this.size; i++) {
      if (gradient[i] !== 0 && !((this.held >> i) & 1))
        return quadraticForm(this.matrix, gradient, this.size);
    }
    return NaN;
  }
}

function measureHessian(objective: Objective, point: Doubles): Doubles {
  const region = objective.region;
  const size = region.size;
  const hessian = doubles(size * size);
  const above = new Probe(size);
  const below = new Probe(size);
  for (let i = 0; i < size; i++) {
    const step = 1e-5 * Math.max(Math.abs(point[i]), 0.1 * region.reach[i]);
    above.point.copy(point, size);
    below.point.copy(point, size);
    above.point[i] = clamp(point[i] + step, region.lower[i], region.upper[i]);
    below.point[i] = clamp(point[i] - step, region.lower[i], region.upper[i]);
    objective.evaluateTwo(above, below);
    const width = above.point[i] - below.point[i];
    const valid = isFinite(above.value + below.value);
    for (let j = 0; j < size; j++)
      hessian[i * size + j] = valid ? (above.gradient[j] - below.gradient[j]) / width : 0;
  }
  symmetrize(hessian, size);
  return hessian;
}
