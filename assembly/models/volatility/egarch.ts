import { Doubles, doubles } from "../../doubles";
import { expPair, logPair } from "../../math/exp-log";
import { add, both, mul, mulAdd, square } from "../../math/lanes";
import { dot, sum } from "../../math/sums";
import { EXP_STEP, expTable, partOfStep, wholeSteps } from "../../math/table-exp";
import { Region } from "../../optimize/objective";
import { Filter, FilterInput } from "../filter";
import { garchFilter } from "./family";
import { News } from "./news";
import { MOST_PERSISTENCE, ownSlope, PathDay, Recursion } from "./recursion";
import { Residuals } from "./residuals";

/** √(2/π), the normal law's mean of |z|. */
const MEAN_SIZE: f64 = 0.7978845608028654;
const MOST_LOG_VARIANCE: f64 = 30;
/** The forward pass counts ln h in this unit, in which 1/√h is a number of the exp's steps. */
const STEP: f64 = -2 * EXP_STEP;

const RECENT_DAYS = 10;

/** α and β of each start. */
const STARTS: StaticArray<f64> = [0.15, 0.97, 0.3, 0.8, 0.04, 0.995, 0.2, 0];

@unmanaged
class EgarchPoint {
  omega: f64;
  alpha: f64;
  gamma: f64;
  beta: f64;
}

/** ln hₜ₊₁ = ω + α(|zₜ| − √(2/π)) + γzₜ + β ln hₜ (Nelson, 1991). */
class EgarchRecursion extends Recursion {
  private logVariances: Doubles;
  /** 1/√h. */
  private inverseDeviations: Doubles;
  private nextLambdas: Doubles;
  private table: Doubles = expTable();

  constructor(capacity: i32) {
    super(capacity, 4, 4, STARTS.length / 2);
    this.logVariances = doubles(capacity + 1);
    this.inverseDeviations = doubles(capacity + 1);
    this.nextLambdas = doubles(capacity);
    this.shocks.inverseDeviations = this.inverseDeviations;
    this.news = new News(capacity, false);
    this.variationCount = 2;
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, -2, 2, 0.2);
    region.bound(offset + 1, 0, 1, 0.2);
    region.bound(offset + 2, -1, 1, 0.1);
    region.bound(offset + 3, 0, MOST_PERSISTENCE, 0.2);
  }

  start(index: i32, point: Doubles): void {
    const p = changetype<EgarchPoint>(point);
    p.omega = p.gamma = 0;
    p.alpha = STARTS[2 * index];
    p.beta = STARTS[2 * index + 1];
  }

  /** A small α often has a second peak at α = 0 and a larger β, which may be near or far. */
  vary(index: i32, point: Doubles): void {
    const p = changetype<EgarchPoint>(point);
    if (index === 1) {
      p.omega = p.alpha = 0;
      p.beta = 0.995;
      return;
    }
    p.beta = p.alpha > 0 ? Math.min(0.5 + 0.5 * p.beta, MOST_PERSISTENCE) : 0.985;
    p.alpha = p.alpha > 0 ? 0 : 0.04;
  }

  forward(point: Doubles, window: Residuals): f64 {
    const p = changetype<EgarchPoint>(point);
    const days = this.days;
    const news = (this.news as News).forward(this.loadResiduals(window), days, p.alpha, p.gamma, 1);
    const logVariances = this.logVariances;
    const inverseDeviations = this.inverseDeviations;
    const table = this.table;
    const intercept = (p.omega - p.alpha * MEAN_SIZE) / STEP;
    const beta = p.beta;
    this.fewestRestarts = p.alpha < 0.05 ? 0.5 : 0;
    let steps = (p.omega + beta * Math.log(window.meanSquare)) / STEP;
    for (let t = 0; t <= days; t++) {
      logVariances[t] = steps * STEP;
      if (!(Math.abs(steps * STEP) < MOST_LOG_VARIANCE)) return NaN;
      const whole = inline.always(wholeSteps(table, steps));
      const part = inline.always(partOfStep(steps));
      const impact = news[t] * (1 / STEP) * whole;
      inverseDeviations[t] = whole + whole * part;
      steps = intercept + beta * steps + impact + impact * part;
    }
    const precisions = this.shocks.precisions;
    for (let t = 0; t < days; t += 2) precisions.setPair(t, square(inverseDeviations.pair(t)));
    this.clustering = -0.5 * sum(logVariances, days);
    return this.clustering;
  }

  /**
   * Let dₜ be the derivative of a day's own term in ln hₜ, and sₜ that in εₜ. Since zₜ = εₜ/√hₜ, the derivative of the
   * log likelihood L in ln hₜ is λₜ = dₜ + (β − ½(α|zₜ| + γzₜ))λₜ₊₁, with λ = 0 after the window. So
   *
   *     ∂L/∂ω = Σ λₜ₊₁ + λ₀                   ∂L/∂α = Σ λₜ₊₁(|zₜ| − √(2/π))        ∂L/∂γ = Σ λₜ₊₁zₜ
   *     ∂L/∂β = Σ λₜ₊₁ ln hₜ + λ₀ ln S        ∂L/∂S = λ₀β/S                        ∂L/∂εₜ = sₜ + λₜ₊₁(α sign εₜ + γ)/√hₜ.
   */
  backward(point: Doubles, window: Residuals, gradient: Doubles): void {
    const p = changetype<EgarchPoint>(point);
    const days = this.days;
    const residuals = this.shocks.residuals;
    const slopes = this.shocks.slopes;
    const news = this.news as News;
    const values = news.values;
    const weights = news.weights;
    const inverseDeviations = this.inverseDeviations;
    const nextLambdas = this.nextLambdas;
    const beta = p.beta;
    let lambda = 0.0;
    for (let t = days - 1; t >= 0; t--) {
      const carried = beta - 0.5 * values[t] * inverseDeviations[t];
      nextLambdas[t] = lambda;
      weights[t] = lambda * inverseDeviations[t];
      lambda = ownSlope(residuals[t], slopes[t]) + carried * lambda;
    }
    news.backward(residuals, days, slopes);
    const sumLambda = sum(nextLambdas, days);
    const g = changetype<EgarchPoint>(gradient);
    g.omega = sumLambda + lambda;
    g.alpha = news.inA - MEAN_SIZE * sumLambda;
    g.gamma = news.inB;
    g.beta = dot(nextLambdas, this.logVariances, days) + lambda * Math.log(window.meanSquare);
    this.addMeanSquareSlopes((lambda * p.beta) / window.meanSquare);
  }

  varianceOn(day: i32): f64 {
    return Math.exp(this.logVariances[day]);
  }

  /** With |γ| > α, a huge move one way sinks h without limit. So √h is kept above a third of the recent moves. */
  repairTomorrow(point: Doubles): bool {
    const p = changetype<EgarchPoint>(point);
    const recent = this.shocks.residuals.from(this.days - RECENT_DAYS);
    const floor = Math.log(dot(recent, recent, RECENT_DAYS) / RECENT_DAYS / 9);
    const isSunk = Math.abs(p.gamma) > p.alpha && this.logVariances[this.days] < floor;
    if (isSunk) this.logVariances[this.days] = floor;
    return isSunk;
  }

  /** With a t or GPD tail h has no mean, so it is kept under 100 times the largest in the window. */
  stepPaths(point: Doubles, paths: PathDay): void {
    const p = changetype<EgarchPoint>(point);
    let largest = -Infinity;
    for (let t = 0; t < this.days; t++) largest = Math.max(largest, this.logVariances[t]);
    const cap = both(largest + 2 * Math.LN10);
    const intercept = both(p.omega - p.alpha * MEAN_SIZE);
    for (let i = 0; i < paths.count; i += 2) {
      const z = paths.innovations.pair(i);
      const news = mulAdd(both(p.alpha), f64x2.abs(z), mul(both(p.gamma), z));
      const next = mulAdd(both(p.beta), logPair(paths.variances.pair(i)), add(intercept, news));
      paths.variances.setPair(i, expPair(f64x2.pmin(next, cap)));
    }
  }

  toParameters(point: Doubles, parameters: Doubles): void {
    parameters.copy(point, this.size);
    parameters[0] += (1 - changetype<EgarchPoint>(point).beta) * 2 * Math.log(this.unit);
  }
}

export function createEgarch(input: FilterInput): Filter {
  return garchFilter(input, new EgarchRecursion(input.days));
}
