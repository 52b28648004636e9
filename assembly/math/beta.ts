import { logGamma } from "./gamma";

/**
 * Returns the regularized incomplete beta function. `y` is 1 − x, which the caller can often give more
 * exactly.
 */
export function betaRatio(a: f64, b: f64, x: f64, y: f64): f64 {
  if (x <= 0) return 0;
  if (y <= 0) return 1;
  const front = Math.exp(a * Math.log(x) + b * Math.log(y) + logGamma(a + b) - logGamma(a) - logGamma(b));
  return x * (a + b + 2) < a + 1
    ? (front * betaFraction(a, b, x)) / a
    : 1 - (front * betaFraction(b, a, y)) / b;
}

/** Sums the continued fraction of DLMF 8.17.22, as a series of differences between its convergents. */
function betaFraction(a: f64, b: f64, x: f64): f64 {
  let ratio = 1.0;
  let change = 1.0;
  let fraction = 1.0;
  for (let k = 1; Math.abs(change) > 1e-17 * fraction && k < 100000; k++) {
    const m = f64(k >> 1);
    const numerator = (x * (k & 1 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + k - 1) * (a + k));
    const next = 1 / (1 + numerator * ratio);
    change *= -numerator * ratio * next;
    ratio = next;
    fraction += change;
  }
  return fraction;
}
