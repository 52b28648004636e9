// With xₜ = rₜ − μ, the residuals follow εₜ = xₜ − φxₜ₋₁ − θεₜ₋₁, from x = ε = 0 before the window.
//
// The recursion gives gₜ, the derivative of the log likelihood L in εₜ through the variances and the law. Through
// the later residuals too it is λₜ = gₜ − θλₜ₊₁, and so
//
//     ∂L/∂μ = −Σ λₜ + φ Σ λₜ₊₁        ∂L/∂φ = −Σ λₜ₊₁xₜ        ∂L/∂θ = −Σ λₜ₊₁εₜ.
import { Doubles, doubles } from "../../doubles";
import { add, both, first, mul, mulAdd, square, straddle, sub, total } from "../../math/lanes";
import { twoDaysBack, twoDaysOn } from "../../math/linear-recursion";
import { dot, sum } from "../../math/sums";
import { Region } from "../../optimize/objective";
import { Mean } from "./mean";
import { Recursion } from "./recursion";
import { Residuals } from "./residuals";

@unmanaged
class ArmaPoint {
  mu: f64;
  phi: f64;
  /** An AR(1) mean has no such coordinate, so read it through `thetaOf`. */
  theta: f64;
}

/**
 * Along φ = −θ the two terms cancel, and the likelihood has several peaks. A search restarts from each of these φ and θ,
 * and from their negatives. The last two are for narrow peaks on the bounds.
 */
// biome-ignore format: a table
const RIDGE: StaticArray<f64> = [
  0.985, -0.985,
  0.95,  -0.95,
  0.85,  -0.85,
  0.6,   -0.6,
  0.2,   -0.2,
  0.972, -0.99,
  0.99,  -0.95,
];

/** mₜ₊₁ = μ + φ(rₜ − μ) + θεₜ, where μ is the long-run mean. */
export class ArmaMean extends Mean {
  private residuals: Residuals;
  private days: i32 = 0;

  constructor(capacity: i32, hasTheta: bool) {
    super(capacity, hasTheta ? 3 : 2);
    this.residuals = new Residuals(doubles(capacity));
    this.variationCount = hasTheta ? RIDGE.length : 0;
  }

  bound(region: Region): void {
    region.bound(0, -1, 1, 0.2);
    for (let i = 1; i < this.size; i++) region.bound(i, -0.99, 0.99, 0.2);
  }

  start(point: Doubles): void {
    point.fill(0, this.size);
    point[0] = Math.max(-1, Math.min(this.windowMean, 1));
  }

  vary(index: i32, point: Doubles): void {
    const p = changetype<ArmaPoint>(point);
    const sign = index & 1 ? -1.0 : 1.0;
    p.phi = sign * RIDGE[index & ~1];
    p.theta = sign * RIDGE[index | 1];
  }

  forward(point: Doubles, days: i32): Residuals {
    const p = changetype<ArmaPoint>(point);
    const returns = this.returns;
    const values = this.residuals.values;
    const mu = both(p.mu);
    const phi = both(p.phi);
    const decay = both(-this.thetaOf(point));
    const decaySquared = square(decay);
    let lastX = both(0);
    let lastNews = both(0);
    let residual = both(0);
    for (let t = 0; t < days; t += 2) {
      const x = sub(returns.pair(t), mu);
      const news = sub(x, mul(phi, straddle(lastX, x)));
      residual = twoDaysOn(residual, lastNews, news, decay, decaySquared);
      values.setPair(t, residual);
      lastX = x;
      lastNews = news;
    }
    this.days = days;
    this.residuals.mean = sum(values, days) / days;
    this.residuals.meanSquare = dot(values, values, days) / days;
    return this.residuals;
  }

  backward(point: Doubles, recursion: Recursion, gradient: Doubles): void {
    recursion.backward(point.from(this.size), this.residuals, gradient.from(this.size));
    const p = changetype<ArmaPoint>(point);
    const returns = this.returns;
    const values = this.residuals.values;
    const slopes = recursion.shocks.slopes;
    // With this, the lane beside an odd last day adds nothing.
    slopes[this.days] = 0;
    const decay = both(-this.thetaOf(point));
    const decaySquared = square(decay);
    let lambda = both(0);
    let lastSlope = both(0);
    let sumLambda = both(0);
    let sumLambdaReturn = both(0);
    let sumLambdaResidual = both(0);
    for (let t = (this.days - 1) & ~1; t >= 0; t -= 2) {
      const slope = slopes.pair(t);
      const current = twoDaysBack(lambda, lastSlope, slope, decay, decaySquared);
      const nextLambda = straddle(current, lambda);
      lambda = current;
      lastSlope = slope;
      sumLambda = add(sumLambda, nextLambda);
      sumLambdaReturn = mulAdd(nextLambda, returns.pair(t), sumLambdaReturn);
      sumLambdaResidual = mulAdd(nextLambda, values.pair(t), sumLambdaResidual);
    }
    const g = changetype<ArmaPoint>(gradient);
    g.mu = (p.phi - 1) * total(sumLambda) - first(lambda);
    g.phi = p.mu * total(sumLambda) - total(sumLambdaReturn);
    if (this.size === 3) g.theta = -total(sumLambdaResidual);
  }

  on(point: Doubles, day: i32): f64 {
    const p = changetype<ArmaPoint>(point);
    if (day === 0) return p.mu;
    return (
      p.mu + p.phi * (this.returns[day - 1] - p.mu) + this.thetaOf(point) * this.residuals.values[day - 1]
    );
  }

  /** Tomorrow's distance from μ shrinks by φ a day. */
  expectedTotal(point: Doubles, days: i32): f64 {
    const p = changetype<ArmaPoint>(point);
    return days * p.mu + (this.on(point, this.days) - p.mu) * geometricSum(p.phi, days);
  }

  /** A unit of ε moves the next day's mean by φ + θ. */
  residualWeight(point: Doubles, daysAfter: i32): f64 {
    const phi = changetype<ArmaPoint>(point).phi;
    return 1 + (phi + this.thetaOf(point)) * geometricSum(phi, daysAfter);
  }

  toParameters(point: Doubles, unit: f64, parameters: Doubles): void {
    parameters.copy(point, this.size);
    parameters[0] *= unit;
  }

  private thetaOf(point: Doubles): f64 {
    return this.size === 3 ? changetype<ArmaPoint>(point).theta : 0;
  }
}

/** 1 + φ + φ² + …, with `count` terms. */
function geometricSum(phi: f64, count: i32): f64 {
  let result = 0.0;
  for (let i = 0; i < count; i++) result = 1 + phi * result;
  return result;
}
