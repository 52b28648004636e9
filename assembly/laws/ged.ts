import { Doubles } from "../doubles";
import { expPair, logPair } from "../math/exp-log";
import { digamma, logGamma, upperGammaRatio } from "../math/gamma";
import { add, both, div, mul, mulAdd, total } from "../math/lanes";
import { power } from "../math/powers";
import { Random } from "../math/random";
import { Region } from "../optimize/objective";
import { Law, Shocks } from "./law";

/** Keeps the log of a zero residual finite, and its power negligible. */
const LEAST_SQUARE: f64 = 1e-120;

/** The generalized error law, with density ∝ exp(−|z/width|^ν). Its coordinate is ln ν. */
class GedLaw extends Law {
  private shape: f64 = 2;
  private width: f64 = 1;
  private logPeak: f64 = 0;

  constructor() {
    super(1);
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, Math.log(0.3), Math.LN10, 0.3);
  }

  start(coordinates: Doubles): void {
    coordinates[0] = Math.log(1.5);
  }

  toParameters(coordinates: Doubles, parameters: Doubles): void {
    parameters[0] = Math.exp(coordinates[0]);
  }

  setParameters(parameters: Doubles): void {
    this.setShape(parameters[0]);
  }

  configure(coordinates: Doubles): void {
    this.setShape(Math.exp(coordinates[0]));
  }

  logDensity(z: f64): f64 {
    return this.logPeak - this.powerAt(z);
  }

  below(z: f64): f64 {
    const tail = 0.5 * upperGammaRatio(1 / this.shape, this.powerAt(z));
    return z < 0 ? tail : 1 - tail;
  }

  partialMean(q: f64): f64 {
    const meanSize = this.width * Math.exp(logGamma(2 / this.shape) - logGamma(1 / this.shape));
    return -0.5 * meanSize * upperGammaRatio(2 / this.shape, this.powerAt(q));
  }

  draw(random: Random): f64 {
    return (2 * random.uniform() - 1) * this.width * power(random.gamma(1 + 1 / this.shape), 1 / this.shape);
  }

  /**
   * With the power P = |z/width|^ν, ln f(z) = ln f(0) − P. Writing ′ for the derivative in ln ν,
   *
   *     ∂ln f/∂ε = −νP/ε        (ln f)′ = (ln f(0))′ − P ln P + νP (ln width)′.
   */
  protected sumPairs(shocks: Shocks, from: i32, to: i32, weight: f64, gradient: Doubles): f64 {
    const shape = this.shape;
    const inverseWidthSquared = both(1 / (this.width * this.width));
    const halfShape = both(0.5 * shape);
    const minusShape = both(-shape);
    const least = both(LEAST_SQUARE);
    let sumPower = both(0);
    let sumPowerLog = both(0);
    for (let t = from; t < to; t += 2) {
      const scaled = mul(mul(shocks.residuals.pair(t), shocks.precisions.pair(t)), inverseWidthSquared);
      const squared = mulAdd(scaled, shocks.residuals.pair(t), least);
      const logPower = mul(halfShape, inline.always(logPair(squared)));
      const power = inline.always(expPair(logPower));
      const inverseResidual = div(scaled, squared);
      shocks.slopes.setPair(t, mul(mul(minusShape, power), inverseResidual));
      sumPower = add(sumPower, power);
      sumPowerLog = mulAdd(power, logPower, sumPowerLog);
    }
    const count = to - from;
    const logWidthSlope = (1.5 * digamma(3 / shape) - 0.5 * digamma(1 / shape)) / shape;
    const logPeakSlope = 1 - logWidthSlope + digamma(1 / shape) / shape;
    const throughPeak = count * logPeakSlope;
    const throughExponent = total(sumPowerLog);
    const throughWidth = shape * logWidthSlope * total(sumPower);
    gradient[0] += weight * (throughPeak - throughExponent + throughWidth);
    return count * this.logPeak - total(sumPower);
  }

  private setShape(shape: f64): void {
    this.shape = shape;
    this.width = Math.exp(0.5 * (logGamma(1 / shape) - logGamma(3 / shape)));
    this.logPeak = Math.log((0.5 * shape) / this.width) - logGamma(1 / shape);
  }

  private powerAt(z: f64): f64 {
    return power(Math.abs(z) / this.width, this.shape);
  }
}

export function createGedLaw(): Law {
  return new GedLaw();
}
