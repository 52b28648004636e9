import { Doubles } from "../doubles";
import { exponentOf, logOfProduct, mantissaOf } from "../math/exp-log";
import { add, both, div, first, mul, mulAdd, second, total } from "../math/lanes";
import { clamp } from "../math/scalar";
import { dot, rescale, sum } from "../math/sums";

const LEAST_SHAPE: f64 = -0.5;
const MOST_SHAPE: f64 = 0.9;
/** The bound on θ, for excesses of mean 1. When most of them are zero, the likelihood rises all the way to it. */
const MOST_THETA: f64 = 1e9;

/**
 * The generalized Pareto law, fitted by maximum likelihood. Given θ = ξ/β the best ξ is the mean of
 * ln(1 + θy), clamped to its bounds, which leaves a search in θ alone (Grimshaw, 1993).
 */
export class Gpd {
  shape: f64 = 0;
  scale: f64 = 0;
  logLikelihood: f64 = 0;
  atBound: bool = false;
  /** So many excesses are zero that the likelihood has no maximum. */
  collapsed: bool = false;
  /** The excesses are all but equal, as at a price limit. */
  tied: bool = false;

  /** The mean of ln(1 + θy)/θ, and the slope and curvature of the negative profile per excess. */
  private meanLogOverTheta: f64 = 0;
  private slope: f64 = 0;
  private curvature: f64 = 0;

  /** Divides `excesses` by their mean, in place. */
  fit(excesses: Doubles, count: i32): void {
    const mean = sum(excesses, count) / count;
    this.collapsed = !(mean > 0);
    if (this.collapsed) {
      this.shape = LEAST_SHAPE;
      this.scale = 0;
      this.logLikelihood = Infinity;
      this.atBound = true;
      return;
    }
    rescale(excesses, count, 1 / mean, 0, excesses);
    excesses[count] = 0;
    const theta = this.findTheta(excesses, count);
    const meanLog = theta * this.meanLogOverTheta;
    this.shape = clamp(meanLog, LEAST_SHAPE, MOST_SHAPE);
    this.atBound = this.shape !== meanLog;
    this.collapsed = theta > 0.1 * MOST_THETA;
    this.scale = mean * (this.atBound ? this.shape / theta : this.meanLogOverTheta);
    this.logLikelihood =
      -count * (Math.log(this.scale) + meanLog + (this.atBound ? meanLog / this.shape : 1));
  }

  /** The excess that a share `survival` of excesses pass. */
  excessAt(survival: f64): f64 {
    const log = -Math.log(survival);
    return this.scale * (Math.abs(this.shape) < 1e-12 ? log : Math.expm1(this.shape * log) / this.shape);
  }

  /** The share of excesses that pass `excess`. It is 0 beyond the end of a law with a negative shape. */
  survivalAt(excess: f64): f64 {
    const scaled = excess / this.scale;
    if (Math.abs(this.shape) < 1e-12) return Math.exp(-scaled);
    return this.shape * scaled <= -1 ? 0 : Math.exp(-Math.log1p(this.shape * scaled) / this.shape);
  }

  /** The mean of the excesses beyond `excess`. */
  meanBeyond(excess: f64): f64 {
    return (excess + this.scale) / (1 - this.shape);
  }

  /** Newton's method inside a bracket, from the moment estimate. */
  private findTheta(y: Doubles, count: i32): f64 {
    let largest = both(0);
    for (let i = 0; i < count; i += 2) largest = f64x2.pmax(largest, y.pair(i));
    const top = Math.max(first(largest), second(largest));
    let low = -1 / top;
    let high = MOST_THETA;
    const variance = dot(y, y, count) / count - 1;
    this.tied = variance < 0.05;
    let theta = Math.max((variance - 1) / (variance + 1), 0.9 * low);
    for (let round = 0; round < 200; round++) {
      this.profile(y, count, theta, top);
      const newton = theta - this.slope / this.curvature;
      if (this.slope > 0) high = theta;
      else low = theta;
      const precision = 1e-10 * (1 + Math.abs(theta));
      if (high - low < precision || (this.curvature > 0 && Math.abs(newton - theta) < precision)) break;
      const inside = this.curvature > 0 && newton > low && newton < high;
      theta = inside ? newton : Math.min(0.5 * (low + high), 4 * Math.abs(theta) + 1);
    }
    return theta;
  }

  /**
   * Sets the slope and curvature in θ. With M the mean of ln(1 + θy), the negative log likelihood per excess
   * is ln(ξ/θ) + (1 + 1/ξ)M. Inside the bounds ξ = M, and on one ξ is fixed. `top` is the largest excess.
   */
  private profile(y: Doubles, count: i32, theta: f64, top: f64): void {
    if (Math.abs(theta) * top < 2e-3) {
      this.profileNearZero(y, count, theta);
      return;
    }
    const thetas = both(theta);
    const one = both(1);
    let product = one;
    let exponent = i64x2.splat(0);
    let ratios = both(0);
    let squares = both(0);
    for (let i = 0; i < count; i += 2) {
      const factor = mulAdd(y.pair(i), thetas, one);
      const ratio = div(y.pair(i), factor);
      ratios = add(ratios, ratio);
      squares = mulAdd(ratio, ratio, squares);
      product = mul(product, factor);
      if ((i & 15) === 14) {
        exponent = i64x2.add(exponent, exponentOf(product));
        product = mantissaOf(product);
      }
    }
    const meanLog = logOfProduct(product, exponent) / count;
    const logSlope = total(ratios) / count;
    const logCurvature = -total(squares) / count;
    const a = meanLog / theta;
    const aSlope = (logSlope - a) / theta;
    this.setInterior(theta, a, aSlope, (logCurvature - 2 * aSlope) / theta);
    const shape = clamp(meanLog, LEAST_SHAPE, MOST_SHAPE);
    if (shape === meanLog) return;
    this.slope = (1 + 1 / shape) * logSlope - 1 / theta;
    this.curvature = (1 + 1 / shape) * logCurvature + 1 / (theta * theta);
  }

  /** The exponential limit cancels digits, so it takes the series of ln(1 + x)/x instead. */
  private profileNearZero(y: Doubles, count: i32, theta: f64): void {
    let a = 0.0;
    let aSlope = 0.0;
    let aCurvature = 0.0;
    for (let i = 0; i < count; i++) {
      const x = theta * y[i];
      a += y[i] * (1 - x * (0.5 - x * (1.0 / 3 - x * (0.25 - x * 0.2))));
      aSlope -= y[i] * y[i] * (0.5 - x * (2.0 / 3 - x * (0.75 - x * 0.8)));
      aCurvature += y[i] * y[i] * y[i] * (2.0 / 3 - x * (1.5 - x * 2.4));
    }
    this.setInterior(theta, a / count, aSlope / count, aCurvature / count);
  }

  /** Inside the bounds on ξ, the negative profile is ln a + θa + 1, with a = ξ/θ = β. */
  private setInterior(theta: f64, a: f64, aSlope: f64, aCurvature: f64): void {
    this.meanLogOverTheta = a;
    this.slope = aSlope / a + a + theta * aSlope;
    this.curvature = aCurvature / a - (aSlope * aSlope) / (a * a) + 2 * aSlope + theta * aCurvature;
  }
}
