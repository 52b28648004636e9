import { Doubles, doubles } from "../doubles";
import { addOuter, diagonalize, multiply, quadraticForm, symmetrize } from "../math/matrix";
import { dot } from "../math/sums";
import { Probe, Region } from "./objective";

/**
 * This floor on a parameter's curvature, per squared reach, keeps an unidentified one from taking huge steps.
 */
const LEAST_CURVATURE: f64 = 1e-4;

/** It keeps a positive definite estimate of the Hessian. */
export class Curvature {
  matrix: Doubles;
  private vectors: Doubles;
  private scales: Doubles;
  private eigenvalues: Doubles;
  private predicted: Doubles;

  constructor(private region: Region) {
    const size = region.size;
    this.matrix = doubles(size * size);
    this.vectors = doubles(size * size);
    this.scales = doubles(size);
    this.eigenvalues = doubles(size);
    this.predicted = doubles(size);
  }

  /** Places `nearby` a small step from `at` in one coordinate, to measure that column by finite differences. */
  perturb(column: i32, at: Probe, nearby: Probe): void {
    const region = this.region;
    const value = at.point[column];
    const step = 1e-6 * Math.max(Math.abs(value), 0.1 * region.reach[column]);
    nearby.point.copy(at.point, region.size);
    nearby.point[column] = value + step > region.upper[column] ? value - step : value + step;
  }

  /** Takes in the evaluated `nearby`. The column is zero if the objective is not `valid` there. */
  storeColumn(column: i32, at: Probe, nearby: Probe, valid: bool): void {
    const size = this.region.size;
    const row = this.matrix.from(column * size);
    const step = nearby.point[column] - at.point[column];
    for (let i = 0; i < size; i++) row[i] = valid ? (nearby.gradient[i] - at.gradient[i]) / step : 0;
  }

  /**
   * Makes the finite-difference Hessian taken `at` a point positive definite, by flipping negative
   * eigenvalues.
   */
  makeConvex(at: Probe): void {
    const region = this.region;
    const size = region.size;
    const matrix = this.matrix;
    const scales = this.scales;
    symmetrize(matrix, size);
    for (let i = 0; i < size; i++) {
      const leastCurvature = LEAST_CURVATURE / (region.reach[i] * region.reach[i]);
      const diagonal = Math.abs(matrix[i * size + i]);
      // A pinned parameter's cross terms would only distort the curvature of the free ones.
      if (region.isPinned(at.point, at.gradient, i) || diagonal < leastCurvature) {
        for (let j = 0; j < size; j++) matrix[i * size + j] = matrix[j * size + i] = 0;
        matrix[i * size + i] = Math.max(diagonal, leastCurvature);
      }
      scales[i] = Math.sqrt(Math.max(diagonal, leastCurvature));
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) matrix[i * size + j] /= scales[i] * scales[j];
    }
    diagonalize(matrix, size, this.vectors);
    for (let k = 0; k < size; k++) this.eigenvalues[k] = Math.max(Math.abs(matrix[k * size + k]), 1e-7);
    matrix.fill(0, size * size);
    for (let k = 0; k < size; k++) {
      const vector = this.vectors.from(k * size);
      for (let i = 0; i < size; i++) vector[i] *= scales[i];
      addOuter(vector, size, this.eigenvalues[k], matrix);
    }
  }

  /** Copies another estimate, but gives the first `count` coordinates this block, and no cross terms with the rest. */
  borrow(other: Curvature, block: Doubles, count: i32): void {
    const size = this.region.size;
    this.matrix.copy(other.matrix, size * size);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < size; j++)
        this.matrix[i * size + j] = this.matrix[j * size + i] = j < count ? block[i * count + j] : 0;
    }
  }

  /**
   * Applies the BFGS update with Powell's damping. It overwrites `change`, the gradient's change over `step`.
   */
  update(step: Doubles, change: Doubles): void {
    const size = this.region.size;
    const predicted = this.predicted;
    multiply(this.matrix, step, size, predicted);
    const expected = dot(step, predicted, size);
    const observed = dot(step, change, size);
    if (!(expected > 0) || !isFinite(observed)) return;
    if (observed < 0.2 * expected) {
      const damping = (0.8 * expected) / (expected - observed);
      for (let i = 0; i < size; i++) change[i] = damping * change[i] + (1 - damping) * predicted[i];
    }
    addOuter(change, size, 1 / Math.max(observed, 0.2 * expected), this.matrix);
    addOuter(predicted, size, -1 / expected, this.matrix);
  }

  /**
   * If a tiny `step` crossed a kink, adds its curvature, so that later steps run along it, and returns true.
   */
  addKink(step: Doubles, change: Doubles): bool {
    const observed = dot(step, change, this.region.size);
    const isKink = observed > 100 * quadraticForm(this.matrix, step, this.region.size) && isFinite(observed);
    if (isKink) addOuter(change, this.region.size, 1 / observed, this.matrix);
    return isKink;
  }
}
