import { Doubles, doubles } from "../../doubles";
import { add, both, div, mul, mulAdd, square, sub, total } from "../../math/lanes";
import { Powers } from "../../math/powers";

/** A rounding that changes no sum, but keeps |ε| positive. */
export const NO_ROUNDING: f64 = 1e-30;

/**
 * The news n = |ε|^δ (a + b sign ε) of each day, for the recursions that read |ε|. It has a kink at ε = 0, and for
 * δ < 1 a cusp. Within a distance c of 0, |ε| is rounded off to the parabola m = (ε² + c²)/2c, which meets it with the
 * same slope, and the sign to σ = ε/m.
 */
export class News {
  /** The distance c. */
  rounding: f64 = NO_ROUNDING;
  /** `forward` sets these. */
  a: f64 = 0;
  b: f64 = 0;
  delta: f64 = 1;
  values: Doubles;
  /** The recursion fills these before `backward`: ν, the derivative of the log likelihood L in each day's news. */
  weights: Doubles;
  /** `backward` fills these: the derivatives of L in each day's ε, and in a, b and δ, through the news. */
  slopes: Doubles;
  inA: f64 = 0;
  inB: f64 = 0;
  inDelta: f64 = 0;

  private sizes: Powers;

  constructor(
    capacity: i32,
    public hasDelta: bool,
  ) {
    this.values = doubles(capacity + 1);
    this.weights = doubles(capacity);
    this.slopes = doubles(capacity);
    this.sizes = new Powers(capacity);
  }

  forward(residuals: Doubles, days: i32, a: f64, b: f64, delta: f64): Doubles {
    this.a = a;
    this.b = b;
    this.delta = delta;
    const sizes = this.sizes.bases;
    const values = this.values;
    const rounding = both(this.rounding);
    const inverse = both(1 / this.rounding);
    for (let t = 0; t < days; t += 2) sizes.setPair(t, magnitudeOf(residuals.pair(t), rounding, inverse));
    if (!this.hasDelta) {
      for (let t = 0; t < days; t += 2)
        values.setPair(t, mulAdd(both(a), sizes.pair(t), mul(both(b), residuals.pair(t))));
      return values;
    }
    this.sizes.raise(delta, days, true);
    const powers = this.sizes.values;
    for (let t = 0; t < days; t += 2)
      values.setPair(t, mul(powers.pair(t), mulAdd(both(b), div(residuals.pair(t), sizes.pair(t)), both(a))));
    return values;
  }

  /**
   * Adds ν ∂n/∂ε to each day's slope. Here ∂n/∂ε = (δnm′ + bm^δ(1 − σm′))/m, whose last term only rounding brings.
   *
   *     ∂L/∂a = Σ νm^δ        ∂L/∂b = Σ νm^δσ        ∂L/∂δ = Σ νn ln m
   */
  backward(residuals: Doubles, days: i32, slopes: Doubles): void {
    const sizes = this.sizes.bases;
    const powers = this.hasDelta ? this.sizes.values : sizes;
    const logs = this.sizes.logs;
    const values = this.values;
    const weights = this.weights;
    const ownSlopes = this.slopes;
    const inverse = both(1 / this.rounding);
    const b = both(this.b);
    const delta = both(this.delta);
    const one = both(1);
    let inA = both(0);
    let inB = both(0);
    let inDelta = both(0);
    // With this, the lane beside an odd last day adds nothing.
    weights[days] = 0;
    for (let t = 0; t < days; t += 2) {
      const nuPower = mul(weights.pair(t), powers.pair(t));
      const nuNews = mul(weights.pair(t), values.pair(t));
      const inverseSize = div(one, sizes.pair(t));
      const sign = mul(residuals.pair(t), inverseSize);
      const sizeSlope = f64x2.pmin(f64x2.pmax(mul(residuals.pair(t), inverse), both(-1)), one);
      const throughSign = mul(mul(b, nuPower), sub(one, mul(sign, sizeSlope)));
      const throughSize = mul(mul(delta, nuNews), sizeSlope);
      const slope = mul(add(throughSize, throughSign), inverseSize);
      ownSlopes.setPair(t, slope);
      slopes.setPair(t, add(slope, slopes.pair(t)));
      inA = add(inA, nuPower);
      inB = mulAdd(nuPower, sign, inB);
      inDelta = mulAdd(nuNews, logs.pair(t), inDelta);
    }
    this.inA = total(inA);
    this.inB = total(inB);
    this.inDelta = total(inDelta);
  }
}

/** Returns m. `inverse` is 1/c. */
function magnitudeOf(residual: v128, rounding: v128, inverse: v128): v128 {
  const size = f64x2.abs(residual);
  const within = f64x2.pmax(sub(rounding, size), both(0));
  return add(size, mul(square(within), mul(both(0.5), inverse)));
}
