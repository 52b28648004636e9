import { Doubles, doubles } from "../../doubles";
import { add, both, first, firsts, lanes, mul, mulAdd, second, seconds, sub, total } from "../../math/lanes";
import { sum } from "../../math/sums";
import { Vertex } from "../../optimize/quantile/vertex";
import { AveragesCache, NewsAverages } from "./averages";
import { CaviarModel, Form } from "./model";
import { CaviarProfile, NEGLIGIBLE, ProfilePoint } from "./profile";

/**
 * The profile of a linear form, on a shortlist of the days that could be hits. All other days are added up into
 * one last row (Portnoy and Koenker, 1997). That never raises the objective, and leaves it as it is wherever none
 * of them is a hit. So a minimum at which the two objectives agree is the true one.
 *
 * With the x of `NewsAverages`, and days counted from the window's first, the fit is
 * uₜ = b₀ + (u₀ − b₀)β₂ᵗ + (1 − β₂) b·(xₜ − β₂ᵗx₀). The last term takes out the news from before the window.
 */
export class ShortlistProfile extends CaviarProfile {
  /** While it is false, every day has a row of its own. */
  isShortlisted: bool = false;
  private searches: i32 = 0;
  private listed: i32 = 0;
  private dayOfRow: StaticArray<i32>;
  private rowOfDay: StaticArray<i32>;
  /** These two hold each row's day t, and β₂ᵗ. */
  private times: Doubles;
  private powers: Doubles;
  /** It is made for the first shortlist. */
  private cache: AveragesCache | null = null;
  /** The window's first day and unit, and its sum of each kind of news in the returns' unit. */
  private start: i32 = 0;
  private unit: f64 = 1;
  private newsTotals: Doubles = doubles(2);

  constructor(
    model: CaviarModel,
    private stride: i32,
    private returns: Doubles,
    private lossSign: f64,
  ) {
    super(model, stride);
    this.dayOfRow = new StaticArray<i32>(stride);
    this.rowOfDay = new StaticArray<i32>(stride);
    this.times = doubles(stride);
    this.powers = doubles(stride);
  }

  prepare(): void {
    this.isShortlisted = false;
    super.prepare();
  }

  /**
   * Takes the place of `prepare`, for the window that begins on the day `start` and is divided by `unit`. It lists the
   * days whose loss passes `share` of their `expected` VaR, or of the mean VaR if that is less.
   */
  prepareShortlist(expected: Doubles, share: f64, start: i32, unit: f64): void {
    const model = this.model;
    const days = model.days;
    const losses = model.losses;
    const dayOfRow = this.dayOfRow;
    const mean = sum(expected, days) / days;
    let listed = 0;
    for (let t = 0; t < days; t += 2) {
      const cut = mul(both(share), f64x2.pmin(expected.pair(t), both(mean)));
      const passes = i64x2.bitmask(f64x2.gt(losses.pair(t), cut));
      dayOfRow[listed] = t;
      listed += passes & 1;
      dayOfRow[listed] = t + 1;
      listed += (passes >> 1) & i32(t + 1 < days);
    }
    dayOfRow[listed] = days;
    let rest = sum(losses, days);
    for (let row = 0; row < listed; row++) {
      const day = dayOfRow[row];
      this.rowOfDay[day] = row;
      this.times[row] = day;
      this.rows.setOutcome(row, losses[day] + this.tieBreaks[day]);
      rest -= losses[day];
    }
    this.rowOfDay[days] = listed;
    this.rows.setOutcome(listed, rest);
    this.rows.count = listed + 1;
    this.newsTotals.setPair(0, lanes(unit * sum(model.news(0), days), unit * sum(model.news(1), days)));
    this.start = start;
    this.unit = unit;
    this.searches++;
    this.listed = listed;
    this.isShortlisted = true;
    this.simplex.converged = true;
  }

  evaluate(point: ProfilePoint): void {
    if (!this.isShortlisted) {
      super.evaluate(point);
      return;
    }
    const averages = this.averagesAt(point);
    this.fillRows(averages);
    this.toRows(point.vertex);
    point.value = this.simplex.solve(point.vertex);
    point.slope = (1 - point.decay) * this.slopeAt(averages, point.vertex.coefficients);
    point.isCarried = false;
    this.toDays(point.vertex);
    this.rows.passes++;
  }

  private averagesAt(point: ProfilePoint): NewsAverages {
    const model = this.model;
    if (!this.cache)
      this.cache = new AveragesCache(
        this.returns,
        this.stride,
        this.lossSign,
        model.form === Form.Asymmetric,
      );
    const cache = this.cache as AveragesCache;
    // The slope divides by β₂.
    const decay = Math.max(point.decay, NEGLIGIBLE);
    let averages = point.averages;
    if (!averages || averages.decay !== decay) averages = cache.claim(decay, this.searches, model.days);
    averages.cover(cache.news, this.start, this.start + model.days);
    averages.keptUntil = point.isOnGrid ? i32.MAX_VALUE : this.searches + 2;
    point.averages = averages;
    return averages;
  }

  private fillRows(averages: NewsAverages): void {
    const listed = this.listed;
    const rows = this.rows;
    const constant = rows.column(0);
    const firstNews = rows.column(1);
    const secondNews = rows.column(2);
    const targets = rows.targets;
    const outcomes = rows.outcomes;
    const dayOfRow = this.dayOfRow;
    const powers = this.powers;
    const x = averages.values.from(4 * this.start);
    const firstBefore = both(x[0]);
    const secondBefore = both(x[1]);
    const opening = this.model.opening;
    const weight = both((1 - averages.decay) / this.unit);
    for (let row = 0; row < listed; row += 2) {
      const day = dayOfRow[row];
      const nextDay = dayOfRow[row + 1];
      const power = lanes(averages.powerOn(day), averages.powerOn(nextDay));
      const a = x.pair(4 * day);
      const b = x.pair(4 * nextDay);
      powers.setPair(row, power);
      constant.setPair(row, sub(both(1), power));
      firstNews.setPair(row, mul(weight, sub(firsts(a, b), mul(power, firstBefore))));
      secondNews.setPair(row, mul(weight, sub(seconds(a, b), mul(power, secondBefore))));
      targets.setPair(row, sub(outcomes.pair(row), mul(both(opening), power)));
    }
    const restPower = this.totalOfPowers(averages) - sum(powers, listed);
    const totals = mul(weight, this.totalOfAverages(averages));
    constant[listed] = this.model.days - listed - restPower;
    firstNews[listed] = first(totals) - sum(firstNews, listed);
    secondNews[listed] = second(totals) - sum(secondNews, listed);
    targets[listed] = outcomes[listed] - opening * restPower;
    rows.padLastPair();
  }

  /**
   * As in the full profile, the slope is the sum over days of the dual solution times ∂uₜ/∂β₂. Every day takes the
   * last row's dual value, and then each listed day the difference to its own.
   */
  private slopeAt(averages: NewsAverages, coefficients: Doubles): f64 {
    const decay = averages.decay;
    const days = this.model.days;
    const listed = this.listed;
    const duals = this.rows.subgradients;
    const dayOfRow = this.dayOfRow;
    const powers = this.powers;
    const times = this.times;
    const x = averages.values.from(4 * this.start);
    const d = x.from(2);
    const restDual = duals[listed];
    // These sum the dual times β₂ᵗ, tβ₂ᵗ and dₜ. A lane that holds the last row adds nothing.
    let ofPowers = both(0);
    let ofTimedPowers = ofPowers;
    let ofDerivatives = ofPowers;
    for (let row = 0; row < listed; row += 2) {
      const dual = sub(duals.pair(row), both(restDual));
      const weighted = mul(dual, powers.pair(row));
      ofPowers = add(ofPowers, weighted);
      ofTimedPowers = mulAdd(weighted, times.pair(row), ofTimedPowers);
      const ofDay = mul(firsts(dual, dual), d.pair(4 * dayOfRow[row]));
      ofDerivatives = add(ofDerivatives, mulAdd(seconds(dual, dual), d.pair(4 * dayOfRow[row + 1]), ofDay));
    }
    // Over the whole window, x totals (Σ news − x at its end)/(1 − β₂), and β₂ᵗ likewise. Their derivatives follow.
    const rest = restDual / (1 - decay);
    const lastPower = averages.powerOn(days);
    const byPower = total(ofPowers) - rest * lastPower;
    const byPowerSlope = (total(ofTimedPowers) - rest * days * lastPower) / decay;
    const beforeWindow = mulAdd(both(byPower), d.pair(0), mul(both(byPowerSlope), x.pair(0)));
    const ofRest = mul(both(rest), sub(this.totalOfAverages(averages), d.pair(4 * days)));
    const byNews = sub(add(ofDerivatives, ofRest), beforeWindow);
    const throughOpening =
      (this.model.opening - coefficients[0]) * (byPowerSlope + rest * this.totalOfPowers(averages));
    const throughNews = ((1 - decay) / this.unit) * total(mul(coefficients.pair(1), byNews));
    return throughOpening + throughNews;
  }

  // Summing a recursion over the window gives its total from its last value.

  private totalOfPowers(averages: NewsAverages): f64 {
    return (1 - averages.powerOn(this.model.days)) / (1 - averages.decay);
  }

  /** Returns the sum of xₜ − β₂ᵗx₀. */
  private totalOfAverages(averages: NewsAverages): v128 {
    const days = this.model.days;
    const x = averages.values.from(4 * this.start);
    const last = sub(x.pair(4 * days), mul(both(averages.powerOn(days)), x.pair(0)));
    return mul(both(1 / (1 - averages.decay)), sub(this.newsTotals.pair(0), last));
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
