import { Doubles } from "../doubles";
import { HALF_LOG_TWO_PI } from "../math/gamma";
import { both, mul, mulAdd, sub, total } from "../math/lanes";
import { normalCdf, normalDensity, normalQuantile } from "../math/normal";
import { Random } from "../math/random";
import { Law, Shocks } from "./law";

class NormalLaw extends Law {
  constructor() {
    super(0);
  }

  logDensity(z: f64): f64 {
    return -0.5 * z * z - HALF_LOG_TWO_PI;
  }

  below(z: f64): f64 {
    return normalCdf(z);
  }

  draw(random: Random): f64 {
    return random.normal();
  }

  quantile(p: f64, _guess: f64): f64 {
    return normalQuantile(p);
  }

  partialMean(q: f64): f64 {
    return -normalDensity(q);
  }

  protected sumPairs(shocks: Shocks, from: i32, to: i32, _weight: f64, _gradient: Doubles): f64 {
    const residuals = shocks.residuals;
    const precisions = shocks.precisions;
    const slopes = shocks.slopes;
    const zero = both(0);
    let minusSquares = zero;
    for (let t = from; t < to; t += 2) {
      const residual = residuals.pair(t);
      const slope = mul(sub(zero, residual), precisions.pair(t));
      slopes.setPair(t, slope);
      minusSquares = mulAdd(slope, residual, minusSquares);
    }
    return 0.5 * total(minusSquares) - HALF_LOG_TWO_PI * (to - from);
  }
}

export function createNormalLaw(): Law {
  return new NormalLaw();
}
