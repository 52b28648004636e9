import { Doubles, doubles } from "../../doubles";
import { add, both, first, firsts, lanes, mul, mulAdd, second, seconds, sub, total } from "../../math/lanes";
import { sum } from "../../math/sums";
import { Vertex } from "../../optimize/quantile/vertex";
import { CaviarModel } from "./model";
import { CaviarProfile, NEGLIGIBLE, ProfilePoint } from "./profile";

/** A day is listed if its loss passes this share of its expected VaR, or of the mean VaR if that is less. */
const LISTED_SHARE: f64 = 0.65;

/**
 * The profile of a linear form, on a shortlist of the days that could be hits. All other days are added up into
 * one last row (Portnoy and Koenker, 1997). That never raises the objective, and leaves it as it is wherever none
 * of them is a hit. So a minimum at which the two objectives agree is the true one.
 *
 * With xₜ₊₁ = β₂xₜ + newsₜ from x₀ = 0, the fit is uₜ = b₀ + (u₀ − b₀)β₂ᵗ + (1 − β₂) b·xₜ. The derivative of x in
 * β₂ follows dₜ₊₁ = β₂dₜ + xₜ. Each lane of x and d takes one kind of news.
 */
export class ShortlistProfile extends CaviarProfile {
  /** While it is false, every day has a row of its own. */
  isShortlisted: bool = false;
  private listed: i32 = 0;
  private dayOfRow: StaticArray<i32>;
  private rowOfDay: StaticArray<i32>;
  /** These three hold a pair for each day: the news, x and d. */
  private news: Doubles;
  private averages: Doubles;
  private derivatives: Doubles;
  private newsTotals: Doubles = doubles(2);
  /** It holds β₂ᵗ up to the day `faded`, from which on that counts as zero. */
  private powers: Doubles;
  private faded: i32 = 0;

  constructor(model: CaviarModel, stride: i32) {
    super(model, stride);
    this.dayOfRow = new StaticArray<i32>(stride);
    this.rowOfDay = new StaticArray<i32>(stride);
    this.news = doubles(2 * stride);
    this.averages = doubles(2 * stride + 2);
    this.derivatives = doubles(2 * stride + 2);
    this.powers = doubles(stride + 2);
  }

  prepare(): void {
    this.isShortlisted = false;
    super.prepare();
  }

  /** Takes the place of `prepare`. `expected` is a VaR for each day, such as the last fit gives. */
  prepareShortlist(expected: Doubles): void {
    const model = this.model;
    const days = model.days;
    const losses = model.losses;
    const dayOfRow = this.dayOfRow;
    const mean = sum(expected, days) / days;
    let listed = 0;
    for (let t = 0; t < days; t += 2) {
      const cut = mul(both(LISTED_SHARE), f64x2.pmin(expected.pair(t), both(mean)));
      const passes = i64x2.bitmask(f64x2.gt(losses.pair(t), cut));
      dayOfRow[listed] = t;
      listed += passes & 1;
      dayOfRow[listed] = t + 1;
      listed += (passes >> 1) & i32(t + 1 < days);
      this.news.setPair(2 * t, firsts(model.news(0).pair(t), model.news(1).pair(t)));
      this.news.setPair(2 * t + 2, seconds(model.news(0).pair(t), model.news(1).pair(t)));
    }
    dayOfRow[listed] = days;
    let rest = sum(losses, days);
    for (let row = 0; row < listed; row++) {
      const day = dayOfRow[row];
      this.rowOfDay[day] = row;
      this.rows.setOutcome(row, losses[day] + this.tieBreaks[day]);
      rest -= losses[day];
    }
    this.rowOfDay[days] = listed;
    this.rows.setOutcome(listed, rest);
    this.rows.count = listed + 1;
    this.newsTotals.setPair(0, lanes(sum(model.news(0), days), sum(model.news(1), days)));
    this.listed = listed;
    this.isShortlisted = true;
    this.simplex.converged = true;
  }

  evaluate(point: ProfilePoint): void {
    if (!this.isShortlisted) {
      super.evaluate(point);
      return;
    }
    const decay = point.decay;
    this.fillPowers(decay);
    this.smoothBoth(decay);
    this.fillRows(decay);
    this.toRows(point.vertex);
    point.value = this.simplex.solve(point.vertex);
    point.slope = (1 - decay) * this.slopeAt(decay, point.vertex.coefficients);
    point.isCarried = false;
    this.toDays(point.vertex);
    this.rows.passes++;
  }

  private fillPowers(decay: f64): void {
    const twoDays = both(decay * decay);
    let t = 0;
    for (let power = lanes(1, decay); t <= this.model.days && first(power) > NEGLIGIBLE; t += 2) {
      this.powers.setPair(t, power);
      power = mul(power, twoDays);
    }
    this.powers[t] = 0;
    this.faded = t;
  }

  private powerOn(day: i32): f64 {
    return this.powers[min(day, this.faded)];
  }

  /** Fills x and d up to the day after the window. Only every second day waits for the one before. */
  private smoothBoth(decay: f64): void {
    const end = 2 * this.model.days;
    const news = this.news;
    const averages = this.averages;
    const derivatives = this.derivatives;
    const beta = both(decay);
    const betaSquared = both(decay * decay);
    let x = both(0);
    let d = both(0);
    for (let at = 0; at < end; at += 4) {
      const faded = mul(beta, x);
      const firstNews = news.pair(at);
      const xBetween = add(faded, firstNews);
      averages.setPair(at + 2, xBetween);
      derivatives.setPair(at + 2, mulAdd(beta, d, x));
      d = mulAdd(betaSquared, d, add(faded, xBetween));
      x = mulAdd(betaSquared, x, mulAdd(beta, firstNews, news.pair(at + 2)));
      averages.setPair(at + 4, x);
      derivatives.setPair(at + 4, d);
    }
  }

  private fillRows(decay: f64): void {
    const listed = this.listed;
    const rows = this.rows;
    const constant = rows.column(0);
    const firstNews = rows.column(1);
    const secondNews = rows.column(2);
    const targets = rows.targets;
    const outcomes = rows.outcomes;
    const dayOfRow = this.dayOfRow;
    const averages = this.averages;
    const powers = this.powers;
    const faded = this.faded;
    const opening = this.model.opening;
    const weight = both(1 - decay);
    let restPower = this.totalOfPowers(decay);
    let restAverage = mul(weight, this.totalOfAverages(decay));
    for (let row = 0; row < listed; row++) {
      const day = dayOfRow[row];
      const power = powers[min(day, faded)];
      const average = mul(weight, averages.pair(2 * day));
      constant[row] = 1 - power;
      firstNews[row] = first(average);
      secondNews[row] = second(average);
      targets[row] = outcomes[row] - opening * power;
      restPower -= power;
      restAverage = sub(restAverage, average);
    }
    constant[listed] = this.model.days - listed - restPower;
    firstNews[listed] = first(restAverage);
    secondNews[listed] = second(restAverage);
    targets[listed] = outcomes[listed] - opening * restPower;
    rows.padLastPair();
  }

  /**
   * As in the full profile, the slope is the sum over days of the dual solution times ∂uₜ/∂β₂. Every day takes the
   * last row's dual value, and then each listed day the difference to its own.
   */
  private slopeAt(decay: f64, coefficients: Doubles): f64 {
    const days = this.model.days;
    const duals = this.rows.subgradients;
    const restDual = duals[this.listed];
    const lastDerivative = this.derivatives.pair(2 * days);
    let ofPowers = (restDual * (this.totalOfPowers(decay) - days * this.powerOn(days - 1))) / (1 - decay);
    let ofAverages = mul(both(restDual / (1 - decay)), sub(this.totalOfAverages(decay), lastDerivative));
    const dayOfRow = this.dayOfRow;
    const derivatives = this.derivatives;
    const powers = this.powers;
    const faded = this.faded;
    for (let row = 0, listed = this.listed; row < listed; row++) {
      const day = dayOfRow[row];
      const dual = duals[row] - restDual;
      ofPowers += dual * day * powers[min(max(day - 1, 0), faded)];
      ofAverages = mulAdd(both(dual), derivatives.pair(2 * day), ofAverages);
    }
    const throughNews = (1 - decay) * total(mul(coefficients.pair(1), ofAverages));
    return (this.model.opening - coefficients[0]) * ofPowers + throughNews;
  }

  // Summing a recursion over the window gives its total from its last value.

  private totalOfPowers(decay: f64): f64 {
    return (1 - this.powerOn(this.model.days)) / (1 - decay);
  }

  private totalOfAverages(decay: f64): v128 {
    return mul(both(1 / (1 - decay)), sub(this.newsTotals.pair(0), this.averages.pair(2 * this.model.days)));
  }

  /** Between solutions a vertex names days. One that names a day off the list holds its coefficients instead. */
  private toRows(vertex: Vertex): void {
    for (let k = 0; k < 3; k++) {
      const day = vertex.rows[k];
      if (day < 0) continue;
      const row = this.rowOfDay[day];
      if (row <= this.listed && this.dayOfRow[row] === day) vertex.rows[k] = row;
      else vertex.holdAll();
    }
  }

  private toDays(vertex: Vertex): void {
    for (let k = 0; k < 3; k++) if (vertex.rows[k] >= 0) vertex.rows[k] = this.dayOfRow[vertex.rows[k]];
  }
}
