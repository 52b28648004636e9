// |ε| has a kink at 0. Within a distance c of it, it can be rounded off to the parabola m = (ε² + c²)/2c, which
// meets it with the same slope. With c = NO_ROUNDING, m is |ε|.
import { add, both, mul, square, sub } from "../../math/lanes";

/** Returns m. `inverse` is 1/c. */
export function magnitudeOf(residual: v128, rounding: v128, inverse: v128): v128 {
  const size = f64x2.abs(residual);
  const within = f64x2.pmax(sub(rounding, size), both(0));
  return add(size, mul(square(within), mul(both(0.5), inverse)));
}

/** Returns the derivative of m in ε. */
export function magnitudeSlope(residual: v128, inverse: v128): v128 {
  return f64x2.pmin(f64x2.pmax(mul(residual, inverse), both(-1)), both(1));
}
