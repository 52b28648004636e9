import { Doubles, doubles } from "../doubles";
import { exponentOf, logOfProduct, mantissaOf } from "../math/exp-log";
import { add, both, div, first, lanes, mul, mulAdd, second, square, total } from "../math/lanes";
import { clamp } from "../math/scalar";
import { sum } from "../math/sums";

const LEAST_SHAPE: f64 = -0.5;
const MOST_SHAPE: f64 = 0.9;
/** The bound on θ, for excesses of mean 1. When most of them are zero, the likelihood rises all the way to it. */
const MOST_THETA: f64 = 1e9;
/** The terms of the Taylor series in θ that one pass over the excesses gives. */
const TERMS = 8;
/** The series is used only where each term is under this share of the one before, so that it is good to 13 digits. */
const SERIES_REACH: f64 = 0.02;
/** Fewer excesses often have a likelihood with two peaks, so their search always starts from the moment estimate. */
const FEWEST_FOR_WARM_START = 50;
/** Two samples are alike if their moment estimates of θ are this close. */
const ALIKE: f64 = 0.03;
/**
 * Excesses in two clusters can have a peak on each side of θ = 0, and from 0 the likelihood rises towards the moment
 * estimate. So a warm start must be on that estimate's side, and the estimate at least this far from 0.
 */
const CLEAR_OF_ZERO: f64 = 0.01;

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

  /** The excesses' mean, which is their unit in the search. */
  mean: f64 = 0;
  /** The largest excess, in that unit. */
  private top: f64 = 0;
  /** At θ = centre + δ, the mean of ln(1 + θy) is centreLog + δ Σ seriesₖδᵏ. */
  private centre: f64 = NaN;
  private centreLog: f64 = 0;
  private series: Doubles = doubles(TERMS);
  /** The last sample's θ, by likelihood and by moments. */
  private lastTheta: f64 = 0;
  private lastGuess: f64 = NaN;

  /** Divides `excesses` by their mean, in place. It is fastest when they are much like the last ones. */
  fit(excesses: Doubles, count: i32): void {
    const mean = sum(excesses, count) / count;
    this.mean = mean;
    this.collapsed = !(mean > 0);
    if (this.collapsed) {
      this.shape = LEAST_SHAPE;
      this.scale = 0;
      this.logLikelihood = Infinity;
      this.atBound = true;
      return;
    }
    const variance = this.normalize(excesses, count);
    this.tied = variance < 0.05;
    const guess = Math.max((variance - 1) / (variance + 1), -0.9 / this.top);
    const isOnSameSide = Math.sign(this.lastTheta) * guess > CLEAR_OF_ZERO;
    const isWarm =
      isOnSameSide && Math.abs(guess - this.lastGuess) < ALIKE && this.lastTheta * this.top > -0.99;
    const theta = this.findTheta(excesses, count, isWarm ? this.lastTheta : guess);
    const meanLog = theta * this.meanLogOverTheta;
    this.shape = clamp(meanLog, LEAST_SHAPE, MOST_SHAPE);
    this.atBound = this.shape !== meanLog;
    this.collapsed = theta > 0.1 * MOST_THETA;
    this.scale = mean * (this.atBound ? this.shape / theta : this.meanLogOverTheta);
    this.logLikelihood =
      -count * (Math.log(this.scale) + meanLog + (this.atBound ? meanLog / this.shape : 1));
    this.lastTheta = theta;
    this.lastGuess = count < FEWEST_FOR_WARM_START || this.shape === MOST_SHAPE ? NaN : guess;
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

  /** Divides the excesses by their mean, sets `top`, and returns their variance. */
  private normalize(y: Doubles, count: i32): f64 {
    const perMean = both(1 / this.mean);
    let squares = both(0);
    let largest = squares;
    y[count] = 0;
    for (let i = 0; i < count; i += 2) {
      const excess = mul(perMean, y.pair(i));
      y.setPair(i, excess);
      squares = mulAdd(excess, excess, squares);
      largest = f64x2.pmax(largest, excess);
    }
    this.top = Math.max(first(largest), second(largest));
    return total(squares) / count - 1;
  }

  /** Newton's method inside a bracket. */
  private findTheta(y: Doubles, count: i32, theta: f64): f64 {
    const top = this.top;
    let low = -1 / top;
    let high = MOST_THETA;
    this.centre = NaN;
    for (let round = 0; round < 200; round++) {
      // Near the exponential limit, only the series about zero keeps its digits.
      const centre = Math.abs(theta) * top < SERIES_REACH ? 0 : theta;
      const isInReach = Math.abs(theta - this.centre) * top < SERIES_REACH * (1 + this.centre * top);
      if (!isInReach || (centre === 0 && this.centre !== 0)) this.expand(y, count, centre);
      this.profile(theta);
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

  /** With r = y/(1 + centre × y), ln(1 + θy) is its value at the centre plus δr − (δr)²/2 + (δr)³/3 − … */
  private expand(y: Doubles, count: i32, centre: f64): void {
    const centres = both(centre);
    const one = both(1);
    let product = one;
    let exponent = i64x2.splat(0);
    let sum1 = both(0);
    let sum2 = sum1;
    let sum3 = sum1;
    let sum4 = sum1;
    let sum5 = sum1;
    let sum6 = sum1;
    let sum7 = sum1;
    let sum8 = sum1;
    for (let i = 0; i < count; i += 2) {
      const excess = y.pair(i);
      const factor = mulAdd(excess, centres, one);
      const r = div(excess, factor);
      const r2 = square(r);
      const r3 = mul(r2, r);
      const r4 = square(r2);
      sum1 = add(sum1, r);
      sum2 = add(sum2, r2);
      sum3 = add(sum3, r3);
      sum4 = add(sum4, r4);
      sum5 = mulAdd(r4, r, sum5);
      sum6 = mulAdd(r4, r2, sum6);
      sum7 = mulAdd(r4, r3, sum7);
      sum8 = mulAdd(r4, r4, sum8);
      product = mul(product, factor);
      if ((i & 15) === 14) {
        exponent = i64x2.add(exponent, exponentOf(product));
        product = mantissaOf(product);
      }
    }
    const series = this.series;
    series.setPair(0, lanes(total(sum1), -total(sum2)));
    series.setPair(2, lanes(total(sum3), -total(sum4)));
    series.setPair(4, lanes(total(sum5), -total(sum6)));
    series.setPair(6, lanes(total(sum7), -total(sum8)));
    for (let k = 0; k < TERMS; k++) series[k] /= f64(k + 1) * count;
    this.centre = centre;
    this.centreLog = logOfProduct(product, exponent) / count;
  }

  /**
   * Sets the slope and curvature in θ. With M the mean of ln(1 + θy), the negative log likelihood per excess
   * is ln(ξ/θ) + (1 + 1/ξ)M. Inside the bounds ξ = M, and on one ξ is fixed.
   */
  private profile(theta: f64): void {
    const delta = theta - this.centre;
    // Horner's rule gives the series and its two derivatives.
    let value = 0.0;
    let slope = 0.0;
    let curvature = 0.0;
    for (let k = TERMS - 1; k >= 0; k--) {
      curvature = curvature * delta + 2 * slope;
      slope = slope * delta + value;
      value = value * delta + this.series[k];
    }
    if (this.centre === 0) {
      this.setInterior(theta, value, slope, curvature);
      return;
    }
    const meanLog = this.centreLog + delta * value;
    const logSlope = value + delta * slope;
    const logCurvature = 2 * slope + delta * curvature;
    const perTheta = 1 / theta;
    const a = meanLog * perTheta;
    const aSlope = (logSlope - a) * perTheta;
    this.setInterior(theta, a, aSlope, (logCurvature - 2 * aSlope) * perTheta);
    const shape = clamp(meanLog, LEAST_SHAPE, MOST_SHAPE);
    if (shape === meanLog) return;
    this.slope = (1 + 1 / shape) * logSlope - perTheta;
    this.curvature = (1 + 1 / shape) * logCurvature + perTheta * perTheta;
  }

  /** Inside the bounds on ξ, the negative profile is ln a + θa + 1, with a = ξ/θ = β. */
  private setInterior(theta: f64, a: f64, aSlope: f64, aCurvature: f64): void {
    this.meanLogOverTheta = a;
    this.slope = aSlope / a + a + theta * aSlope;
    this.curvature = aCurvature / a - (aSlope * aSlope) / (a * a) + 2 * aSlope + theta * aCurvature;
  }
}
