import { Doubles, doubles } from "../../doubles";
import { expPair, logPair } from "../../math/exp-log";
import { HALF_LOG_TWO_PI } from "../../math/gamma";
import { add, both, first, lanes, mul, mulAdd, second, square, straddle, sub, total } from "../../math/lanes";
import { twoDaysBack, twoDaysOn } from "../../math/linear-recursion";
import { median } from "../../math/selection";
import { dot, sum, sumOfSquaresAbout } from "../../math/sums";
import { SlidingRegression } from "../../optimize/least-squares";
import { Region } from "../../optimize/objective";
import { Multistart } from "../../optimize/search";
import { Filter, FilterInput } from "../filter";
import { FittedFilter } from "./fitted-filter";
import { Recursion } from "./recursion";

/** β and γ of each start. */
const STARTS: StaticArray<f64> = [0.6, 0.35, 0.9, 0.08, 0.2, 0.5, 0.98, 0.02];

@unmanaged
class RealizedPoint {
  mu: f64;
  omega: f64;
  beta: f64;
  gamma: f64;
}

/** The columns of the measurement equation, in the order of ξ, φ, τ₁ and τ₂; then ln x. */
enum Column {
  One,
  LogVariance,
  Shock,
  SquaredShock,
  LogMeasure,
}

/**
 * ln hₜ₊₁ = ω + β ln hₜ + γ ln xₜ (Hansen, Huang and Shek, 2012). Given h, the measurement equation is a
 * regression, so its five parameters are solved for in each pass rather than searched for.
 */
class RealizedRecursion extends Recursion {
  private logMeasures: Doubles;
  private measurement: SlidingRegression;
  private errors: Doubles;
  private errorVariance: f64 = 1;
  private inverseDeviations: Doubles;

  constructor(
    capacity: i32,
    private measures: Doubles,
  ) {
    super(capacity, 4, 9, STARTS.length / 2);
    this.logMeasures = doubles(capacity);
    this.measurement = new SlidingRegression(doubles(5 * (capacity + 1)), capacity + 1, 4);
    this.errors = doubles(capacity);
    this.inverseDeviations = doubles(capacity);
    for (let t = 0; t < capacity; t++) this.logMeasures[t] = Math.log(measures[t]);
    this.hasNoise = true;
    this.measurement.column(Column.One).fill(1, capacity);
  }

  prepare(start: i32): bool {
    const logMeasure = this.measurement.column(Column.LogMeasure);
    logMeasure.copy(this.measures.from(start), this.days);
    const floor = Math.log(0.001 * median(logMeasure, this.days));
    const shift = 2 * Math.log(this.unit);
    for (let t = 0; t < this.days; t++) logMeasure[t] = Math.max(this.logMeasures[start + t], floor) - shift;
    logMeasure[this.days] = 0;
    // A measure that never moves is fitted exactly, so that the likelihood has no maximum.
    return isFinite(floor) && sumOfSquaresAbout(logMeasure[0], logMeasure, this.days) > 1e-12;
  }

  bound(region: Region): void {
    region.bound(0, -Infinity, Infinity, 0.2);
    region.bound(1, -Infinity, Infinity, 0.5);
    region.bound(2, 0, 0.999, 0.2);
    region.bound(3, 0, 2, 0.2);
  }

  start(index: i32, point: Doubles): void {
    const p = changetype<RealizedPoint>(point);
    p.mu = this.mean;
    p.beta = STARTS[2 * index];
    p.gamma = STARTS[2 * index + 1];
    p.omega = (-p.gamma * sum(this.measurement.column(Column.LogMeasure), this.days)) / this.days;
  }

  forward(point: Doubles): f64 {
    const p = changetype<RealizedPoint>(point);
    const days = this.days;
    const logMeasure = this.measurement.column(Column.LogMeasure);
    const logVariance = this.measurement.column(Column.LogVariance);
    const omega = both(p.omega);
    const gamma = both(p.gamma);
    const beta = both(p.beta);
    const betaSquared = square(beta);
    let ahead = lanes(0, Math.log(this.meanSquareAbout(p.mu)));
    let lastNews = ahead;
    for (let t = 0; t < days; t += 2) {
      const news = mulAdd(gamma, logMeasure.pair(t), omega);
      const next = twoDaysOn(ahead, lastNews, news, beta, betaSquared);
      logVariance.setPair(t, straddle(ahead, next));
      ahead = next;
      lastNews = news;
    }
    if (!(days & 1)) logVariance[days] = second(ahead);
    this.fillShocks(p.mu);
    this.measurement.refit(0, days);
    this.measurement.fillResiduals(this.errors);
    this.errorVariance = dot(this.errors, this.errors, days) / days;
    return (
      -0.5 * sum(logVariance, days) - days * (HALF_LOG_TWO_PI + 0.5 * Math.log(this.errorVariance) + 0.5)
    );
  }

  /** λₜ is the derivative of the log likelihood in ln hₜ, through that day and all later ones. */
  backward(point: Doubles, gradient: Doubles): void {
    const p = changetype<RealizedPoint>(point);
    const logMeasure = this.measurement.column(Column.LogMeasure);
    const logVariance = this.measurement.column(Column.LogVariance);
    const shocks = this.measurement.column(Column.Shock);
    const residuals = this.shocks.residuals;
    const slopes = this.shocks.slopes;
    // These make the lane beside an odd last day count for nothing.
    this.errors[this.days] = 0;
    residuals[this.days] = -1;
    slopes[this.days] = 1;
    const coefficients = this.measurement.coefficients;
    const phi = both(coefficients[Column.LogVariance] / this.errorVariance);
    const tau1 = both(coefficients[Column.Shock] / this.errorVariance);
    const twoTau2 = both((2 * coefficients[Column.SquaredShock]) / this.errorVariance);
    const beta = both(p.beta);
    const betaSquared = square(beta);
    const minusHalf = both(-0.5);
    let lambda = both(0);
    let lastDirect = lambda;
    let byResidual = lanes(0, -f64(this.days & 1));
    let byOne = both(0);
    let byVariance = both(0);
    let byMeasure = both(0);
    for (let t = (this.days - 1) & ~1; t >= 0; t -= 2) {
      const error = this.errors.pair(t);
      const inShock = mul(error, mulAdd(twoTau2, shocks.pair(t), tau1));
      const inResidual = mulAdd(inShock, this.inverseDeviations.pair(t), slopes.pair(t));
      const direct = mulAdd(mul(inResidual, residuals.pair(t)), minusHalf, mulAdd(error, phi, minusHalf));
      const current = twoDaysBack(lambda, lastDirect, direct, beta, betaSquared);
      const nextDay = straddle(current, lambda);
      lambda = current;
      lastDirect = direct;
      byResidual = add(byResidual, inResidual);
      byOne = add(byOne, nextDay);
      byVariance = mulAdd(nextDay, logVariance.pair(t), byVariance);
      byMeasure = mulAdd(nextDay, logMeasure.pair(t), byMeasure);
    }
    const g = changetype<RealizedPoint>(gradient);
    g.mu = (2 * first(lambda) * (p.mu - this.mean)) / this.meanSquareAbout(p.mu) - total(byResidual);
    g.omega = total(byOne);
    g.beta = total(byVariance);
    g.gamma = total(byMeasure);
  }

  varianceOn(day: i32): f64 {
    return Math.exp(this.measurement.column(Column.LogVariance)[day]);
  }

  /** With heavy tails exp(τ₂z²) has no mean, so x is kept under ten times the largest in the window. */
  stepPaths(
    point: Doubles,
    innovations: Doubles,
    noise: Doubles,
    paths: i32,
    variances: Doubles,
    totals: Doubles,
  ): void {
    const p = changetype<RealizedPoint>(point);
    const logMeasures = this.measurement.column(Column.LogMeasure);
    let largest = -Infinity;
    for (let t = 0; t < this.days; t++) largest = Math.max(largest, logMeasures[t]);
    const c = this.measurement.coefficients;
    const level = both(c[Column.One] - c[Column.SquaredShock]);
    const sigmaU = both(Math.sqrt(this.errorVariance));
    for (let i = 0; i < paths; i += 2) {
      const z = innovations.pair(i);
      const h = variances.pair(i);
      const logH = inline.always(logPair(h));
      const leverage = mul(z, mulAdd(both(c[Column.SquaredShock]), z, both(c[Column.Shock])));
      const drawn = mulAdd(
        both(c[Column.LogVariance]),
        logH,
        mulAdd(sigmaU, noise.pair(i), add(level, leverage)),
      );
      const logX = f64x2.pmin(drawn, both(largest + Math.LN10));
      const next = mulAdd(both(p.beta), logH, mulAdd(both(p.gamma), logX, both(p.omega)));
      totals.setPair(i, mulAdd(f64x2.sqrt(h), z, totals.pair(i)));
      variances.setPair(i, inline.always(expPair(next)));
    }
  }

  /** μ, ω, β, γ, ξ, φ, τ₁, τ₂ and the errors' standard deviation. */
  toParameters(point: Doubles, parameters: Doubles): void {
    const p = changetype<RealizedPoint>(point);
    const shift = 2 * Math.log(this.unit);
    parameters[0] = p.mu * this.unit;
    parameters[1] = p.omega + (1 - p.beta - p.gamma) * shift;
    parameters[2] = p.beta;
    parameters[3] = p.gamma;
    parameters.from(4).copy(this.measurement.coefficients, 4);
    parameters[4] += (1 - parameters[5]) * shift;
    parameters[8] = Math.sqrt(this.errorVariance);
  }

  conditionalVariance(parameter: i32): f64 {
    if (parameter < 4 || parameter > 8) return 0;
    if (parameter === 8) return (0.5 * this.errorVariance) / this.days;
    const weights = doubles(4);
    weights[parameter - 4] = 1;
    if (parameter === 4) weights[Column.LogVariance] = -2 * Math.log(this.unit);
    return this.errorVariance * this.measurement.leverageOf(weights);
  }

  private fillShocks(mu: f64): void {
    const logVariance = this.measurement.column(Column.LogVariance);
    const shocks = this.measurement.column(Column.Shock);
    const squaredShocks = this.measurement.column(Column.SquaredShock);
    const mean = both(mu);
    const minusHalf = both(-0.5);
    const one = both(1);
    for (let t = 0; t < this.days; t += 2) {
      const inverseDeviation = inline.always(expPair(mul(minusHalf, logVariance.pair(t))));
      const residual = sub(this.returns.pair(t), mean);
      const z = mul(residual, inverseDeviation);
      this.inverseDeviations.setPair(t, inverseDeviation);
      this.shocks.residuals.setPair(t, residual);
      this.shocks.precisions.setPair(t, square(inverseDeviation));
      shocks.setPair(t, z);
      squaredShocks.setPair(t, sub(square(z), one));
    }
  }
}

export function createRealizedGarch(input: FilterInput): Filter {
  return new FittedFilter(input, new RealizedRecursion(input.days, input.column(1)), new Multistart());
}
