// The moving averages behind the pooled model. All are in units of the window's mean absolute return.
import { Doubles, doubles } from "../../doubles";
import { both, div, first, lanes, mul, mulAdd, second, total } from "../../math/lanes";
import { sum } from "../../math/sums";

/** A day's size is at least this share of its absolute return, which covers a locked day or a move overnight. */
const LEAST_SIZE: f64 = 0.5;
/** It is at most so many times the base or the absolute return, which covers a bad high or low. */
const MOST_SIZE: f64 = 3;

/** The base b = w₀ + w₁E₁ + w₅E₅ + w₅₀E₅₀. The weights were fitted once, across many markets. */
@unmanaged
export class Weights {
  constant: f64;
  daily: f64;
  weekly: f64;
  slow: f64;
}

const WITH_SIZES = memory.data<f64>([0.1, 0.28, 0.4, 0.22]);
const WITH_CLOSES = memory.data<f64>([0.17, 0, 0.55, 0.28]);

/** The weight of the newest day in an average with this half-life. */
function gainOf(halfLife: f64): f64 {
  return 1 - Math.exp(-Math.LN2 / halfLife);
}

export class Averages {
  /** For each day: y, the return over gA; and v, its size. */
  moves: Doubles;
  sizes: Doubles;
  /** For each day and the one after the window: b, and m, the recent mean of y. */
  bases: Doubles;
  trends: Doubles;
  weights: Weights = changetype<Weights>(WITH_CLOSES);
  /** E₁ and E₅, then E₅₀ and M: as the window leaves them, and their gains. */
  fast: v128 = both(1);
  slow: v128 = both(1);
  fastGains: v128 = lanes(gainOf(1), gainOf(5));
  slowGains: v128 = lanes(gainOf(50), gainOf(4));
  /** A and X, the means of |r|/g and of x/g. */
  meanMove: f64 = NaN;
  private meanSize: f64 = NaN;

  constructor(capacity: i32) {
    this.moves = doubles(capacity);
    this.sizes = doubles(capacity);
    this.bases = doubles(capacity);
    this.trends = doubles(capacity);
  }

  /** Runs over a window. `measures` holds x, which is all zero for closes alone. */
  run(returns: Doubles, measures: Doubles, gaps: Doubles, days: i32, setsUnits: bool): void {
    const moves = this.moves;
    const sizes = this.sizes;
    const absolute = this.bases;
    for (let t = 0; t < days; t += 2) {
      const inverseGap = div(both(1), gaps.pair(t));
      const move = mul(returns.pair(t), inverseGap);
      moves.setPair(t, move);
      absolute.setPair(t, f64x2.abs(move));
      sizes.setPair(t, mul(measures.pair(t), inverseGap));
    }
    if (setsUnits) {
      this.meanMove = sum(absolute, days) / days;
      this.meanSize = sum(sizes, days) / days;
    }
    this.standardize(days);
    this.recur(days);
  }

  private standardize(days: i32): void {
    const moves = this.moves;
    const sizes = this.sizes;
    const hasSizes = this.meanSize > 0;
    const moveFactor = both(1 / this.meanMove);
    const sizeFactor = both(hasSizes ? 1 / this.meanSize : 0);
    const floor = both(hasSizes ? LEAST_SIZE : 1);
    this.weights = changetype<Weights>(hasSizes ? WITH_SIZES : WITH_CLOSES);
    for (let t = 0; t < days; t += 2) {
      const move = mul(moves.pair(t), moveFactor);
      moves.setPair(t, move);
      sizes.setPair(t, f64x2.pmax(mul(sizes.pair(t), sizeFactor), mul(floor, f64x2.abs(move))));
    }
  }

  /** The cap on a size is a branch that is seldom taken, which keeps b out of the chain from day to day. */
  private recur(days: i32): void {
    const moves = this.moves;
    const sizes = this.sizes;
    const bases = this.bases;
    const trends = this.trends;
    const constant = this.weights.constant;
    const slowWeight = this.weights.slow;
    const fastWeights = lanes(this.weights.daily, this.weights.weekly);
    const fastGains = this.fastGains;
    const slowGains = this.slowGains;
    const fastDecays = f64x2.sub(both(1), fastGains);
    const slowDecays = f64x2.sub(both(1), slowGains);
    let fast = both(1);
    let slow = lanes(1, 0);
    for (let t = 0; ; t++) {
      const base = constant + total(mul(fastWeights, fast)) + slowWeight * first(slow);
      bases[t] = base;
      trends[t] = second(slow);
      if (t === days) break;
      const move = moves[t];
      let size = sizes[t];
      if (size > MOST_SIZE * base) {
        size = Math.min(size, MOST_SIZE * Math.max(base, Math.abs(move)));
        sizes[t] = size;
      }
      fast = mulAdd(fastDecays, fast, mul(fastGains, both(size)));
      slow = mulAdd(slowDecays, slow, mul(slowGains, lanes(Math.abs(move), move)));
    }
    this.fast = fast;
    this.slow = slow;
  }
}
