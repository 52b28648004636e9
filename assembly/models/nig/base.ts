import { Doubles, doubles } from "../../doubles";
import { sum } from "../../math/sums";
import { Filter, FilterInput, Summary } from "../filter";
import { Outcome } from "../outcome";
import { Calendar } from "./calendar";
import { Day, State } from "./day";
import { FullLikelihood } from "./full-likelihood";
import { ScoreFit } from "./score-fit";
import { blockOf, ScoreLikelihood } from "./score-likelihood";
import { FEWEST_MOVES } from "./slot";

/** A continuous law collapses onto a value that is repeated often, and then forecasts next to no risk. */
const MOST_ZERO_SHARE: f64 = 0.1;

/**
 * The three NIG filters share this base. A day's mean and scale are its law's mean and standard deviation.
 */
export abstract class NigFilter extends Filter {
  protected calendar: Calendar;
  protected means: Doubles;
  protected scales: Doubles;

  constructor(
    input: FilterInput,
    protected tape: Day,
  ) {
    super(input);
    this.calendar = new Calendar(input);
    this.means = doubles(input.days);
    this.scales = doubles(input.days);
  }

  meanOn(day: i32): f64 {
    return this.means[day];
  }

  scaleOn(day: i32): f64 {
    return this.scales[day];
  }

  /** Decides whether the likelihood treats zero returns as missing. Returns the number of nonzero returns. */
  protected updateMovingShare(likelihood: ScoreLikelihood, column: Doubles): i32 {
    let zeros = 0;
    let moves = 0;
    for (let t = this.start; t < this.start + this.days; t++) {
      zeros += i32(column[t] === 0);
      moves += i32(Math.abs(column[t]) > 0);
    }
    const isThin = zeros > MOST_ZERO_SHARE * (zeros + moves);
    likelihood.movingShare = isThin ? f64(moves) / (zeros + moves) : 1;
    return moves;
  }

  /** Gives a likelihood the window of `column`, adjusted for gaps and divided by `unit`. */
  protected load(likelihood: ScoreLikelihood, column: Doubles, unit: f64): void {
    likelihood.days = this.days;
    for (let t = 0; t < this.days; t++) {
      const value = column[this.start + t];
      likelihood.returns[t] =
        value === 0 && likelihood.movingShare < 1 ? NaN : value / (unit * this.divisorOn(t));
    }
  }

  protected loadFull(likelihood: FullLikelihood, column: Doubles, unit: f64): void {
    this.load(likelihood, column, unit);
    for (let t = 0; t < this.days; t++) likelihood.seasonal[t] = this.calendar.seasonalOn(this.start + t);
  }

  /** Fits the 12-parameter model to a column, in units of its own standard deviation. */
  protected estimateFull(fit: ScoreFit<FullLikelihood>, column: Doubles, warm: bool): bool {
    if (this.updateMovingShare(fit.likelihood, column) < FEWEST_MOVES) return false;
    const unit = this.deviationOf(column);
    this.loadFull(fit.likelihood, column, unit);
    return fit.estimate(warm, unit);
  }

  protected reportFull(fit: ScoreFit<FullLikelihood>, summary: Summary, at: i32): void {
    fit.report(summary, at);
    // Since λ = ln δ, a change of unit shifts its level.
    blockOf(summary.parameters.from(at), State.Lambda).m += Math.log(fit.unit);
  }

  protected divisorOn(day: i32): f64 {
    return this.calendar.divisorOn(this.start + day);
  }

  /** Returns the standard deviation, with divisor n, of the column's gap-adjusted values in the window. */
  protected deviationOf(column: Doubles): f64 {
    let count = 0;
    let mean = 0.0;
    let squares = 0.0;
    for (let t = 0; t < this.days; t++) {
      const value = column[this.start + t] / this.divisorOn(t);
      if (isNaN(value)) continue;
      const step = value - mean;
      mean += step / ++count;
      squares += step * (value - mean);
    }
    return Math.sqrt(squares / count);
  }

  /** Returns what standardizing added to the log likelihood; subtracting it restores the returns' unit. */
  protected logJacobian(likelihood: ScoreLikelihood, unit: f64): f64 {
    let count = 0;
    let afterGaps = 0;
    for (let t = 0; t < this.days; t++) {
      if (isNaN(likelihood.returns[t])) continue;
      count++;
      afterGaps += i32(this.divisorOn(t) !== 1);
    }
    return count * Math.log(unit) + afterGaps * Math.log(this.calendar.gapRatio);
  }

  /** The means and scales must be set first. */
  protected fillResiduals(): Outcome {
    for (let t = 0; t < this.days; t++) this.residuals[t] = (this.window[t] - this.means[t]) / this.scales[t];
    this.residualCount = this.days;
    return isFinite(sum(this.residuals, this.days)) ? Outcome.Ok : Outcome.Failed;
  }
}
