// Let μ move so that it takes Δ from every residual. The news n of the residuals near 0 then passes through its kink,
// while all else changes smoothly. So, without a pass over the window, the log likelihood L gains about
//
//     Σ νₜ(n(εₜ − Δ) − n(εₜ) + Δn′(εₜ)) + Δ ∂L/∂Δ − ½Δ² Σ 1/hₜ,
//
// where the first sum is over those residuals, and ν is the derivative of L in a day's news. On a grid of Δ that sum is
// a convolution with a table of n.
import { Doubles, doubles } from "../../doubles";
import { both, mulAdd } from "../../math/lanes";
import { sum } from "../../math/sums";
import { Probe } from "../../optimize/objective";
import { Ripples } from "../../optimize/ripples";
import { VolatilityLikelihood } from "./likelihood";
import { News } from "./news";

/** The grid's step, in standard deviations. It is about the width of a rounded kink. */
const SPACING: f64 = 2.5e-4;
/** The grid has so many steps on each side of μ. Cusps make higher peaks than kinks, which count from further away. */
const CUSP_REACH = 200;
const KINK_REACH = 60;
/** A peak is tried if it seems at most this much lower than the optimum, plus this share of the ½Δ² term. */
const MARGIN: f64 = 0.004;
const MARGIN_SHARE: f64 = 0.1;

/** The small peaks that the likelihood has along μ, one for nearly every return. They are the objective's dips. */
export class KinkPeaks extends Ripples {
  /** Each point of the grid has its gain and its Δ. A kink too sharp for the grid gets its exact Δ. */
  private gains: Doubles = doubles(2 * CUSP_REACH);
  private shifts: Doubles = doubles(2 * CUSP_REACH);
  private tabled: News;
  private tabledResiduals: Doubles = doubles(5 * CUSP_REACH);
  /** Each residual near 0 has the place where its part of the table begins, and its ν. */
  private places: Doubles;
  private weights: Doubles;
  private reach: i32 = 0;
  private mu: f64 = 0;
  private weightOfMu: f64 = 1;
  private curvature: f64 = 0;
  /** `nextDip` has handed out every peak from this gain up. */
  private ceiling: f64 = 0;

  constructor(
    private likelihood: VolatilityLikelihood,
    private news: News,
  ) {
    super(likelihood);
    this.tabled = new News(5 * CUSP_REACH, news.hasDelta);
    this.places = doubles(likelihood.recursion.capacity + 2);
    this.weights = doubles(likelihood.recursion.capacity + 2);
  }

  protected survey(optimum: Probe): void {
    const news = this.news;
    const shocks = this.likelihood.recursion.shocks;
    // Above δ = 1.3 the news is too smooth to make a peak.
    const reach = news.delta < 0.95 ? CUSP_REACH : news.delta < 1.3 ? KINK_REACH : 0;
    this.reach = reach;
    if (reach === 0) return;
    this.mu = optimum.point[0];
    this.weightOfMu = this.likelihood.mean.weightOfMu(optimum.point);
    this.curvature = sum(shocks.precisions, this.likelihood.recursion.days);
    this.ceiling = Infinity;
    for (let j = 0; j < 2 * reach; j++) this.shifts[j] = (j - reach) * SPACING;

    const near = reach + reach / 2;
    const count = this.listDaysWithin(near * SPACING);
    const isSharp = news.rounding < SPACING / 2;
    let slope = -optimum.gradient[0] / this.weightOfMu;
    for (let i = 0; i < count; i++) {
      const day = i32(this.places[i]);
      const steps = i32(nearest(shocks.residuals[day] / SPACING));
      slope += news.slopes[day];
      this.places[i] = near - steps;
      this.weights[i] = news.weights[day];
      if (isSharp && abs(steps) < reach) this.shifts[reach + steps] = shocks.residuals[day];
    }
    for (let j = 0; j < 2 * reach; j++) {
      const shift = (j - reach) * SPACING;
      this.gains[j] = shift * (slope - 0.5 * this.curvature * shift);
    }
    this.addNews(this.tabulateNews(near + reach), count);
  }

  protected nextDip(): bool {
    const gains = this.gains;
    const own = this.reach;
    if (own === 0) return false;
    const bar = Math.max(gains[own], Math.max(gains[own - 1], gains[own + 1])) - MARGIN;
    let best = 0;
    for (let j = 1; j < 2 * own - 1; j++) {
      const doubt = MARGIN_SHARE * 0.5 * this.curvature * this.shifts[j] * this.shifts[j];
      if (!(gains[j] + doubt > bar && gains[j] < this.ceiling) || abs(j - own) <= 1) continue;
      const isPeak = gains[j] > gains[j - 1] && gains[j] >= gains[j + 1];
      if (isPeak && (best === 0 || gains[j] > gains[best])) best = j;
    }
    if (best === 0) return false;
    const bend = (2 * gains[best] - gains[best - 1] - gains[best + 1]) / (SPACING * SPACING);
    this.ceiling = gains[best];
    this.place = this.mu + this.shifts[best] / this.weightOfMu;
    this.sharpness = Math.max(bend, this.curvature) * this.weightOfMu * this.weightOfMu;
    return true;
  }

  /** Writes the days whose residuals are that near to 0 into `places`, and returns their number. */
  private listDaysWithin(distance: f64): i32 {
    const residuals = this.likelihood.recursion.shocks.residuals;
    const places = this.places;
    let count = 0;
    for (let t = 0, days = this.likelihood.recursion.days; t < days; t++) {
      places[count] = t;
      count += i32(Math.abs(residuals[t]) < distance);
    }
    return count;
  }

  /** The news of the residuals from `steps` steps above 0 down to as many below. */
  private tabulateNews(steps: i32): Doubles {
    const news = this.news;
    for (let k = 0; k < 2 * steps; k++) this.tabledResiduals[k] = (steps - k) * SPACING;
    this.tabled.rounding = news.rounding;
    return this.tabled.forward(this.tabledResiduals, 2 * steps, news.a, news.b, news.delta);
  }

  /** Adds νn(ε − Δ) to the gains, for three of the listed days at a time. */
  private addNews(table: Doubles, count: i32): void {
    const gains = this.gains;
    this.places.from(count).fill(0, 2);
    this.weights.from(count).fill(0, 2);
    for (let i = 0; i < count; i += 3) {
      const a = table.from(i32(this.places[i]));
      const b = table.from(i32(this.places[i + 1]));
      const c = table.from(i32(this.places[i + 2]));
      const ofA = both(this.weights[i]);
      const ofB = both(this.weights[i + 1]);
      const ofC = both(this.weights[i + 2]);
      for (let j = 0, end = 2 * this.reach; j < end; j += 2)
        gains.setPair(
          j,
          mulAdd(a.pair(j), ofA, mulAdd(b.pair(j), ofB, mulAdd(c.pair(j), ofC, gains.pair(j)))),
        );
    }
  }
}
