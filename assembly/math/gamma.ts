export const HALF_LOG_TWO_PI: f64 = 0.9189385332046728;

/** From here up, the asymptotic series below are exact to a double. */
const ASYMPTOTIC_FROM: f64 = 12;

/** Returns ln Γ(x) for x > 0, by Stirling's series. */
export function logGamma(x: f64): f64 {
  let product = 1.0;
  for (; x < ASYMPTOTIC_FROM; x++) product *= x;
  const w = 1 / (x * x);
  const high = 1.0 / 1680 - w * (1.0 / 1188 - w * (691.0 / 360360 - w / 156));
  const series = (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w * high))) / x;
  return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + series - Math.log(product);
}

/** Returns the derivative of ln Γ(x), for x > 0. */
export function digamma(x: f64): f64 {
  let shift = 0.0;
  for (; x < ASYMPTOTIC_FROM; x++) shift += 1 / x;
  const w = 1 / (x * x);
  const high = 1.0 / 240 - w * (1.0 / 132 - w * (691.0 / 32760 - w / 12));
  return Math.log(x) - 0.5 / x - w * (1.0 / 12 - w * (1.0 / 120 - w * (1.0 / 252 - w * high))) - shift;
}

/** Returns Γ(a, x)/Γ(a), by the power series for small x and else by Legendre's continued fraction. */
export function upperGammaRatio(a: f64, x: f64): f64 {
  if (isNaN(x)) return NaN;
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  // For a small a the result is small well before a + 1, and 1 − series would cancel its digits.
  if (x < (a < 0.5 ? 0.4 : a + 1)) {
    let term = 1 / a;
    let sum = term;
    for (let k = a + 1; term > sum * 1e-17; k++) {
      term *= x / k;
      sum += term;
    }
    return 1 - front * sum;
  }
  // Steed's method sums the fraction as a series of differences between its convergents.
  let denominator = x + 1 - a;
  let ratio = 1 / denominator;
  let change = ratio;
  let fraction = ratio;
  for (let k = 1.0; Math.abs(change) > fraction * 1e-17 && k < 10000; k++) {
    const numerator = k * (a - k);
    denominator += 2;
    const next = 1 / (denominator + numerator * ratio);
    change *= -numerator * ratio * next;
    ratio = next;
    fraction += change;
  }
  return front * fraction;
}

export function chiSquareSurvival(statistic: f64, degreesOfFreedom: f64): f64 {
  return upperGammaRatio(degreesOfFreedom / 2, statistic / 2);
}
