import { Doubles, doubles } from "../../doubles";
import { expPair } from "../../math/exp-log";
import { add, both, div, mul, mulAdd, sub, total } from "../../math/lanes";
import { dot, rescale, sum } from "../../math/sums";
import { Covariance } from "../../optimize/covariance";
import { SlidingRegression } from "../../optimize/least-squares";
import { Multistart, Search } from "../../optimize/search";
import { Filter, FilterInput, Summary } from "../filter";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { HarDesign, HarSettings, LAGS, LOWEST_SHARE } from "./design";
import { LinkLikelihood, LinkPoint } from "./link";
import { HarSimulator, HarState } from "./simulator";

const NEWEY_WEST_LAGS = 5;
const CORRECTED_LINK = 2;

/** σ² is a regression's forecast of realized variance. */
class HarFilter extends Filter {
  private settings: HarSettings;
  private design: HarDesign;
  private regression: SlidingRegression;
  private link: LinkLikelihood;
  private linkSearch: Search;
  /** It holds σ² for each row of the window, and for tomorrow. */
  private variances: Doubles;
  private oneFit: Doubles = doubles(1);
  private state: HarState = new HarState();
  /** These factors turn the search's standardized a and b into the returns' unit. */
  private interceptUnit: f64 = 1;
  private slopeUnit: f64 = 1;

  constructor(private input: FilterInput) {
    super(input);
    const settings = changetype<HarSettings>(input.settings);
    const design = new HarDesign(input, settings, 1);
    const link = new LinkLikelihood(input.days);
    this.settings = settings;
    this.design = design;
    this.regression = new SlidingRegression(design.columns, input.days, design.size);
    this.link = link;
    this.linkSearch = new Search(link, new Multistart());
    this.variances = doubles(input.days);
  }

  estimate(warm: bool): bool {
    this.regression.fit(this.start + LAGS, this.start + this.days);
    this.state.mean = this.settings.zeroMean ? 0 : this.windowMean;
    return this.settings.link ? this.estimateLink(warm) : true;
  }

  apply(): Outcome {
    const rows = this.days - LAGS;
    const residuals = this.residuals;
    const inLogs = this.settings.inLogs !== 0;
    this.state.start = this.start;
    this.state.end = this.start + this.days;
    const residualSum = inLogs ? this.applyInLogs(rows) : this.applyInLevels(rows);
    const outcome = !inLogs && this.isFitLow(this.state.end) ? Outcome.Repaired : Outcome.Ok;
    this.residualCount = rows;
    if (isFinite(residualSum)) return outcome;
    this.residualCount = 0;
    for (let t = 0; t < rows; t++) if (isFinite(residuals[t])) residuals[this.residualCount++] = residuals[t];
    if (this.residualCount === rows) return outcome;
    return 2 * this.residualCount < rows ? Outcome.Failed : Outcome.Repaired;
  }

  /** Fills the variances and the residuals, and returns a sum that is finite only if every residual is. */
  private applyInLogs(rows: i32): f64 {
    const variances = this.variances;
    const residuals = this.residuals;
    const returns = this.window.from(LAGS);
    const mean = both(this.state.mean);
    this.predictLevels(rows + 1);
    if (this.settings.link) rescale(variances, rows + 1, this.state.slope, this.state.intercept, variances);
    for (let t = 0; t < rows; t += 2) {
      residuals.setPair(t, div(sub(returns.pair(t), mean), f64x2.sqrt(variances.pair(t))));
    }
    return sum(residuals, rows);
  }

  /**
   * As `applyInLogs`, in one loop, so that the rest is done while the roots and divisions take their time. Its sum
   * takes in the lanes after the window too, so it can be NaN although every residual is finite.
   */
  private applyInLevels(rows: i32): f64 {
    const variances = this.variances;
    const residuals = this.residuals;
    const returns = this.window.from(LAGS);
    const mean = both(this.state.mean);
    const fallback = this.design.fallback.from(this.start + LAGS);
    const columns = this.design.columns.from(this.start + LAGS);
    const stride = this.design.days;
    const size = this.design.size;
    const coefficients = this.regression.coefficients;
    let sums = both(0);
    for (let t = 0; t <= rows; t += 2) {
      let fit = both(coefficients[0]);
      for (let j = 1, column = columns.from(stride + t); j < size; j++, column = column.from(stride))
        fit = mulAdd(column.pair(0), both(coefficients[j]), fit);
      const average = fallback.pair(t);
      const variance = v128.bitselect(average, fit, f64x2.lt(fit, mul(both(LOWEST_SHARE), average)));
      const residual = div(sub(returns.pair(t), mean), f64x2.sqrt(variance));
      variances.setPair(t, variance);
      residuals.setPair(t, residual);
      sums = add(sums, residual);
    }
    return total(sums);
  }

  private isFitLow(row: i32): bool {
    this.regression.predict(row, 1, this.oneFit);
    return this.oneFit[0] < LOWEST_SHARE * this.design.fallback[row];
  }

  meanOn(_day: i32): f64 {
    return this.state.mean;
  }

  scaleOn(day: i32): f64 {
    return day >= LAGS && this.variances[day - LAGS] > 0 ? Math.sqrt(this.variances[day - LAGS]) : NaN;
  }

  simulator(horizon: Horizon): Simulator {
    return new HarSimulator(horizon, new HarDesign(this.input, this.settings, horizon.days), this.state);
  }

  /** The parameters are the regression's coefficients, then the link's a and b. */
  summarize(): Summary {
    const regression = this.regression;
    const size = regression.size;
    const summary = new Summary(this.settings.link ? size + 2 : size);
    const errors = doubles(this.days);
    regression.fillResiduals(errors);
    for (let i = 0; i < size; i++) {
      summary.parameters[i] = regression.coefficients[i];
      summary.errors[i] = regression.neweyWestError(i, errors, NEWEY_WEST_LAGS);
    }
    const rows = regression.product(0, 0);
    const targetSum = regression.product(size, 0);
    const targetVariance = (regression.product(size, size) - (targetSum * targetSum) / rows) / (rows - 1);
    const errorVariance = dot(errors, errors, this.days - LAGS) / (rows - regression.rank);
    summary.adjustedR2 = 1 - errorVariance / targetVariance;
    if (this.settings.link) this.summarizeLink(summary, errorVariance);
    return summary;
  }

  /** The corrected link's factor exp(s²/2) changes the b reported, but not the fitted σ². */
  private summarizeLink(summary: Summary, errorVariance: f64): void {
    const at = this.regression.size;
    const correction = this.settings.link === CORRECTED_LINK ? Math.exp(-0.5 * errorVariance) : 1;
    const covariance = new Covariance(this.link, this.linkSearch.leader.best.point);
    const gradientOfA = doubles(2);
    const gradientOfB = doubles(2);
    changetype<LinkPoint>(gradientOfA).a = 1;
    changetype<LinkPoint>(gradientOfB).b = 1;
    summary.parameters[at] = this.state.intercept;
    summary.parameters[at + 1] = this.state.slope * correction;
    summary.errors[at] = this.interceptUnit * Math.sqrt(covariance.varianceOf(gradientOfA));
    summary.errors[at + 1] = this.slopeUnit * correction * Math.sqrt(covariance.varianceOf(gradientOfB));
    // Newey and West's errors are robust already.
    summary.robustErrors.copy(summary.errors, at);
    summary.robustErrors[at] = this.interceptUnit * Math.sqrt(covariance.robustVarianceOf(gradientOfA));
    summary.robustErrors[at + 1] =
      this.slopeUnit * correction * Math.sqrt(covariance.robustVarianceOf(gradientOfB));
  }

  /** Writes exp(fit) to `variances`, and NaN on the rows that the design leaves empty. */
  private predictLevels(count: i32): void {
    const levels = this.variances;
    const constant = this.regression.column(0).from(this.start + LAGS);
    this.regression.predict(this.start + LAGS, count, levels);
    for (let t = 0; t < count; t += 2) levels.setPair(t, inline.always(expPair(levels.pair(t))));
    if (sum(constant, count) === count) return;
    for (let t = 0; t < count; t++) if (constant[t] === 0) levels[t] = NaN;
  }

  private estimateLink(warm: bool): bool {
    const link = this.link;
    const rows = this.days - LAGS;
    this.predictLevels(rows);
    link.count = 0;
    for (let t = 0; t < rows; t++) {
      if (isNaN(this.variances[t])) continue;
      const residual = (this.window[LAGS + t] - this.state.mean) / this.windowDeviation;
      link.levels[link.count] = this.variances[t];
      link.squares[link.count++] = residual * residual;
    }
    const meanLevel = sum(link.levels, link.count) / link.count;
    rescale(link.levels, link.count, 1 / meanLevel, 0, link.levels);
    if (link.count === 0 || !this.linkSearch.minimize(warm)) return false;
    this.interceptUnit = this.windowDeviation * this.windowDeviation;
    this.slopeUnit = this.interceptUnit / meanLevel;
    const best = changetype<LinkPoint>(this.linkSearch.leader.best.point);
    this.state.intercept = this.interceptUnit * best.a;
    this.state.slope = this.slopeUnit * best.b;
    return true;
  }
}

export function createHar(input: FilterInput): Filter {
  return new HarFilter(input);
}
