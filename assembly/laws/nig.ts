import { Doubles } from "../doubles";
import { besselTerms, logScaledK1, tabulateBessel } from "../math/bessel";
import { exponentOf, logOfProduct, mantissaOf } from "../math/exp-log";
import {
  add,
  both,
  div,
  first,
  firsts,
  lanes,
  mul,
  mulAdd,
  second,
  seconds,
  square,
  sub,
  total,
} from "../math/lanes";
import { Random } from "../math/random";
import { Region } from "../optimize/objective";
import { Law, Shocks } from "./law";

/** Ten-point Gauss–Legendre: the positive half. */
const NODES: StaticArray<f64> = [
  0.14887433898163122, 0.4333953941292472, 0.6794095682990244, 0.8650633666889845, 0.9739065285171717,
];
const WEIGHTS: StaticArray<f64> = [
  0.295524224714753, 0.2692667193099965, 0.219086362515982, 0.14945134915058036, 0.06667134430868807,
];

/**
 * The normal inverse Gaussian law, with skew ρ = tanh η and shape ζ; the coordinates are η and ln ζ. In
 * units of δ from μ, y = sinh η + spread × z. Writing y = sinh(η + w) makes the density in w fall off
 * doubly exponentially, so a few quadrature panels give a tail in full precision.
 */
export class NigLaw extends Law {
  private eta: f64 = 0;
  private shape: f64 = 1;
  /** αδ, and the mean and standard deviation of y. */
  private a: f64 = 1;
  private centre: f64 = 0;
  private spread: f64 = 1;

  constructor() {
    super(2, true);
    tabulateBessel();
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, -Math.atanh(0.99), Math.atanh(0.99), 0.3);
    region.bound(offset + 1, Math.log(0.05), Math.log(100), 0.7);
  }

  start(coordinates: Doubles): void {
    coordinates[0] = 0;
    coordinates[1] = Math.LN2;
  }

  toParameters(coordinates: Doubles, parameters: Doubles): void {
    parameters[0] = Math.tanh(coordinates[0]);
    parameters[1] = Math.exp(coordinates[1]);
  }

  setParameters(parameters: Doubles): void {
    this.set(Math.atanh(parameters[0]), parameters[1]);
  }

  configure(coordinates: Doubles): void {
    this.set(coordinates[0], Math.exp(coordinates[1]));
  }

  set(eta: f64, shape: f64): void {
    this.eta = eta;
    this.shape = shape;
    this.a = shape * Math.cosh(eta);
    this.centre = Math.sinh(eta);
    this.spread = Math.cosh(eta) / Math.sqrt(shape);
  }

  logDensity(z: f64): f64 {
    const w = this.angleOf(z);
    const s = Math.cosh(this.eta + w);
    return Math.log((this.spread * this.a) / (Math.PI * s)) + this.logKernel(w, s);
  }

  below(z: f64): f64 {
    return z < 0 ? first(this.beyond(z)) : 1 - first(this.beyond(z));
  }

  above(z: f64): f64 {
    return z < 0 ? 1 - first(this.beyond(z)) : first(this.beyond(z));
  }

  partialMean(q: f64): f64 {
    return -Math.abs(second(this.beyond(q)));
  }

  draw(random: Random): f64 {
    const mixing = random.inverseGaussian(this.shape);
    return this.driftGiven(mixing) + this.deviationGiven(mixing) * random.normal();
  }

  /** The law is normal given `mixing`, an inverse Gaussian variable of mean 1 and the law's shape. */
  driftGiven(mixing: f64): f64 {
    return (this.centre * (mixing - 1)) / this.spread;
  }

  deviationGiven(mixing: f64): f64 {
    return Math.sqrt(mixing / this.shape) / this.spread;
  }

  /**
   * With s = √(1 + y²), x = as and R = K₀(x)/K₁(x),
   *
   *     ln f = ln(spread × a/π) + ζ + aρy + ln K₁(x) − ln s        g = ∂ln f/∂y = aρ − y(xR + 2)/s².
   *
   * Taking ζ as a/cosh η, the derivative of ln f is ζ + aρy − xR in ln a, 1 + g(y − centre) in ln spread, g in
   * the centre, and ζ(y/cosh η − ρ) in η at fixed a and y. The coordinates act through a = ζ cosh η,
   * spread = cosh η/√ζ and centre = sinh η.
   */
  protected sumPairs(shocks: Shocks, from: i32, to: i32, weight: f64, gradient: Doubles): f64 {
    const skew = Math.tanh(this.eta);
    const a = both(this.a);
    const aRho = both(this.a * skew);
    const spread = both(this.spread);
    const centre = both(this.centre);
    const one = both(1);
    const two = both(2);
    let product = one;
    let exponent = i64x2.splat(0);
    let sumLogBessel = both(0);
    let sumRatio = both(0);
    let sumY = both(0);
    let sumSlope = both(0);
    let elasticity = both(0);
    for (let t = from; t < to; t += 2) {
      const perResidual = mul(spread, f64x2.sqrt(shocks.precisions.pair(t)));
      const offset = mul(shocks.residuals.pair(t), perResidual);
      const y = add(offset, centre);
      const sSquared = mulAdd(y, y, one);
      const xSquared = mul(square(a), sSquared);
      const ofFirst = inline.always(besselTerms(first(xSquared)));
      const ofSecond = inline.always(besselTerms(second(xSquared)));
      const xR = firsts(ofFirst, ofSecond);
      const g = sub(aRho, div(mul(y, add(xR, two)), sSquared));
      shocks.slopes.setPair(t, mul(g, perResidual));
      const logBessel = sub(seconds(ofFirst, ofSecond), f64x2.sqrt(xSquared));
      sumLogBessel = add(sumLogBessel, logBessel);
      sumRatio = add(sumRatio, xR);
      sumY = add(sumY, y);
      sumSlope = add(sumSlope, g);
      elasticity = mulAdd(g, offset, elasticity);
      product = mul(product, sSquared);
      if ((t & 15) === 14) {
        exponent = i64x2.add(exponent, exponentOf(product));
        product = mantissaOf(product);
      }
    }
    const count = to - from;
    const cosh = this.a / this.shape;
    const linearTerms = count * this.shape + this.a * skew * total(sumY);
    const inLogA = linearTerms - total(sumRatio);
    const inLogSpread = count + total(elasticity);
    const throughSkew = this.shape * (total(sumY) / cosh - count * skew);
    const throughScales = skew * (inLogA + inLogSpread);
    const throughCentre = cosh * total(sumSlope);
    gradient[0] += weight * (throughSkew + throughScales + throughCentre);
    gradient[1] += weight * (inLogA - 0.5 * inLogSpread);
    const constant = count * Math.log((this.spread * this.a) / Math.PI);
    return constant + linearTerms + total(sumLogBessel) - 0.5 * logOfProduct(product, exponent);
  }

  private angleOf(z: f64): f64 {
    return Math.asinh(this.centre + this.spread * z) - this.eta;
  }

  /** The log density of w, less ln(a/π). s is cosh(η + w). */
  private logKernel(w: f64, s: f64): f64 {
    const half = Math.sinh(0.5 * w);
    return logScaledK1(this.a * s) - 2 * this.shape * half * half;
  }

  /** The probability of lying further from 0 than z, on its side, and the integral of z f(z) over that tail. */
  private beyond(z: f64): v128 {
    let w = this.angleOf(z);
    let sums = both(0);
    // So far out, the whole tail is less than the smallest double.
    if (this.shape * (Math.cosh(w) - 1) > 800) return sums;
    for (let panel = 0; panel < 200; panel++) {
      const steepness = Math.max(
        0.5 * Math.sqrt(this.shape * Math.cosh(w)),
        (this.shape * Math.abs(Math.sinh(w))) / 4,
      );
      const radius = 0.5 / Math.max(1, steepness);
      const middle = z < 0 ? w - radius : w + radius;
      let part = both(0);
      for (let i = 0; i < NODES.length; i++) {
        const pair = add(
          this.integrand(middle - radius * NODES[i]),
          this.integrand(middle + radius * NODES[i]),
        );
        part = mulAdd(pair, both(radius * WEIGHTS[i]), part);
      }
      sums = add(sums, part);
      w = 2 * middle - w;
      if (!(Math.abs(second(part)) > 1e-15 * Math.abs(second(sums)))) break;
    }
    return mul(sums, both(this.a / Math.PI));
  }

  private integrand(w: f64): v128 {
    const y = Math.sinh(this.eta + w);
    const density = Math.exp(this.logKernel(w, Math.sqrt(1 + y * y)));
    return lanes(density, (density * (y - this.centre)) / this.spread);
  }
}

export function createNigLaw(): Law {
  return new NigLaw();
}
