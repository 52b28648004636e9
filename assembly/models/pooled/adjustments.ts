// What a window adds to the pooled base: its leverage and its weekend, each shrunk to what markets have in common.
import { Doubles, doubles } from "../../doubles";
import { add, both, div, lanes, mul, mulAdd, square, total } from "../../math/lanes";
import { clamp } from "../../math/scalar";
import { Averages } from "./averages";
import { weekendGap } from "./gaps";

/** An absolute return counts as at most so many times its scale. */
const MOST_SURPRISE: f64 = 3;
const LEVERAGE_PRIOR_WEIGHT: f64 = 75;
const MOST_LEVERAGE: f64 = 0.6;
/** The prior that a weekend is as the gap g has it counts as so many weekends. */
const WEEKEND_PRIOR_WEIGHT: f64 = 200;
/** Leverage cannot take the scale under this share of the base. */
const LEAST_SHARE: f64 = 0.5;

/** s = max(b + λm, b/2) */
export function withLeverage(base: v128, trend: v128, leverage: v128): v128 {
  return f64x2.pmax(mulAdd(leverage, trend, base), mul(both(LEAST_SHARE), base));
}

export class Adjustments {
  /** λ and f. */
  leverage: f64 = 0;
  weekendFactor: f64 = 1;
  /** s, for each day and the one after the window. */
  scales: Doubles;

  constructor(
    capacity: i32,
    private averages: Averages,
    private priorLeverage: f64,
  ) {
    this.scales = doubles(capacity);
  }

  estimate(gaps: Doubles, days: i32): void {
    this.estimateLeverage(days);
    this.estimateWeekend(gaps, days);
  }

  apply(gaps: Doubles, days: i32): void {
    const bases = this.averages.bases;
    const trends = this.averages.trends;
    const scales = this.scales;
    const leverage = both(this.leverage);
    const weekend = both(weekendGap());
    const factor = both(this.weekendFactor);
    for (let t = 0; t <= days; t += 2) {
      const scale = withLeverage(bases.pair(t), trends.pair(t), leverage);
      scales.setPair(t, v128.bitselect(mul(scale, factor), scale, f64x2.eq(gaps.pair(t), weekend)));
    }
  }

  /** A ridge regression of the surprise c = |y|/b, over its mean, on q = m/b. */
  private estimateLeverage(days: i32): void {
    const moves = this.averages.moves;
    const bases = this.averages.bases;
    const trends = this.averages.trends;
    const one = both(1);
    const mostSurprise = both(MOST_SURPRISE);
    let sumC = both(0);
    let sumQ = both(0);
    let sumQQ = both(0);
    let sumQC = both(0);
    for (let t = 0; t < days; t += 2) {
      const inverseBase = div(t + 1 < days ? one : lanes(1, 0), bases.pair(t));
      const c = f64x2.pmin(mul(f64x2.abs(moves.pair(t)), inverseBase), mostSurprise);
      const q = mul(trends.pair(t), inverseBase);
      sumC = add(sumC, c);
      sumQ = add(sumQ, q);
      sumQQ = add(sumQQ, square(q));
      sumQC = mulAdd(q, c, sumQC);
    }
    const covariation = (total(sumQC) * days) / total(sumC) - total(sumQ);
    const variation = total(sumQQ) - (total(sumQ) * total(sumQ)) / days;
    const leverage =
      (covariation + LEVERAGE_PRIOR_WEIGHT * this.priorLeverage) / (variation + LEVERAGE_PRIOR_WEIGHT);
    this.leverage = clamp(leverage, -MOST_LEVERAGE, MOST_LEVERAGE);
  }

  /** Compares the surprise after weekends with that of ordinary days. Days after holidays count as neither. */
  private estimateWeekend(gaps: Doubles, days: i32): void {
    const moves = this.averages.moves;
    const bases = this.averages.bases;
    const trends = this.averages.trends;
    const leverage = both(this.leverage);
    const weekend = both(weekendGap());
    const one = both(1);
    const mostSurprise = both(MOST_SURPRISE);
    let weekendSum = both(0);
    let weekends = both(0);
    let ordinarySum = both(0);
    let ordinaryDays = both(0);
    for (let t = 0; t < days; t += 2) {
      const gap = t + 1 < days ? gaps.pair(t) : lanes(gaps[t], 0);
      const scale = withLeverage(bases.pair(t), trends.pair(t), leverage);
      const surprise = f64x2.pmin(div(f64x2.abs(moves.pair(t)), scale), mostSurprise);
      const isWeekend = f64x2.eq(gap, weekend);
      const isOrdinary = f64x2.eq(gap, one);
      weekendSum = add(weekendSum, v128.and(surprise, isWeekend));
      weekends = add(weekends, v128.and(one, isWeekend));
      ordinarySum = add(ordinarySum, v128.and(surprise, isOrdinary));
      ordinaryDays = add(ordinaryDays, v128.and(one, isOrdinary));
    }
    const usual = total(ordinarySum) / total(ordinaryDays);
    const factor =
      (total(weekendSum) / usual + WEEKEND_PRIOR_WEIGHT) / (total(weekends) + WEEKEND_PRIOR_WEIGHT);
    this.weekendFactor = usual > 0 ? factor : 1;
  }
}
