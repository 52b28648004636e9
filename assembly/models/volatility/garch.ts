import { Doubles, doubles } from "../../doubles";
import { exponentOf, logOfProduct, mantissaOf } from "../../math/exp-log";
import { add, both, div, first, lanes, mul, mulAdd, square, straddle, sub, total } from "../../math/lanes";
import { twoDaysBack, twoDaysOn } from "../../math/linear-recursion";
import { clamp } from "../../math/scalar";
import { Region } from "../../optimize/objective";
import { Multistart } from "../../optimize/search";
import { Filter, FilterInput } from "../filter";
import { FittedFilter } from "./fitted-filter";
import { Recursion } from "./recursion";

const MOST_PERSISTENCE: f64 = 0.999;

/** ω, α and β of each start. Calm windows can have a short-memory peak, and drifting ones at α = 0. */
// biome-ignore format: a table
const STARTS: StaticArray<f64> = [
  0.02,   0.08,  0.9,
  1e-8,   0,     0.999,
  0.2,    0.2,   0.6,
  0.005,  0.015, 0.98,
  0.85,   0.1,   0.05,
  0.0012, 0,     0.999,
];

/** The coordinates. GJR's α and α + γ are the two alphas, so that its bounds are a box and mirror. */
@unmanaged
export class GarchPoint {
  mu: f64;
  omega: f64;
  beta: f64;
  alphaUp: f64;
  /** Absent from plain GARCH. */
  alphaDown: f64;
}

/** hₜ₊₁ = ω + α±εₜ² + βhₜ. It is linear in h, so each step moves two days at once, one in each lane. */
export class GarchRecursion extends Recursion {
  multistart: Multistart = new Multistart();
  private variances: Doubles;
  /** −½ Σ ln h at the last pass: about what the fit gains over a constant variance. */
  private clustering: f64 = 0;

  constructor(
    capacity: i32,
    private asymmetric: bool,
  ) {
    super(capacity, asymmetric ? 5 : 4, asymmetric ? 5 : 4, STARTS.length / 3);
    this.variances = doubles(capacity + 1);
  }

  /** The weaker the clustering, the more peaks the likelihood has. */
  prepare(_start: i32): bool {
    const weakness = 20 / Math.max(this.clustering, 1);
    this.multistart.restartsPerWindow = clamp(weakness * weakness, 0.04, 2);
    return true;
  }

  bound(region: Region): void {
    region.bound(0, -Infinity, Infinity, 0.2);
    region.bound(1, 1e-8, Infinity, 0.3);
    region.bound(2, 0, MOST_PERSISTENCE, 0.2);
    region.capWeights[2] = 1;
    for (let i = 3; i < this.size; i++) {
      region.bound(i, 0, 2, 0.2);
      region.capWeights[i] = this.asymmetric ? 0.5 : 1;
    }
    region.cap = MOST_PERSISTENCE;
  }

  start(index: i32, point: Doubles): void {
    const p = changetype<GarchPoint>(point);
    p.mu = this.mean;
    p.omega = STARTS[3 * index];
    p.alphaUp = STARTS[3 * index + 1];
    p.beta = STARTS[3 * index + 2];
    if (this.asymmetric) p.alphaDown = p.alphaUp;
  }

  // Each pass is compiled twice, so that plain GARCH pays nothing for GJR's terms.

  forward(point: Doubles): f64 {
    const p = changetype<GarchPoint>(point);
    return this.asymmetric ? this.forwardPass(p, true) : this.forwardPass(p, false);
  }

  backward(point: Doubles, gradient: Doubles): void {
    const p = changetype<GarchPoint>(point);
    if (this.asymmetric) this.backwardPass(p, gradient, true);
    else this.backwardPass(p, gradient, false);
  }

  @inline
  private forwardPass(p: GarchPoint, asymmetric: bool): f64 {
    const days = this.days;
    const returns = this.returns;
    const variances = this.variances;
    const residuals = this.shocks.residuals;
    const precisions = this.shocks.precisions;
    const mu = both(p.mu);
    const omega = both(p.omega);
    const alphaUp = both(p.alphaUp);
    const gamma = both(this.alphaDown(p) - p.alphaUp);
    const beta = both(p.beta);
    const betaSquared = square(beta);
    const zero = both(0);
    const one = both(1);
    let ahead = lanes(0, p.omega + this.persistence(p) * this.meanSquareAbout(p.mu));
    let lastNews = ahead;
    let product = one;
    let exponent = i64x2.splat(0);
    for (let t = 0; t < days; t += 2) {
      const residual = sub(returns.pair(t), mu);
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
    // With an odd count the last lane was tomorrow already.
    if (days & 1) sumOfLogs -= Math.log(variances[days]);
    this.clustering = -0.5 * sumOfLogs;
    return this.clustering;
  }

  /** λₜ is −2 times the derivative of the log likelihood in hₜ, through that day and all later ones. */
  @inline
  private backwardPass(p: GarchPoint, gradient: Doubles, asymmetric: bool): void {
    const variances = this.variances;
    const residuals = this.shocks.residuals;
    const precisions = this.shocks.precisions;
    const slopes = this.shocks.slopes;
    precisions[this.days] = 0;
    slopes[this.days] = 0;
    const beta = both(p.beta);
    const betaSquared = square(beta);
    const zero = both(0);
    let lambda = zero;
    let lastDirect = lambda;
    let bySlope = zero;
    let byOne = zero;
    let byVariance = zero;
    let byResidual = zero;
    let byFall = zero;
    let bySquare = zero;
    let bySquaredFall = zero;
    for (let t = (this.days - 1) & ~1; t >= 0; t -= 2) {
      const residual = residuals.pair(t);
      const slope = slopes.pair(t);
      const direct = mulAdd(mul(residual, slope), precisions.pair(t), precisions.pair(t));
      const current = twoDaysBack(lambda, lastDirect, direct, beta, betaSquared);
      const nextDay = straddle(current, lambda);
      lambda = current;
      lastDirect = direct;
      const weighted = mul(nextDay, residual);
      bySlope = add(bySlope, slope);
      byOne = add(byOne, nextDay);
      byVariance = mulAdd(nextDay, variances.pair(t), byVariance);
      byResidual = add(byResidual, weighted);
      bySquare = mulAdd(weighted, residual, bySquare);
      if (!asymmetric) continue;
      const weightedFall = v128.and(weighted, f64x2.lt(residual, zero));
      byFall = add(byFall, weightedFall);
      bySquaredFall = mulAdd(weightedFall, residual, bySquaredFall);
    }
    const opening = first(lambda);
    const byOpening = opening * this.meanSquareAbout(p.mu);
    const g = changetype<GarchPoint>(gradient);
    g.mu =
      p.alphaUp * total(byResidual) +
      (this.alphaDown(p) - p.alphaUp) * total(byFall) +
      opening * this.persistence(p) * (this.mean - p.mu) -
      total(bySlope);
    g.omega = -0.5 * (total(byOne) + opening);
    g.beta = -0.5 * (total(byVariance) + byOpening);
    g.alphaUp = -0.5 * (total(bySquare) + byOpening);
    if (!asymmetric) return;
    g.alphaDown = -0.5 * (total(bySquaredFall) + 0.5 * byOpening);
    g.alphaUp -= g.alphaDown;
  }

  varianceOn(day: i32): f64 {
    return this.variances[day];
  }

  stepPaths(
    point: Doubles,
    innovations: Doubles,
    _noise: Doubles,
    paths: i32,
    variances: Doubles,
    totals: Doubles,
  ): void {
    const p = changetype<GarchPoint>(point);
    const omega = both(p.omega);
    const beta = both(p.beta);
    const alphaUp = both(p.alphaUp);
    const alphaDown = both(this.alphaDown(p));
    for (let i = 0; i < paths; i += 2) {
      const residual = mul(f64x2.sqrt(variances.pair(i)), innovations.pair(i));
      const alpha = v128.bitselect(alphaDown, alphaUp, f64x2.lt(residual, both(0)));
      totals.setPair(i, add(totals.pair(i), residual));
      variances.setPair(i, mulAdd(beta, variances.pair(i), mulAdd(alpha, square(residual), omega)));
    }
  }

  /** μ, ω, α, (γ,) β. */
  toParameters(point: Doubles, parameters: Doubles): void {
    const p = changetype<GarchPoint>(point);
    parameters[0] = p.mu * this.unit;
    parameters[1] = p.omega * this.unit * this.unit;
    parameters[2] = p.alphaUp;
    if (this.asymmetric) parameters[3] = p.alphaDown - p.alphaUp;
    parameters[this.size - 1] = p.beta;
  }

  private alphaDown(p: GarchPoint): f64 {
    return this.asymmetric ? p.alphaDown : p.alphaUp;
  }

  private persistence(p: GarchPoint): f64 {
    return 0.5 * (p.alphaUp + this.alphaDown(p)) + p.beta;
  }
}

export function createGarch(input: FilterInput): Filter {
  const recursion = new GarchRecursion(input.days, false);
  return new FittedFilter(input, recursion, recursion.multistart);
}

export function createGjr(input: FilterInput): Filter {
  const recursion = new GarchRecursion(input.days, true);
  return new FittedFilter(input, recursion, recursion.multistart);
}
