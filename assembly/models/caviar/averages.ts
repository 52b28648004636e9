import { Doubles, doubles } from "../../doubles";
import { add, both, lanes, mul, mulAdd } from "../../math/lanes";

/** The most sets of averages that are kept, and the most days in all of them together. */
const MOST_KEPT = 80;
const MOST_DAYS_KEPT = 400_000;
/** Powers of β₂ under this count as zero, before they turn subnormal and slow. */
const LEAST_POWER: f64 = 1e-30;

/**
 * For one β₂, it holds xₜ₊₁ = β₂xₜ + newsₜ and its derivative in β₂, dₜ₊₁ = β₂dₜ + xₜ. Each lane takes one kind of
 * news. Days count from the block's first, so a later window needs only its new days added.
 */
export class NewsAverages {
  decay: f64 = NaN;
  /** Until that many searches have begun, no other β₂ takes its place. */
  keptUntil: i32 = 0;
  /** Each day has a pair for x, and then one for d. */
  values: Doubles;
  /** These hold β₂ᵗ for the first 32 days, and for every 32nd. */
  private finePowers: Doubles = doubles(32);
  private coarsePowers: Doubles;
  /** The recursion began at zero on the day `origin`, and has reached the day `reached`. */
  private origin: i32 = 0;
  private reached: i32 = 0;

  constructor(private stride: i32) {
    this.values = doubles(4 * (stride + 2));
    this.coarsePowers = doubles((stride >> 5) + 1);
  }

  setDecay(decay: f64): void {
    this.decay = decay;
    this.reached = -1;
    const coarseStep = fillPowers(decay, 32, this.finePowers);
    fillPowers(coarseStep, (this.stride >> 5) + 1, this.coarsePowers);
  }

  @inline
  powerOn(t: i32): f64 {
    return this.finePowers[t & 31] * this.coarsePowers[t >> 5];
  }

  /** Makes sure of x and d on the days from `start` to `end`. Only every second day waits for the one before. */
  cover(news: Doubles, start: i32, end: i32): void {
    const values = this.values;
    if (start < this.origin || start > this.reached) {
      values.from(4 * start).fill(0, 4);
      this.origin = start;
      this.reached = start;
    }
    const beta = both(this.decay);
    const betaSquared = mul(beta, beta);
    let t = this.reached;
    let x = values.pair(4 * t);
    let d = values.pair(4 * t + 2);
    for (; t < end; t += 2) {
      const fresh = news.from(2 * t);
      const out = values.from(4 * t);
      const faded = mul(beta, x);
      const firstNews = fresh.pair(0);
      const xBetween = add(faded, firstNews);
      const dBetween = mulAdd(beta, d, x);
      d = mulAdd(betaSquared, d, add(faded, xBetween));
      x = mulAdd(betaSquared, x, mulAdd(beta, firstNews, fresh.pair(2)));
      out.setPair(4, xBetween);
      out.setPair(6, dBetween);
      out.setPair(8, x);
      out.setPair(10, d);
    }
    this.reached = t;
  }
}

/** Writes the first `count` powers, and returns the next. */
function fillPowers(base: f64, count: i32, out: Doubles): f64 {
  let power = 1.0;
  for (let i = 0; i < count; i++) {
    out[i] = power;
    power *= base;
    if (power < LEAST_POWER) power = 0;
  }
  return power;
}

/** A search tries mostly the same values of β₂ from one window to the next, so this keeps their averages. */
export class AveragesCache {
  /** It holds a pair for each day, in the returns' unit: the gain and the loss, or the return's size and zero. */
  news: Doubles;
  private kept: StaticArray<NewsAverages> = new StaticArray<NewsAverages>(MOST_KEPT);
  private count: i32 = 0;

  constructor(
    returns: Doubles,
    private stride: i32,
    lossSign: f64,
    isAsymmetric: bool,
  ) {
    const news = doubles(2 * stride);
    for (let t = 0; t < stride - 1; t++) {
      const loss = lossSign * returns[t];
      news.setPair(2 * t, isAsymmetric ? lanes(max(-loss, 0), max(loss, 0)) : lanes(Math.abs(loss), 0));
    }
    this.news = news;
  }

  /** Returns averages for a new β₂, in that search on a window of `days`. If none are free, it takes the last. */
  claim(decay: f64, search: i32, days: i32): NewsAverages {
    let index = 0;
    while (index < this.count && this.kept[index].keptUntil > search) index++;
    if (index === MOST_KEPT || index > MOST_DAYS_KEPT / days) index--;
    if (index === this.count) this.kept[this.count++] = new NewsAverages(this.stride);
    const averages = this.kept[index];
    averages.setDecay(decay);
    return averages;
  }
}
