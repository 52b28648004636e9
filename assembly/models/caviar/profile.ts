import { Doubles, doubles } from "../../doubles";
import { both, lanes, mul, mulAdd, square, straddle, sub, total } from "../../math/lanes";
import { fourDaysOn, twoDaysOfNews } from "../../math/linear-recursion";
import { QuantileRows } from "../../optimize/quantile/rows";
import { QuantileSimplex } from "../../optimize/quantile/simplex";
import { Vertex } from "../../optimize/quantile/vertex";
import { NewsAverages } from "./averages";
import { CaviarModel } from "./model";

/** Losses move by up to this many standard deviations, so that no two tie and the simplex cannot cycle. */
const TIE_BREAK: f64 = 1e-8;
/** Powers of β₂ under this count as zero, before they turn subnormal and slow. */
export const NEGLIGIBLE: f64 = 1e-18;

/** This is the best fit at one memory, m = −ln(1 − β₂), with the objective there and its slope in m. */
export class ProfilePoint {
  memory: f64 = 0;
  /** β₂. */
  decay: f64 = 0;
  value: f64 = 0;
  slope: f64 = 0;
  vertex: Vertex = new Vertex();
  /** Whether it was last solved on an earlier window, so that its value is only a lower bound. */
  isCarried: bool = false;
  isOnGrid: bool = false;
  /** The shortlist's averages, which may since have passed to another β₂. */
  averages: NewsAverages | null = null;

  moveTo(memory: f64): void {
    this.memory = memory;
    this.decay = -Math.expm1(-memory);
  }

  /** Starts from a constant quantile, with no weight on the news. */
  startCold(opening: f64): void {
    this.vertex.holdAll();
    this.vertex.coefficients.fill(0, 3);
    this.vertex.coefficients[0] = Math.max(opening, 0.1);
  }
}

/**
 * The profile is the objective as a function of β₂ alone. Given β₂, u is linear in the other parameters, with
 * moving averages of the news as regressors, so the rest is a quantile regression.
 */
export class CaviarProfile {
  rows: QuantileRows;
  simplex: QuantileSimplex;
  protected tieBreaks: Doubles;
  private candidate: Vertex = new Vertex();
  private fadedDays: i32 = 0;

  constructor(
    public model: CaviarModel,
    stride: i32,
  ) {
    const rows = new QuantileRows(stride, 1 + model.newsCount, model.probability, model.squared);
    const tieBreaks = doubles(stride);
    // The fractional parts of a quadratic sequence serve because no three of them lie on a line.
    for (let t = 0; t < stride; t++) {
      const spread = f64(t) * t * Math.SQRT2;
      tieBreaks[t] = TIE_BREAK * (spread - Math.floor(spread) - 0.5);
    }
    this.rows = rows;
    this.simplex = new QuantileSimplex(rows);
    this.tieBreaks = tieBreaks;
  }

  /** This must be called whenever the model has a new window. */
  prepare(): void {
    const rows = this.rows;
    rows.count = this.model.days;
    for (let t = 0; t < rows.count; t++) rows.setOutcome(t, this.model.losses[t] + this.tieBreaks[t]);
    this.fadedDays = rows.count;
    this.simplex.converged = true;
  }

  /** Solves the quantile regression at the point's memory, starting from the point's vertex. */
  evaluate(point: ProfilePoint): void {
    const decay = point.decay;
    this.fillInitialTerms(decay);
    for (let j = 0; j < this.model.newsCount; j++)
      this.smooth(this.model.news(j), decay, this.rows.column(j + 1));
    this.rows.padLastPair();
    point.value = this.simplex.solve(point.vertex);
    point.slope = (1 - decay) * this.slopeInDecay(decay);
    point.isCarried = false;
    this.rows.passes += 2;
  }

  /**
   * This must directly follow `evaluate`. The indirect form is not convex: with few hits it can have one
   * basin where the constant dominates and another where the news does. This restarts from each extreme.
   */
  restartFromExtremes(point: ProfilePoint): void {
    const candidate = this.candidate;
    for (let j = 0; j < 2; j++) {
      candidate.holdAll();
      candidate.coefficients.fill(0, 3);
      // Both columns are near 1 on average, so the sum keeps the level of the fit.
      candidate.coefficients[j] = point.vertex.coefficients[0] + point.vertex.coefficients[1];
      const value = this.simplex.solve(candidate);
      if (!(value < point.value * (1 - 1e-10))) continue;
      point.vertex.copy(candidate);
      point.value = value;
      point.slope = (1 - point.decay) * this.slopeInDecay(point.decay);
    }
  }

  /** The initial value u₀ fades as β₂ᵗ, so it comes off the targets, and the constant's column is 1 − β₂ᵗ. */
  private fillInitialTerms(decay: f64): void {
    const count = this.rows.count;
    const constant = this.rows.column(0);
    const targets = this.rows.targets;
    const outcomes = this.rows.outcomes;
    const opening = both(this.model.opening);
    const one = both(1);
    const twoDays = both(decay * decay);
    let power = lanes(1, decay);
    let t = 0;
    for (; t < count && f64x2.extract_lane(power, 0) > NEGLIGIBLE; t += 2) {
      constant.setPair(t, sub(one, power));
      targets.setPair(t, sub(outcomes.pair(t), mul(opening, power)));
      power = mul(power, twoDays);
    }
    // Beyond the days that the last decay reached, both are as they should be.
    for (let rest = t; rest < this.fadedDays; rest += 2) {
      constant.setPair(rest, one);
      targets.setPair(rest, outcomes.pair(rest));
    }
    this.fadedDays = t;
  }

  /** Writes xₜ₊₁ = β₂xₜ + (1 − β₂) newsₜ from x₀ = 0, two days a step. */
  private smooth(news: Doubles, decay: f64, out: Doubles): void {
    const count = this.rows.count;
    const weight = both(1 - decay);
    const beta = both(decay);
    const betaSquared = square(beta);
    const betaFourth = square(betaSquared);
    let ahead = both(0);
    let before = ahead;
    let last = ahead;
    let lastStep = ahead;
    for (let t = 0; t < count; t += 2) {
      const fresh = mul(weight, news.pair(t));
      const step = twoDaysOfNews(last, fresh, beta);
      const next = fourDaysOn(before, lastStep, step, betaSquared, betaFourth);
      out.setPair(t, straddle(ahead, next));
      last = fresh;
      lastStep = step;
      before = ahead;
      ahead = next;
    }
  }

  /**
   * By the envelope theorem the other parameters can be held fixed. The slope is then the sum over days of
   * the dual solution times ∂uₜ/∂β₂, which follows ∂uₜ/∂β₂ = uₜ₋₁ + β₂ ∂uₜ₋₁/∂β₂.
   */
  private slopeInDecay(decay: f64): f64 {
    const count = this.rows.count;
    const outcomes = this.rows.outcomes;
    const residuals = this.rows.residuals;
    const subgradients = this.rows.subgradients;
    const beta = both(decay);
    const betaSquared = square(beta);
    const betaFourth = square(betaSquared);
    let ahead = both(0);
    let before = ahead;
    let last = ahead;
    let lastStep = ahead;
    let slope = both(0);
    for (let t = 0; t < count; t += 2) {
      const state = sub(outcomes.pair(t), residuals.pair(t));
      const step = twoDaysOfNews(last, state, beta);
      const next = fourDaysOn(before, lastStep, step, betaSquared, betaFourth);
      const stateByDecay = straddle(ahead, next);
      slope = mulAdd(subgradients.pair(t), stateByDecay, slope);
      last = state;
      lastStep = step;
      before = ahead;
      ahead = next;
    }
    return total(slope);
  }
}
