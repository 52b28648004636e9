import { Doubles } from "../doubles";
import { exponentOf, logOfProduct, mantissaOf } from "../math/exp-log";
import { add, both, div, mul, mulAdd, total } from "../math/lanes";
import { Random } from "../math/random";
import { Region } from "../optimize/objective";
import { Law, Shocks } from "./law";
import { StudentLaw } from "./student";

/**
 * Fernández and Steel (1998): w = spread × z + centre is a Student's t stretched by the skew ξ above 0 and
 * by 1/ξ below. The coordinates are ln ξ and 1/ν.
 */
class SkewedStudentLaw extends Law {
  private student: StudentLaw = new StudentLaw();
  private skew: f64 = 1;
  /** E|t|, and the mean and standard deviation of w. */
  private meanSize: f64 = 0;
  private centre: f64 = 0;
  private spread: f64 = 1;

  constructor() {
    super(2, true);
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, -Math.LN10, Math.LN10, 0.3);
    this.student.bound(region, offset + 1);
  }

  start(coordinates: Doubles): void {
    coordinates[0] = 0;
    this.student.start(coordinates.from(1));
  }

  toParameters(coordinates: Doubles, parameters: Doubles): void {
    parameters[0] = Math.exp(coordinates[0]);
    this.student.toParameters(coordinates.from(1), parameters.from(1));
  }

  setParameters(parameters: Doubles): void {
    this.student.setParameters(parameters.from(1));
    this.setSkew(parameters[0]);
  }

  configure(coordinates: Doubles): void {
    this.student.configure(coordinates.from(1));
    this.setSkew(Math.exp(coordinates[0]));
  }

  logDensity(z: f64): f64 {
    const w = this.spread * z + this.centre;
    return this.logFactor() + this.student.logDensity(w / this.stretchAt(w));
  }

  below(z: f64): f64 {
    const w = this.spread * z + this.centre;
    return w < 0 ? this.beyond(w) : 1 - this.beyond(w);
  }

  above(z: f64): f64 {
    const w = this.spread * z + this.centre;
    return w < 0 ? 1 - this.beyond(w) : this.beyond(w);
  }

  partialMean(q: f64): f64 {
    const w = this.spread * q + this.centre;
    const stretch = this.stretchAt(w);
    const ofSize = 2 * this.massAt(w) * stretch * this.student.partialMean(w / stretch);
    return (ofSize + (w < 0 ? -this.centre : this.centre) * this.beyond(w)) / this.spread;
  }

  draw(random: Random): f64 {
    const side = random.uniform() < this.massAt(-1) ? -1.0 : 1.0;
    return (side * this.stretchAt(side) * Math.abs(this.student.draw(random)) - this.centre) / this.spread;
  }

  /**
   * With m = E|t|, gap = ξ − 1/ξ and span = ξ + 1/ξ,
   *
   *     ln f = ln(2 spread/span) + ln t(w/stretch)        centre = m gap        spread² = 1 + (1 − m²) gap².
   *
   * Let g be the slope of ln f in w, and gw its elasticity. The derivative of ln f is g in the centre, and
   * 1 + g(w − centre) in ln spread. ln ξ moves both of them, since gap′ = span and span′ = gap; through the
   * stretch it also adds gw below 0 and −gw above. ν acts as in Student's t, and on both moments through
   * m = 2t(0)(ν − 2)/(ν − 1); a derivative in 1/ν is −ν² times that in ν.
   */
  protected sumPairs(shocks: Shocks, from: i32, to: i32, weight: f64, gradient: Doubles): f64 {
    const shape = this.student.shape;
    const spread = both(this.spread);
    const centre = both(this.centre);
    // The factor of w² in the t density is 1/(stretch² (ν − 2)) on each side.
    const factorBelow = both((this.skew * this.skew) / (shape - 2));
    const factorAbove = both(1 / (this.skew * this.skew * (shape - 2)));
    const power = both(-(shape + 1));
    const zero = both(0);
    const one = both(1);
    let product = one;
    let exponent = i64x2.splat(0);
    let sumSlope = zero;
    let elasticity = zero;
    let elasticityBelow = zero;
    const residuals = shocks.residuals;
    const precisions = shocks.precisions;
    const roots = shocks.inverseDeviations;
    const slopes = shocks.slopes;
    for (let t = from; t < to; t += 2) {
      const perResidual = mul(spread, roots ? roots.pair(t) : f64x2.sqrt(precisions.pair(t)));
      const w = mulAdd(residuals.pair(t), perResidual, centre);
      const isBelow = f64x2.lt(w, zero);
      const scaled = mul(w, v128.bitselect(factorBelow, factorAbove, isBelow));
      const base = mulAdd(scaled, w, one);
      const slope = div(mul(power, scaled), base);
      slopes.setPair(t, mul(slope, perResidual));
      sumSlope = add(sumSlope, slope);
      elasticity = mulAdd(slope, w, elasticity);
      elasticityBelow = add(elasticityBelow, v128.and(mul(slope, w), isBelow));
      product = mul(product, base);
      if ((t & 15) === 14) {
        exponent = i64x2.add(exponent, exponentOf(product));
        product = mantissaOf(product);
      }
    }
    const count = to - from;
    const sumOfLogs = logOfProduct(product, exponent);
    const m = this.meanSize;
    const gap = this.skew - 1 / this.skew;
    const span = this.skew + 1 / this.skew;
    const inCentre = total(sumSlope);
    const inLogSpread = count + total(elasticity) - this.centre * inCentre;
    const inVariance = inLogSpread / (2 * this.spread * this.spread);

    const throughCentre = inCentre * m * span;
    const throughVariance = inVariance * 2 * (1 - m * m) * gap * span;
    const throughMoments = throughCentre + throughVariance;
    const withStretch = throughMoments + 2 * total(elasticityBelow) - total(elasticity);
    const throughSpan = (count * gap) / span;
    gradient[0] += weight * (withStretch - throughSpan);

    const inMeanSize = inCentre * gap - inVariance * 2 * m * gap * gap;
    const meanSizeSlope = m * (this.student.logPeakSlope + 1 / (shape - 2) - 1 / (shape - 1));
    const throughMeanSize = shape * shape * inMeanSize * meanSizeSlope;
    const throughStudent = this.student.coordinateSlope(count, sumOfLogs, total(elasticity));
    gradient[1] += weight * (throughStudent - throughMeanSize);
    return count * (this.logFactor() + this.student.logPeak) - 0.5 * (shape + 1) * sumOfLogs;
  }

  private setSkew(skew: f64): void {
    const gap = skew - 1 / skew;
    this.skew = skew;
    this.meanSize = -2 * this.student.partialMean(0);
    this.centre = this.meanSize * gap;
    this.spread = Math.sqrt(1 + (1 - this.meanSize * this.meanSize) * gap * gap);
  }

  private logFactor(): f64 {
    return Math.log((2 * this.spread) / (this.skew + 1 / this.skew));
  }

  private stretchAt(w: f64): f64 {
    return w < 0 ? 1 / this.skew : this.skew;
  }

  /** The probability of w's side of 0. */
  private massAt(w: f64): f64 {
    return this.stretchAt(w) / (this.skew + 1 / this.skew);
  }

  /** The probability of lying further from 0 than w, on its side. */
  private beyond(w: f64): f64 {
    return 2 * this.massAt(w) * this.student.below(-Math.abs(w) / this.stretchAt(w));
  }
}

export function createSkewedStudentLaw(): Law {
  return new SkewedStudentLaw();
}
