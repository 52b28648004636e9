import { Doubles, doubles } from "../doubles";
import { normalCdf, normalDensity, normalQuantile } from "../math/normal";

/** The search for t stays this close to 0. Only a sample of tail days alone, all nearly equal, leads further. */
const REACH: f64 = 30;

/**
 * Berkowitz (2001) fits a normal law to z = Φ⁻¹(u), censored at c = Φ⁻¹(p). With w = z − c, b = 1/s and t = (m − c)/s,
 *
 *     ℓ = k ln b − Σ(bw − t)²/2 + (n − k) ln Φ(t).
 *
 * The best b for a given t solves a quadratic, and the slope in t then falls, so bisection finds the maximum. This
 * takes the u of k ≥ 1 tail days. It returns the statistic, which is NaN if there is no maximum, then m and s.
 */
export function berkowitzFit(pit: Doubles, k: i32, days: i32, p: f64): Doubles {
  const c = normalQuantile(p);
  let sum = 0.0;
  let squares = 0.0;
  for (let i = 0; i < k; i++) {
    const w = normalQuantile(pit[i]) - c;
    sum += w;
    squares += w * w;
  }
  let t = 0.0;
  let b = 1.0;
  for (let step = REACH; step > 1e-13; step *= 0.5) {
    b = (t * sum + Math.sqrt(t * t * sum * sum + 4 * k * squares)) / (2 * squares);
    const slope = b * sum - k * t + ((days - k) * normalDensity(t)) / normalCdf(t);
    t += slope > 0 ? 0.5 * step : -0.5 * step;
  }
  const fitted = b * b * squares - 2 * b * t * sum + k * t * t;
  const standard = squares + 2 * c * sum + k * c * c;
  const statistic = 2 * (k * Math.log(b) + (days - k) * Math.log(normalCdf(t) / (1 - p))) + standard - fitted;
  const out = doubles(3);
  out[0] = t > 1e-6 - REACH ? Math.max(statistic, 0) : NaN;
  out[1] = c + t / b;
  out[2] = 1 / b;
  return out;
}
