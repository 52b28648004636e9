import type { Evaluate } from "../probes/likelihood.js";

/**
 * Returns the normal GARCH objective in μ, ω, β and α, with one log for each 32 variances. The backward pass
 * carries λ, twice the adjoint of h, which follows λₜ = 1/hₜ − (εₜ/hₜ)² + βλₜ₊₁.
 */
export function garchTwin(window: Float64Array): Evaluate {
  const days = window.length;
  const centre = window.reduce((sum, r) => sum + r, 0) / days;
  const unit = Math.sqrt(window.reduce((sum, r) => sum + (r - centre) ** 2, 0) / days);
  const returns = window.map((r) => r / unit);
  const variances = new Float64Array(days);
  return (point, gradient) => {
    const mu = point[0];
    const omega = point[1];
    const beta = point[2];
    const alpha = point[3];
    const offset = centre / unit - mu;
    const meanSquare = 1 + offset * offset;
    let h = omega + (alpha + beta) * meanSquare;
    let product = 1;
    let sum = days * Math.log(2 * Math.PI);
    for (let t = 0; t < days; t++) {
      const e = returns[t] - mu;
      variances[t] = h;
      product *= h;
      if ((t & 31) === 31) {
        sum += Math.log(product);
        product = 1;
      }
      h = omega + alpha * e * e + beta * h;
    }
    let lambda = 0;
    let byMu = 0;
    let byOmega = 0;
    let byBeta = 0;
    let byAlpha = 0;
    for (let t = days - 1; t >= 0; t--) {
      const e = returns[t] - mu;
      const variance = variances[t];
      const precision = 1 / variance;
      const slope = e * precision;
      const weighted = lambda * e;
      sum += e * slope;
      byMu += slope + alpha * weighted;
      byOmega += lambda;
      byBeta += lambda * variance;
      byAlpha += weighted * e;
      lambda = precision - slope * slope + beta * lambda;
    }
    gradient[0] = -byMu - lambda * (alpha + beta) * offset;
    gradient[1] = 0.5 * (byOmega + lambda);
    gradient[2] = 0.5 * (byBeta + lambda * meanSquare);
    gradient[3] = 0.5 * (byAlpha + lambda * meanSquare);
    return 0.5 * (sum + Math.log(product));
  };
}
