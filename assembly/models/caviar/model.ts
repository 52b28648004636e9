import { Doubles, doubles } from "../../doubles";
import { both, lanes, mulAdd, second, square, straddle, sub, total } from "../../math/lanes";
import { twoDaysOn } from "../../math/linear-recursion";
import { LargestValues } from "../../math/selection";

export enum Form {
  Symmetric,
  Asymmetric,
  Indirect,
}

/** Engle and Manganelli start the recursion from the quantile of this many days. */
const OPENING_DAYS = 300;

/** These are β₁ to β₄, for standardized losses. */
@unmanaged
export class Betas {
  constant: f64;
  decay: f64;
  /** It weighs gains in the asymmetric form, and the only news in the others. */
  firstSlope: f64;
  /** It weighs losses in the asymmetric form, and is 0 in the others. */
  secondSlope: f64;
}

/**
 * It runs a CAViaR recursion on one window's standardized losses: uₜ₊₁ = β₁ + β₂uₜ + Σ βⱼ newsⱼₜ. The state u
 * is the VaR v, or its square in the indirect form. The news is the loss's size, its two signed parts or its
 * square.
 */
export class CaviarModel {
  losses: Doubles;
  days: i32 = 0;
  /** This is the initial value of u, on the window's first day. */
  opening: f64 = 0;
  newsCount: i32;
  private newsColumns: Doubles;
  private largest: LargestValues = new LargestValues(OPENING_DAYS);

  constructor(
    private stride: i32,
    public form: Form,
    public probability: f64,
  ) {
    this.losses = doubles(stride);
    this.newsCount = form === Form.Asymmetric ? 2 : 1;
    this.newsColumns = doubles(2 * stride);
  }

  get squared(): bool {
    return this.form === Form.Indirect;
  }

  /** In the asymmetric form, gains come first and losses second. */
  news(index: i32): Doubles {
    return this.newsColumns.from(index * this.stride);
  }

  /** This must be called whenever `losses` holds a new window. */
  prepare(days: i32): void {
    this.days = days;
    const losses = this.losses;
    const firstNews = this.news(0);
    const secondNews = this.news(1);
    const zero = f64x2.splat(0);
    for (let t = 0; t < days; t += 2) {
      const loss = losses.pair(t);
      if (this.form === Form.Asymmetric) {
        firstNews.setPair(t, f64x2.pmax(zero, f64x2.neg(loss)));
        secondNews.setPair(t, f64x2.pmax(zero, loss));
      } else {
        firstNews.setPair(t, this.squared ? f64x2.mul(loss, loss) : f64x2.abs(loss));
      }
    }
    const count = min(days, OPENING_DAYS);
    const rank = max(1, i32(Math.round(count * this.probability + 1e-9)));
    this.largest.gather(losses, count, 1, rank);
    const quantile = this.largest.values[rank - 1];
    this.opening = this.squared ? quantile * quantile : quantile;
  }

  /** Fills v for each day and the day after, and returns the sum of quantile losses. */
  run(parameters: Doubles, path: Doubles): f64 {
    const betas = changetype<Betas>(parameters);
    const firstNews = this.news(0);
    const secondNews = this.news(1);
    const days = this.days;
    const losses = this.losses;
    const squared = this.squared;
    const constant = both(betas.constant);
    const firstSlope = both(betas.firstSlope);
    const secondSlope = both(betas.secondSlope);
    const decay = both(betas.decay);
    const decaySquared = square(decay);
    const p = both(this.probability);
    const one = both(1);
    let ahead = lanes(0, this.opening);
    let lastNews = ahead;
    let objective = both(0);
    for (let t = 0; t < days; t += 2) {
      const news = mulAdd(firstSlope, firstNews.pair(t), mulAdd(secondSlope, secondNews.pair(t), constant));
      const next = twoDaysOn(ahead, lastNews, news, decay, decaySquared);
      const v = squared ? f64x2.sqrt(straddle(ahead, next)) : straddle(ahead, next);
      const excess = sub(losses.pair(t), v);
      objective = mulAdd(sub(v128.and(one, f64x2.gt(excess, both(0))), p), excess, objective);
      path.setPair(t, v);
      ahead = next;
      lastNews = news;
    }
    if (!(days & 1)) {
      path[days] = squared ? Math.sqrt(second(ahead)) : second(ahead);
      return total(objective);
    }
    // With an odd count the last lane held tomorrow, which is no part of the objective.
    const excess = losses[days] - path[days];
    return total(objective) - (f64(excess > 0) - this.probability) * excess;
  }
}
