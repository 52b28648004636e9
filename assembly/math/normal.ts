import { HALF_LOG_TWO_PI, upperGammaRatio } from "./gamma";

export function normalDensity(z: f64): f64 {
  return Math.exp(-0.5 * z * z - HALF_LOG_TWO_PI);
}

export function normalCdf(z: f64): f64 {
  const tail = 0.5 * upperGammaRatio(0.5, 0.5 * z * z);
  return z < 0 ? tail : 1 - tail;
}

/** Abramowitz and Stegun 26.2.22, which is within 0.003 for p up to a half. */
export function roughNormalQuantile(p: f64): f64 {
  const t = Math.sqrt(-2 * Math.log(p));
  return (2.30753 + 0.27061 * t) / (1 + t * (0.99229 + 0.04481 * t)) - t;
}

export function normalQuantile(p: f64): f64 {
  if (p > 0.5) return -normalQuantile(1 - p);
  if (p === 0.5) return 0;
  let z = roughNormalQuantile(p);
  // Halley's method triples the digits with each step.
  for (let step = 0; step < 3; step++) {
    const excess = (normalCdf(z) - p) / normalDensity(z);
    z -= excess / (1 + 0.5 * z * excess);
  }
  return z;
}
