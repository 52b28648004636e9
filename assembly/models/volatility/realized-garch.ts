import { Doubles, doubles } from "../../doubles";
import { expPair, logPair } from "../../math/exp-log";
import { HALF_LOG_TWO_PI } from "../../math/gamma";
import { add, both, first, lanes, mul, mulAdd, second, square, straddle, sub, total } from "../../math/lanes";
import { twoDaysBack, twoDaysOn } from "../../math/linear-recursion";
import { sum } from "../../math/sums";
import { expTable, fillExps } from "../../math/table-exp";
import { Region } from "../../optimize/objective";
import { Filter, FilterInput } from "../filter";
import { FittedFilter } from "./fitted-filter";
import { ConstantMean } from "./mean";
import { Column, MEASUREMENT_PARAMETERS, Measurement } from "./measurement";
import { PathDay, Recursion } from "./recursion";
import { Residuals, residualPair } from "./residuals";

/** β and γ of each start. */
const STARTS: StaticArray<f64> = [0.6, 0.35, 0.9, 0.08, 0.2, 0.5, 0.98, 0.02];

@unmanaged
class RealizedPoint {
  omega: f64;
  beta: f64;
  gamma: f64;
}

const COORDINATES = 3;
/** A path of ln h beyond this is ruled out, so that its exp stays a normal double. */
const MOST_LOG_VARIANCE: f64 = 700;

/** ln hₜ₊₁ = ω + β ln hₜ + γ ln xₜ, where x is the realized variance (Hansen, Huang and Shek, 2012). */
class RealizedRecursion extends Recursion {
  private measurement: Measurement;
  private inverseDeviations: Doubles;
  private table: Doubles = expTable();

  constructor(capacity: i32, measures: Doubles) {
    super(capacity, COORDINATES, COORDINATES + MEASUREMENT_PARAMETERS, STARTS.length / 2);
    this.measurement = new Measurement(capacity, measures);
    this.inverseDeviations = doubles(capacity);
    this.shocks.inverseDeviations = this.inverseDeviations;
    this.hasNoise = true;
    this.hasErrorsOnBounds = true;
    this.multistart.recallsCurvature = true;
  }

  prepare(start: i32): bool {
    return this.measurement.load(start, this.days, this.unit);
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, -Infinity, Infinity, 0.5);
    region.bound(offset + 1, 0, 0.999, 0.2);
    region.bound(offset + 2, 0, 2, 0.2);
  }

  start(index: i32, point: Doubles): void {
    const p = changetype<RealizedPoint>(point);
    p.beta = STARTS[2 * index];
    p.gamma = STARTS[2 * index + 1];
    p.omega = (-p.gamma * sum(this.measurement.column(Column.LogMeasure), this.days)) / this.days;
  }

  forward(point: Doubles, window: Residuals): f64 {
    const p = changetype<RealizedPoint>(point);
    const days = this.days;
    const logMeasure = this.measurement.column(Column.LogMeasure);
    const logVariance = this.measurement.column(Column.LogVariance);
    const omega = both(p.omega);
    const gamma = both(p.gamma);
    const beta = both(p.beta);
    const betaSquared = square(beta);
    let ahead = lanes(0, Math.log(window.meanSquare));
    let lastNews = ahead;
    let farthest = both(0);
    for (let t = 0; t < days; t += 2) {
      const news = mulAdd(gamma, logMeasure.pair(t), omega);
      const next = twoDaysOn(ahead, lastNews, news, beta, betaSquared);
      logVariance.setPair(t, straddle(ahead, next));
      farthest = f64x2.pmax(farthest, f64x2.abs(next));
      ahead = next;
      lastNews = news;
    }
    if (!(days & 1)) logVariance[days] = second(ahead);
    if (!(Math.max(first(farthest), second(farthest)) < MOST_LOG_VARIANCE)) return NaN;
    this.fillShocks(window);
    this.measurement.fit();
    const measurementTerm = HALF_LOG_TWO_PI + 0.5 * Math.log(this.measurement.errorVariance) + 0.5;
    return -0.5 * this.measurement.sumOfLogVariances - days * measurementTerm;
  }

  backwardSummed(point: Doubles, window: Residuals, gradient: Doubles): f64 {
    return this.backwardPass(point, window, gradient, false);
  }

  backward(point: Doubles, window: Residuals, gradient: Doubles): void {
    this.addMeanSquareSlopes(this.backwardPass(point, window, gradient, true));
  }

  /**
   * The log likelihood is L = Σ (ln f(zₜ) − ½ ln hₜ − uₜ²/2σ² − ½ ln 2πσ²). The measurement's parameters are at
   * their optimum, so they count as fixed. With the law's slope sₜ, the derivatives of a day's own term are
   *
   *     in εₜ:     eₜ = sₜ + uₜ(τ₁ + 2τ₂zₜ)/(σ²√hₜ)
   *     in ln hₜ:  dₜ = φuₜ/σ² − ½ − ½eₜεₜ.
   *
   * Through all later days too, the derivative in ln hₜ is λₜ = dₜ + βλₜ₊₁. So ∂L/∂ω = Σ λₜ₊₁,
   * ∂L/∂β = Σ λₜ₊₁ ln hₜ and ∂L/∂γ = Σ λₜ₊₁ ln xₜ; and since h₀ = S, ∂L/∂S = λ₀/S.
   *
   * With `byDay` it stores each eₜ as the slope and returns ∂L/∂S; without, it returns Σ ∂L/∂εₜ.
   */
  @inline
  private backwardPass(point: Doubles, window: Residuals, gradient: Doubles, byDay: bool): f64 {
    const measurement = this.measurement;
    const logMeasure = measurement.column(Column.LogMeasure);
    const logVariance = measurement.column(Column.LogVariance);
    const shocks = measurement.column(Column.Shock);
    const errors = measurement.errors;
    const residuals = this.shocks.residuals;
    const slopes = this.shocks.slopes;
    // With these, the lane beside an odd last day has d = 0 and e = 1, and the sum of e starts 1 lower.
    errors[this.days] = 0;
    residuals[this.days] = -1;
    slopes[this.days] = 1;
    let sumInResidual = lanes(0, -f64(this.days & 1));
    // The three coefficients come divided by σ².
    const phi = both(measurement.coefficient(Column.LogVariance) / measurement.errorVariance);
    const tau1 = both(measurement.coefficient(Column.Shock) / measurement.errorVariance);
    const twoTau2 = both((2 * measurement.coefficient(Column.SquaredShock)) / measurement.errorVariance);
    const beta = both(changetype<RealizedPoint>(point).beta);
    const betaSquared = square(beta);
    const minusHalf = both(-0.5);
    let lambda = both(0);
    let lastDirect = both(0);
    let sumLambda = both(0);
    let sumLambdaVariance = both(0);
    let sumLambdaMeasure = both(0);
    for (let t = (this.days - 1) & ~1; t >= 0; t -= 2) {
      const error = errors.pair(t);
      const inShock = mul(error, mulAdd(twoTau2, shocks.pair(t), tau1));
      const inResidual = mulAdd(inShock, this.inverseDeviations.pair(t), slopes.pair(t));
      const atFixedShock = mulAdd(error, phi, minusHalf);
      const direct = mulAdd(mul(inResidual, residuals.pair(t)), minusHalf, atFixedShock);
      const current = twoDaysBack(lambda, lastDirect, direct, beta, betaSquared);
      const nextLambda = straddle(current, lambda);
      lambda = current;
      lastDirect = direct;
      if (byDay) slopes.setPair(t, inResidual);
      sumInResidual = add(sumInResidual, inResidual);
      sumLambda = add(sumLambda, nextLambda);
      sumLambdaVariance = mulAdd(nextLambda, logVariance.pair(t), sumLambdaVariance);
      sumLambdaMeasure = mulAdd(nextLambda, logMeasure.pair(t), sumLambdaMeasure);
    }
    const g = changetype<RealizedPoint>(gradient);
    g.omega = total(sumLambda);
    g.beta = total(sumLambdaVariance);
    g.gamma = total(sumLambdaMeasure);
    const throughStart = (2 * first(lambda) * window.mean) / window.meanSquare;
    return byDay ? first(lambda) / window.meanSquare : total(sumInResidual) + throughStart;
  }

  varianceOn(day: i32): f64 {
    return Math.exp(this.measurement.column(Column.LogVariance)[day]);
  }

  /** With heavy tails exp(τ₂z²) has no mean, so x is kept under ten times the largest in the window. */
  stepPaths(point: Doubles, paths: PathDay): void {
    const p = changetype<RealizedPoint>(point);
    const measurement = this.measurement;
    const logMeasures = measurement.column(Column.LogMeasure);
    let largest = -Infinity;
    for (let t = 0; t < this.days; t++) largest = Math.max(largest, logMeasures[t]);
    const intercept = both(
      measurement.coefficient(Column.One) - measurement.coefficient(Column.SquaredShock),
    );
    const phi = both(measurement.coefficient(Column.LogVariance));
    const tau1 = both(measurement.coefficient(Column.Shock));
    const tau2 = both(measurement.coefficient(Column.SquaredShock));
    const sigmaU = both(Math.sqrt(measurement.errorVariance));
    for (let i = 0; i < paths.count; i += 2) {
      const z = paths.innovations.pair(i);
      const h = paths.variances.pair(i);
      const logH = inline.always(logPair(h));
      const leverage = mul(z, mulAdd(tau2, z, tau1));
      const drawn = mulAdd(phi, logH, mulAdd(sigmaU, paths.noise.pair(i), add(intercept, leverage)));
      const logX = f64x2.pmin(drawn, both(largest + Math.LN10));
      const next = mulAdd(both(p.beta), logH, mulAdd(both(p.gamma), logX, both(p.omega)));
      paths.variances.setPair(i, inline.always(expPair(next)));
    }
  }

  /** ω, β and γ; then the measurement's. */
  toParameters(point: Doubles, parameters: Doubles): void {
    const p = changetype<RealizedPoint>(point);
    parameters[0] = p.omega + (1 - p.beta - p.gamma) * this.measurement.logUnitSquared;
    parameters[1] = p.beta;
    parameters[2] = p.gamma;
    this.measurement.toParameters(parameters.from(COORDINATES));
  }

  conditionalVariance(parameter: i32): f64 {
    return parameter < COORDINATES ? 0 : this.measurement.varianceOf(parameter - COORDINATES);
  }

  addInfluences(parameter: i32, influences: Doubles): void {
    if (parameter >= COORDINATES) this.measurement.addInfluences(parameter - COORDINATES, influences);
  }

  furtherTermOn(day: i32): f64 {
    return this.measurement.logDensityOn(day);
  }

  private fillShocks(window: Residuals): void {
    const logVariance = this.measurement.column(Column.LogVariance);
    const shocks = this.measurement.column(Column.Shock);
    const squaredShocks = this.measurement.column(Column.SquaredShock);
    const values = window.values;
    const offset = both(window.offset);
    const one = both(1);
    const days = this.days;
    const inverseDeviations = this.inverseDeviations;
    const residuals = this.shocks.residuals;
    const precisions = this.shocks.precisions;
    fillExps(this.table, logVariance, days, -0.5, inverseDeviations);
    for (let t = 0; t < days; t += 2) {
      const inverseDeviation = inverseDeviations.pair(t);
      const residual = residualPair(values, offset, t);
      const z = mul(residual, inverseDeviation);
      residuals.setPair(t, residual);
      precisions.setPair(t, square(inverseDeviation));
      shocks.setPair(t, z);
      squaredShocks.setPair(t, sub(square(z), one));
    }
  }
}

export function createRealizedGarch(input: FilterInput): Filter {
  const recursion = new RealizedRecursion(input.days, input.column(1));
  return new FittedFilter(input, new ConstantMean(input.days), recursion);
}
