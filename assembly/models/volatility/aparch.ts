import { Doubles, doubles } from "../../doubles";
import { digamma, logGamma } from "../../math/gamma";
import { both, div, mul, mulAdd, total } from "../../math/lanes";
import { runBack, runOn } from "../../math/linear-recursion";
import { Powers, power, powerPair } from "../../math/powers";
import { dot, rescale, sum } from "../../math/sums";
import { Region } from "../../optimize/objective";
import { Filter, FilterInput } from "../filter";
import { garchFilter } from "./family";
import { News } from "./news";
import { PathDay, Recursion } from "./recursion";
import { Residuals } from "./residuals";

/** δ has its highest peak on this bound in many windows of single shares. */
const LEAST_DELTA: f64 = 0.5;

/** ακ, β and δ of each start. TGARCH does without the last two. */
// biome-ignore format: a table
const STARTS: StaticArray<f64> = [
  0.08,  0.9,   1.3,
  0.2,   0.6,   2,
  0.015, 0.98,  2.5,
  0.05,  0.93,  0.7,
  0.1,   0.05,  1,
  0,     0.999, 2,
  0.02,  0.975, 0.5,
  0.15,  0.7,   0.5,
];

/** `rises` and `falls` are the two parts of ακ, so that the bounds are a box under a cap, and γ = ±1 is no corner. */
@unmanaged
class AparchPoint {
  omega: f64;
  beta: f64;
  rises: f64;
  falls: f64;
  /** TGARCH has no such coordinate, so read it through `deltaOf`. */
  delta: f64;
}

/**
 * With s = h^(δ/2), sₜ₊₁ = ω + nₜ + βsₜ (Ding, Granger and Engle, 1993). The news n = α(|ε| − γε)^δ is written as
 * |ε|^δ (a + b sign ε), where a and b are the sum and the difference of `rises` and `falls`, over the normal E|z|^δ.
 */
class AparchRecursion extends Recursion {
  /** s, and h = s^(2/δ). */
  private states: Powers;
  private lambdas: Doubles;

  constructor(
    capacity: i32,
    private hasDelta: bool,
  ) {
    super(capacity, hasDelta ? 5 : 4, hasDelta ? 5 : 4, STARTS.length / 3 - (hasDelta ? 0 : 2));
    this.states = new Powers(capacity + 1);
    this.lambdas = doubles(capacity + 1);
    this.variances = this.states.values;
    this.news = new News(capacity, hasDelta);
    this.multistart.maxBasins = 5;
    this.variationCount = i32(hasDelta);
  }

  bound(region: Region, offset: i32): void {
    this.boundPersistence(region, offset, 3);
    if (this.hasDelta) region.bound(offset + 4, LEAST_DELTA, 3, 0.5);
  }

  start(index: i32, point: Doubles): void {
    const p = changetype<AparchPoint>(point);
    p.rises = p.falls = 0.5 * STARTS[3 * index];
    p.beta = STARTS[3 * index + 1];
    p.omega = 1 - p.rises - p.falls - p.beta;
    if (this.hasDelta) p.delta = STARTS[3 * index + 2];
  }

  vary(_index: i32, point: Doubles): void {
    changetype<AparchPoint>(point).delta = LEAST_DELTA;
  }

  forward(point: Doubles, window: Residuals): f64 {
    const p = changetype<AparchPoint>(point);
    const days = this.days;
    const delta = this.deltaOf(p);
    const moment = normalMoment(delta);
    const a = (p.rises + p.falls) / moment;
    const b = (p.rises - p.falls) / moment;
    const news = (this.news as News).forward(this.loadResiduals(window), days, a, b, delta);
    // Where δ is this large it is hardly known, and a peak at a small δ can rise unseen.
    this.fewestRestarts = delta > 2.5 ? 0.25 : 0;
    const opening = p.omega + sum(news, days) / days + p.beta * power(window.meanSquare, 0.5 * delta);
    runOn(opening, p.omega, news, p.beta, days, this.states.bases);
    this.states.raise(2 / delta, days + 1, this.hasDelta);
    return this.fillPrecisions();
  }

  /**
   * Let dₜ be the derivative of a day's own term in ln hₜ. That of the log likelihood L in sₜ is
   * λₜ = 2dₜ/δsₜ + βλₜ₊₁. Since s₀ = ω + mean n + βS^(δ/2), that in nₜ is νₜ = λₜ₊₁ + λ₀/days. So
   *
   *     ∂L/∂ω = Σ λₜ             ∂L/∂β = Σ λₜ₊₁sₜ + λ₀S^(δ/2)        ∂L/∂S = ½λ₀βδS^(δ/2 − 1)
   *     ∂L/∂δ = Σ νₜnₜ(ln |εₜ| − ∂ln E|z|^δ/∂δ) − 2 Σ dₜ ln sₜ/δ² + ½λ₀βS^(δ/2) ln S.
   */
  backward(point: Doubles, window: Residuals, gradient: Doubles): void {
    const p = changetype<AparchPoint>(point);
    const days = this.days;
    const delta = this.deltaOf(p);
    const residuals = this.shocks.residuals;
    const slopes = this.shocks.slopes;
    const states = this.states.bases;
    const lambdas = this.lambdas;
    const one = both(1);
    const factor = both(-1 / delta);
    const logs = this.states.logs;
    let sumOwnLog = both(0);
    // With this, the lane beside an odd last day adds nothing.
    logs[days] = 0;
    for (let t = 0; t < days; t += 2) {
      const inLogState = mul(factor, mulAdd(residuals.pair(t), slopes.pair(t), one));
      sumOwnLog = mulAdd(inLogState, logs.pair(t), sumOwnLog);
      lambdas.setPair(t, div(inLogState, states.pair(t)));
    }
    runBack(lambdas, p.beta, days);
    const news = this.news as News;
    rescale(lambdas.from(1), days, 1, lambdas[0] / days, news.weights);
    news.backward(residuals, days, slopes);
    const lambdaOpening = lambdas[0] * power(window.meanSquare, 0.5 * delta);
    const g = changetype<AparchPoint>(gradient);
    g.omega = sum(lambdas, days);
    g.beta = dot(lambdas.from(1), states, days) + lambdaOpening;
    const moment = normalMoment(delta);
    g.rises = (news.inA + news.inB) / moment;
    g.falls = (news.inA - news.inB) / moment;
    this.addMeanSquareSlopes((0.5 * p.beta * delta * lambdaOpening) / window.meanSquare);
    if (!this.hasDelta) return;
    const sumNuNews = p.rises * g.rises + p.falls * g.falls;
    const throughMoment = 0.5 * (Math.LN2 + digamma(0.5 * (delta + 1))) * sumNuNews;
    const throughOpening = 0.5 * p.beta * lambdaOpening * Math.log(window.meanSquare);
    g.delta = news.inDelta - throughMoment - total(sumOwnLog) / delta + throughOpening;
  }

  /** Along a path, sₜ₊₁ = ω + (α(|zₜ| − γzₜ)^δ + β)sₜ. */
  stepPaths(point: Doubles, paths: PathDay): void {
    const p = changetype<AparchPoint>(point);
    const delta = this.deltaOf(p);
    const factor = 2 / normalMoment(delta);
    const states = paths.memory;
    if (paths.day === 0) states.fill(this.states.bases[this.days], paths.count);
    for (let i = 0; i < paths.count; i += 2) {
      const z = paths.innovations.pair(i);
      const weight = v128.bitselect(both(factor * p.falls), both(factor * p.rises), f64x2.lt(z, both(0)));
      const growth = mulAdd(weight, powerPair(f64x2.abs(z), delta), both(p.beta));
      states.setPair(i, mulAdd(growth, states.pair(i), both(p.omega)));
      paths.variances.setPair(i, powerPair(states.pair(i), 2 / delta));
    }
  }

  /** ω, α, γ, β, (δ). */
  toParameters(point: Doubles, parameters: Doubles): void {
    const p = changetype<AparchPoint>(point);
    const delta = this.deltaOf(p);
    const up = power((2 * p.rises) / normalMoment(delta), 1 / delta);
    const down = power((2 * p.falls) / normalMoment(delta), 1 / delta);
    parameters[0] = p.omega * power(this.unit, delta);
    parameters[1] = power(0.5 * (up + down), delta);
    parameters[2] = up + down > 0 ? (down - up) / (up + down) : 0;
    parameters[3] = p.beta;
    if (this.hasDelta) parameters[4] = delta;
  }

  private deltaOf(p: AparchPoint): f64 {
    return this.hasDelta ? p.delta : 1;
  }
}

/** The normal law's E|z|^δ. */
function normalMoment(delta: f64): f64 {
  return Math.exp(0.5 * delta * Math.LN2 + logGamma(0.5 * (delta + 1))) / Math.sqrt(Math.PI);
}

export function createAparch(input: FilterInput): Filter {
  return garchFilter(input, new AparchRecursion(input.days, true));
}

export function createTgarch(input: FilterInput): Filter {
  return garchFilter(input, new AparchRecursion(input.days, false));
}
