import { Doubles, doubles } from "../../doubles";
import { Cholesky } from "../../math/cholesky";
import { addOuter, quadraticForm } from "../../math/matrix";
import { power } from "../../math/powers";
import { clamp } from "../../math/scalar";
import { selectLargest } from "../../math/selection";
import { Betas, CaviarModel } from "./model";

/**
 * The covariance is Engle and Manganelli's sandwich, p(1 − p) D⁻¹AD⁻¹. A sums ∇v∇v′ over the days, and D
 * weighs the same terms by a kernel estimate of the loss's density at v. `path` is v, before any floor.
 */
export function sandwichErrors(model: CaviarModel, betas: Doubles, path: Doubles, errors: Doubles): void {
  const size = 2 + model.newsCount;
  const decay = changetype<Betas>(betas).decay;
  const bandwidth = nearestNeighbourBandwidth(model, path);
  const matrixA = doubles(size * size);
  const matrixD = doubles(size * size);
  const stateGradient = doubles(size);
  for (let t = 1; t < model.days; t++) {
    // The state's gradient in β follows ∇uₜ = β₂∇uₜ₋₁ + (1, uₜ₋₁, newsₜ₋₁).
    for (let j = 0; j < size; j++) stateGradient[j] *= decay;
    stateGradient[0] += 1;
    stateGradient[1] += model.squared ? path[t - 1] * path[t - 1] : path[t - 1];
    for (let j = 2; j < size; j++) stateGradient[j] += model.news(j - 2)[t - 1];
    // Where u = v², ∇v = ∇u/(2v).
    const weight = model.squared ? 0.25 / (path[t] * path[t]) : 1;
    const density = Math.abs(model.losses[t] - path[t]) <= bandwidth ? 0.5 / bandwidth : 0;
    addOuter(stateGradient, size, weight, matrixA);
    addOuter(stateGradient, size, density * weight, matrixD);
  }
  const cholesky = new Cholesky(size);
  const row = doubles(size);
  cholesky.factor(matrixD, size, size, 1e-12);
  for (let j = 0; j < size; j++) {
    cholesky.inverseRow(j, row);
    const variance = model.probability * (1 - model.probability) * quadraticForm(matrixA, row, size);
    errors[j] = cholesky.keeps(j) ? Math.sqrt(variance) : NaN;
  }
}

/** The paper takes 40 neighbours at 1% and 60 at 5%, of 2,892 days. This rule passes through both. */
export function nearestNeighbourBandwidth(model: CaviarModel, path: Doubles): f64 {
  const days = model.days;
  const neighbours = 60 * power(model.probability / 0.05, 0.25) * power(days / 2892.0, 2.0 / 3);
  const closeness = doubles(days);
  for (let t = 0; t < days; t++) closeness[t] = -Math.abs(model.losses[t] - path[t]);
  return -selectLargest(closeness, days, i32(clamp(Math.round(neighbours), 10, days)) - 1);
}
