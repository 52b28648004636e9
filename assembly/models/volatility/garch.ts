import { Doubles } from "../../doubles";
import { exponentOf, logOfProduct, mantissaOf } from "../../math/exp-log";
import { add, both, div, lanes, mul, mulAdd, square, straddle } from "../../math/lanes";
import { twoDaysOn } from "../../math/linear-recursion";
import { Region } from "../../optimize/objective";
import { Filter, FilterInput } from "../filter";
import { garchFilter, MeanForm, meanFormOf } from "./family";
import { garchAdjoint } from "./garch-adjoint";
import { GarchPoint } from "./garch-point";
import { LEAST_OMEGA, MOST_PERSISTENCE, PathDay, Recursion } from "./recursion";
import { Residuals, residualPair } from "./residuals";

/** ω, α and β of each start. A calm window can peak at a low β, and one whose variance drifts at α = 0. */
// biome-ignore format: a table
const STARTS: StaticArray<f64> = [
  0.02,   0.08,  0.9,
  1e-8,   0,     0.999,
  0.2,    0.2,   0.6,
  0.005,  0.015, 0.98,
  0.85,   0.1,   0.05,
  0.0012, 0,     0.999,
];

/** hₜ₊₁ = ω + α±εₜ² + βhₜ. It is linear in h, so each step moves two days at once, one in each lane. */
export class GarchRecursion extends Recursion {
  constructor(
    capacity: i32,
    private asymmetric: bool,
  ) {
    super(capacity, asymmetric ? 4 : 3, asymmetric ? 4 : 3, STARTS.length / 3);
    this.hasErrorsOnBounds = true;
    this.multistart.recallsCurvature = true;
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, LEAST_OMEGA, Infinity, 0.3);
    region.bound(offset + 1, 0, MOST_PERSISTENCE, 0.2);
    region.capWeights[offset + 1] = 1;
    for (let i = offset + 2; i < offset + this.size; i++) {
      region.bound(i, 0, 2, 0.2);
      region.capWeights[i] = this.asymmetric ? 0.5 : 1;
    }
    region.cap = MOST_PERSISTENCE;
  }

  start(index: i32, point: Doubles): void {
    const p = changetype<GarchPoint>(point);
    p.omega = STARTS[3 * index];
    p.alphaUp = STARTS[3 * index + 1];
    p.beta = STARTS[3 * index + 2];
    if (this.asymmetric) p.alphaDown = p.alphaUp;
  }

  // Each pass is compiled once for each case, so that plain GARCH pays nothing for GJR's terms. The cases have a
  // `return` each, because the compiler merges the arms of a conditional expression into one slower loop.

  forward(point: Doubles, window: Residuals): f64 {
    const p = changetype<GarchPoint>(point);
    if (this.asymmetric) return this.forwardPass(p, window, true);
    return this.forwardPass(p, window, false);
  }

  backwardSummed(point: Doubles, window: Residuals, gradient: Doubles): f64 {
    if (this.includesLaw) return this.backwardPass(point, window, gradient, false, false, true);
    if (this.asymmetric) return this.backwardPass(point, window, gradient, true, false);
    return this.backwardPass(point, window, gradient, false, false);
  }

  backward(point: Doubles, window: Residuals, gradient: Doubles): void {
    const asymmetric = this.asymmetric;
    this.addMeanSquareSlopes(this.backwardPass(point, window, gradient, asymmetric, true));
  }

  @inline
  private backwardPass(
    point: Doubles,
    window: Residuals,
    gradient: Doubles,
    asymmetric: bool,
    byDay: bool,
    withNormalLaw: bool = false,
  ): f64 {
    const p = changetype<GarchPoint>(point);
    const g = changetype<GarchPoint>(gradient);
    const variances = this.variances;
    return inline.always(garchAdjoint(this, variances, window, p, g, asymmetric, byDay, withNormalLaw));
  }

  @inline
  private forwardPass(p: GarchPoint, window: Residuals, asymmetric: bool): f64 {
    const days = this.days;
    const values = window.values;
    const offset = both(window.offset);
    const variances = this.variances;
    const residuals = this.shocks.residuals;
    const precisions = this.shocks.precisions;
    const omega = both(p.omega);
    const alphaUp = both(p.alphaUp);
    const gamma = both(p.fallWeight(asymmetric) - p.alphaUp);
    const beta = both(p.beta);
    const betaSquared = square(beta);
    const zero = both(0);
    const one = both(1);
    let ahead = lanes(0, p.omega + p.persistence(asymmetric) * window.meanSquare);
    let lastNews = ahead;
    let product = one;
    let exponent = i64x2.splat(0);
    for (let t = 0; t < days; t += 2) {
      const residual = residualPair(values, offset, t);
      const alpha = asymmetric ? add(alphaUp, v128.and(gamma, f64x2.lt(residual, zero))) : alphaUp;
      const news = mulAdd(alpha, square(residual), omega);
      const next = twoDaysOn(ahead, lastNews, news, beta, betaSquared);
      const h = straddle(ahead, next);
      ahead = next;
      lastNews = news;
      residuals.setPair(t, residual);
      variances.setPair(t, h);
      precisions.setPair(t, div(one, h));
      product = mul(product, h);
      if ((t & 31) === 30) {
        exponent = i64x2.add(exponent, exponentOf(product));
        product = mantissaOf(product);
      }
    }
    if (!(days & 1)) variances[days] = f64x2.extract_lane(ahead, 1);
    let sumOfLogs = logOfProduct(product, exponent);
    // With an odd count the last lane held tomorrow's variance, which is no part of the likelihood.
    if (days & 1) sumOfLogs -= Math.log(variances[days]);
    this.clustering = -0.5 * sumOfLogs;
    return this.clustering;
  }

  stepPaths(point: Doubles, paths: PathDay): void {
    const p = changetype<GarchPoint>(point);
    const count = paths.count;
    const residuals = paths.residuals;
    const variances = paths.variances;
    const omega = both(p.omega);
    const beta = both(p.beta);
    const alphaUp = both(p.alphaUp);
    const alphaDown = both(p.fallWeight(this.asymmetric));
    for (let i = 0; i < count; i += 2) {
      const residual = residuals.pair(i);
      const alpha = v128.bitselect(alphaDown, alphaUp, f64x2.lt(residual, both(0)));
      variances.setPair(i, mulAdd(beta, variances.pair(i), mulAdd(alpha, square(residual), omega)));
    }
  }

  /** ω, α, (γ,) β. */
  toParameters(point: Doubles, parameters: Doubles): void {
    const p = changetype<GarchPoint>(point);
    parameters[0] = p.omega * this.unit * this.unit;
    parameters[1] = p.alphaUp;
    if (this.asymmetric) parameters[2] = p.alphaDown - p.alphaUp;
    parameters[this.size - 1] = p.beta;
  }
}

export function createGarch(input: FilterInput): Filter {
  const recursion = new GarchRecursion(input.days, false);
  // Only the normal law has no parameters. GJR's backward pass has no register to spare for it.
  recursion.includesLaw = input.law.size === 0 && meanFormOf(input) < MeanForm.Ar1;
  return garchFilter(input, recursion);
}

export function createGjr(input: FilterInput): Filter {
  return garchFilter(input, new GarchRecursion(input.days, true));
}
