// Let the mean's coordinates move by d, which takes about uₜ·d from the residual εₜ. The news n of the residuals near 0
// then passes through its kink, while all else changes smoothly. So, without a pass over the window, the log likelihood
// L gains about
//
//     Σ νₜ(n(εₜ − uₜ·d) − n(εₜ) + uₜ·d n′(εₜ)) + d·∇L − ½dᵀAd,        A = Σ uₜuₜᵀ/hₜ,
//
// where the first sum is over those residuals, and ν is the derivative of L in a day's news.
import { Doubles, doubles } from "../../doubles";
import { Cholesky } from "../../math/cholesky";
import { mul } from "../../math/lanes";
import { quadraticForm } from "../../math/matrix";
import { power } from "../../math/powers";
import { clamp } from "../../math/scalar";
import { addMultiple, dot, rescale, sum } from "../../math/sums";
import { Probe } from "../../optimize/objective";
import { VolatilityLikelihood } from "./likelihood";
import { News } from "./news";

/** The step of the finite differences that give u. */
const NUDGE: f64 = 1e-6;

/** A quick stand-in for the likelihood around an optimum, in the mean's coordinates alone. */
export class LocalLikelihood {
  /** The mean's coordinates at the optimum, and A. A move d is √(dᵀAd) standard errors long. */
  origin: Doubles;
  information: Doubles;
  /** Each coordinate that is pinned to a bound has its bit set. It does not move. */
  pinned: u32 = 0;
  /** So many residuals are near 0. Each has its day, its ε, its ν, and the distance to its kink. */
  count: i32 = 0;
  days: Doubles;
  residuals: Doubles;
  weights: Doubles;
  distances: Doubles;

  private size: i32;
  /** u has a column for each coordinate, and they lie `stride` apart. */
  private speeds: Doubles;
  private stride: i32;
  private speed: Doubles;
  /** The gradient of all that is smooth. */
  private slope: Doubles;
  private level: f64 = 0;
  /** It keeps the a, b and δ of the optimum, while trials change those of `news`. */
  private nearNews: News;
  private cholesky: Cholesky;
  private scratch: Doubles;

  constructor(
    private likelihood: VolatilityLikelihood,
    private news: News,
  ) {
    const size = likelihood.mean.size;
    const stride = likelihood.recursion.capacity + 2;
    this.size = size;
    this.stride = stride;
    this.origin = doubles(size);
    this.information = doubles(size * size);
    this.days = doubles(stride);
    this.residuals = doubles(stride);
    this.weights = doubles(stride);
    this.distances = doubles(stride);
    this.speeds = doubles(size * stride);
    this.speed = doubles(size);
    this.slope = doubles(size);
    this.nearNews = new News(stride, news.hasDelta);
    this.cholesky = new Cholesky(size);
    this.scratch = doubles(stride);
  }

  get freeCount(): i32 {
    return this.size - i32(popcnt(this.pinned));
  }

  /**
   * A residual counts as near if a move of `radius` standard errors can take it to 0. The likelihood's last evaluation
   * must have been at the optimum, or a short step from it.
   */
  expandAround(optimum: Probe, radius: f64): void {
    this.origin.copy(optimum.point, this.size);
    rescale(optimum.gradient, this.size, -1, 0, this.slope);
    this.pinned = 0;
    for (let i = 0; i < this.size; i++)
      this.pinned |= u32(this.likelihood.region.isPinned(optimum.point, optimum.gradient, i)) << i;
    this.measureSpeeds();
    this.keepNearDays(radius);
    const news = this.news;
    this.nearNews.rounding = news.rounding;
    const values = this.nearNews.forward(this.residuals, this.count, news.a, news.b, news.delta);
    this.level = dot(values, this.weights, this.count);
  }

  gainOf(move: Doubles): f64 {
    const moved = this.scratch;
    moved.copy(this.residuals, this.count);
    for (let i = 0; i < this.size; i++)
      addMultiple(this.speeds.from(i * this.stride), this.count, -move[i], moved);
    const news = this.nearNews;
    const values = news.forward(moved, this.count, news.a, news.b, news.delta);
    return (
      dot(values, this.weights, this.count) -
      this.level +
      dot(this.slope, move, this.size) -
      0.5 * quadraticForm(this.information, move, this.size)
    );
  }

  lengthOf(move: Doubles): f64 {
    return Math.sqrt(quadraticForm(this.information, move, this.size));
  }

  allows(move: Doubles): bool {
    const region = this.likelihood.region;
    for (let i = 0; i < this.size; i++) {
      const value = this.origin[i] + move[i];
      if (value < region.lower[i] || value > region.upper[i]) return false;
    }
    return true;
  }

  /** A kink is a ridge if less news would fit the later days better, and otherwise a valley. */
  isRidge(index: i32): bool {
    return this.weights[index] * this.nearNews.a < 0;
  }

  /** The residual at a ridge's rounded crest, or as far beyond a valley as it now lies before it. */
  targetOf(index: i32): f64 {
    const news = this.nearNews;
    return this.isRidge(index)
      ? -0.5 * news.rounding * clamp(news.b / news.a, -1, 1)
      : -this.residuals[index];
  }

  /** What a kink adds to the curvature in its residual, near its target. For a ridge, that is half of what its crest has. */
  bendOf(index: i32): f64 {
    if (!this.isRidge(index)) return 0;
    const news = this.nearNews;
    const atCrest = (news.a * news.delta * power(0.5 * news.rounding, news.delta - 1)) / news.rounding;
    return -0.5 * this.weights[index] * atCrest;
  }

  countWithin(distance: f64): i32 {
    let count = 0;
    for (let i = 0; i < this.count; i++) count += i32(this.distances[i] < distance);
    return count;
  }

  /** The u of a near residual. The next call overwrites it. */
  speedOf(index: i32): Doubles {
    for (let i = 0; i < this.size; i++) this.speed[i] = this.speeds[i * this.stride + index];
    return this.speed;
  }

  /** Fills in ε and u for every day, and A. */
  private measureSpeeds(): void {
    const size = this.size;
    const mean = this.likelihood.mean;
    const days = this.likelihood.recursion.days;
    const precisions = this.likelihood.recursion.shocks.precisions;
    const weighted = this.scratch;
    const window = mean.forward(this.origin, days);
    rescale(window.values, days, 1, -window.offset, this.residuals);
    for (let i = 0; i < size; i++) {
      const unmoved = this.origin[i];
      this.origin[i] += NUDGE;
      const nudged = mean.forward(this.origin, days);
      this.origin[i] = unmoved;
      const column = this.speeds.from(i * this.stride);
      rescale(nudged.values, days, -1 / NUDGE, nudged.offset / NUDGE, column);
      addMultiple(this.residuals, days, 1 / NUDGE, column);
      for (let t = 0; t < days; t += 2) weighted.setPair(t, mul(column.pair(t), precisions.pair(t)));
      for (let j = 0; j <= i; j++) {
        const element = dot(weighted, this.speeds.from(j * this.stride), days);
        this.information[i * size + j] = this.information[j * size + i] = element;
      }
    }
    // Where φ = −θ, the two have the same u. This keeps a move along that line from counting as no move.
    if (size === 3) this.information[8] *= 1.01;
  }

  /** Moves the near days to the front of each array, and takes their news out of the slope. */
  private keepNearDays(radius: f64): void {
    const size = this.size;
    const residuals = this.residuals;
    const days = this.days;
    const total = this.likelihood.recursion.days;
    // A move of μ alone takes the same from every residual. With more coordinates, a few move several times as fast.
    const largest =
      (radius * (2 * size - 1)) / Math.sqrt(sum(this.likelihood.recursion.shocks.precisions, total));
    let small = 0;
    for (let t = 0; t < total; t++) {
      days[small] = t;
      small += i32(Math.abs(residuals[t]) < largest);
    }
    this.cholesky.factor(this.information, size, size, 0, this.pinned);
    let count = 0;
    for (let k = 0; k < small; k++) {
      const t = i32(days[k]);
      const speed = this.speedOf(t);
      this.cholesky.solve(speed, this.scratch);
      const distance = Math.abs(residuals[t]) / Math.sqrt(dot(speed, this.scratch, size));
      if (!(distance < radius)) continue;
      addMultiple(speed, size, this.news.slopes[t], this.slope);
      // Zero returns may be many, and often have equal residuals, which count as one.
      let same = this.likelihood.mean.returns[t] === 0 ? 0 : count;
      while (same < count && residuals[same] !== residuals[t]) same++;
      if (same < count) {
        this.weights[same] += this.news.weights[t];
        continue;
      }
      days[count] = t;
      residuals[count] = residuals[t];
      this.weights[count] = this.news.weights[t];
      this.distances[count] = distance;
      for (let i = 0; i < size; i++) this.speeds[i * this.stride + count] = speed[i];
      count++;
    }
    this.count = count;
  }
}
