import { Doubles } from "../doubles";
import { betaRatio } from "../math/beta";
import { exponentOf, logOfProduct, mantissaOf } from "../math/exp-log";
import { digamma, logGamma } from "../math/gamma";
import { both, div, mul, mulAdd, total } from "../math/lanes";
import { Random } from "../math/random";
import { Region } from "../optimize/objective";
import { Law, Shocks } from "./law";

/** Beyond this the tail is a pure power to a double's precision, and z² soon overflows. */
const FAR: f64 = 1e100;

/** Student's t. Its coordinate is 1/ν, in which the likelihood stays curved near the normal law. */
export class StudentLaw extends Law {
  shape: f64 = 0;
  /** ln f(0), and its derivative in ν. */
  logPeak: f64 = 0;
  logPeakSlope: f64 = 0;

  constructor() {
    super(1);
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, 1 / 100.0, 1 / 2.1, 0.1);
  }

  start(coordinates: Doubles): void {
    coordinates[0] = 1 / 7.0;
  }

  toParameters(coordinates: Doubles, parameters: Doubles): void {
    parameters[0] = 1 / coordinates[0];
  }

  setParameters(parameters: Doubles): void {
    this.setShape(parameters[0]);
  }

  configure(coordinates: Doubles): void {
    this.setShape(1 / coordinates[0]);
  }

  logDensity(z: f64): f64 {
    const logBase =
      Math.abs(z) > FAR
        ? 2 * Math.log(Math.abs(z)) - Math.log(this.shape - 2)
        : Math.log1p((z * z) / (this.shape - 2));
    return this.logPeak - 0.5 * (this.shape + 1) * logBase;
  }

  below(z: f64): f64 {
    if (z > FAR) return 1;
    if (z < -FAR) return isFinite(z) ? Math.exp(this.logDensity(z) + Math.log(-z / this.shape)) : 0;
    const ratio = (z * z) / (this.shape - 2);
    const tail = 0.5 * betaRatio(0.5 * this.shape, 0.5, 1 / (1 + ratio), ratio / (1 + ratio));
    return z < 0 ? tail : 1 - tail;
  }

  partialMean(q: f64): f64 {
    return (-(this.shape - 2 + q * q) / (this.shape - 1)) * Math.exp(this.logDensity(q));
  }

  draw(random: Random): f64 {
    return random.normal() * Math.sqrt((0.5 * (this.shape - 2)) / random.gamma(0.5 * this.shape));
  }

  /**
   * With b = 1 + z²/(ν − 2), ln f(z) = ln f(0) − ½(ν + 1) ln b. Its elasticity is E = z ∂ln f/∂z, and
   *
   *     ∂ln f/∂z = −(ν + 1)z/((ν − 2)b)        ∂ln f/∂ν = ∂ln f(0)/∂ν − ½ ln b − ½E/(ν − 2).
   *
   * Returns the derivative in 1/ν of the sum over `count` days, from Σ ln b and Σ E.
   */
  coordinateSlope(count: i32, sumOfLogs: f64, elasticity: f64): f64 {
    const inShape = count * this.logPeakSlope - 0.5 * sumOfLogs - (0.5 * elasticity) / (this.shape - 2);
    return -this.shape * this.shape * inShape;
  }

  protected sumPairs(shocks: Shocks, from: i32, to: i32, weight: f64, gradient: Doubles): f64 {
    const residuals = shocks.residuals;
    const precisions = shocks.precisions;
    const slopes = shocks.slopes;
    const inverseWidthSquared = both(1 / (this.shape - 2));
    const power = both(-(this.shape + 1));
    const one = both(1);
    let product = one;
    let exponent = i64x2.splat(0);
    let elasticity = both(0);
    for (let t = from; t < to; t += 2) {
      const residual = residuals.pair(t);
      const scaled = mul(mul(residual, precisions.pair(t)), inverseWidthSquared);
      const base = mulAdd(scaled, residual, one);
      const slope = div(mul(power, scaled), base);
      slopes.setPair(t, slope);
      elasticity = mulAdd(slope, residual, elasticity);
      product = mul(product, base);
      if ((t & 15) === 14) {
        exponent = i64x2.add(exponent, exponentOf(product));
        product = mantissaOf(product);
      }
    }
    const sumOfLogs = logOfProduct(product, exponent);
    gradient[0] += weight * this.coordinateSlope(to - from, sumOfLogs, total(elasticity));
    return (to - from) * this.logPeak - 0.5 * (this.shape + 1) * sumOfLogs;
  }

  private setShape(shape: f64): void {
    this.shape = shape;
    this.logPeak =
      logGamma(0.5 * (shape + 1)) - logGamma(0.5 * shape) - 0.5 * Math.log(Math.PI * (shape - 2));
    this.logPeakSlope = 0.5 * (digamma(0.5 * (shape + 1)) - digamma(0.5 * shape) - 1 / (shape - 2));
  }
}

export function createStudentLaw(): Law {
  return new StudentLaw();
}
