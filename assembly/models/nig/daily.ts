import { Doubles, doubles } from "../../doubles";
import { Law } from "../../laws/law";
import { NigLaw } from "../../laws/nig";
import { first } from "../../math/lanes";
import { Objective } from "../../optimize/objective";
import { Filter, FilterInput, Summary } from "../filter";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { NigFilter } from "./base";
import { YEAR_DAYS } from "./calendar";
import { createTape, Day, STATE_COUNT, State } from "./day";
import { FULL_SIZE, FullLikelihood } from "./full-likelihood";
import { ScoreFit } from "./score-fit";
import { NigSimulator } from "./simulator";
import { SharedShape } from "./slot-likelihood";

/** A summary's details begin with these. The seasonal curve, the states' paths and their scores follow. */
@unmanaged
export class NigSummary {
  /** It is NaN for a model without slots. */
  slotLogLikelihood: f64;
  // These four give tomorrow's law, in the returns' unit.
  mu: f64;
  delta: f64;
  alpha: f64;
  beta: f64;
  gapRatio: f64;
}

const DETAILS_SIZE = i32(offsetof<NigSummary>() / sizeof<f64>());

/** This is the score-driven NIG model of daily returns (Song and Li, 2022). */
export class DailyNigFilter extends NigFilter {
  protected daily: ScoreFit<FullLikelihood>;
  /** The next three fields give each day's α and β, μ and δ, for standardized returns. */
  protected shape: SharedShape;
  protected mus: Doubles;
  protected deltas: Doubles;
  private dayLaw: NigLaw = new NigLaw();

  constructor(input: FilterInput, tape: Day) {
    super(input, tape);
    this.shape = new SharedShape(input.days);
    this.mus = doubles(input.days);
    this.deltas = doubles(input.days);
    this.daily = new ScoreFit<FullLikelihood>(new FullLikelihood(tape, input.days), 2);
  }

  estimate(warm: bool): bool {
    this.calendar.estimate(this.start, this.days);
    const converged = this.estimateFull(this.daily, this.returns, warm);
    this.optimum = this.daily.optimum + this.logJacobian(this.daily.likelihood, this.daily.unit);
    return converged;
  }

  /** Takes the given point in place of an estimate. */
  adopt(point: Doubles): void {
    this.calendar.estimate(this.start, this.days);
    this.updateMovingShare(this.daily.likelihood, this.returns);
    this.daily.adopt(point, this.deviationOf(this.returns));
  }

  /** The daily model's likelihood is part 0. */
  part(_index: i32): Objective {
    return this.daily.likelihood;
  }

  simulator(horizon: Horizon): Simulator {
    return new NigSimulator(horizon, this.daily, this.calendar);
  }

  apply(): Outcome {
    this.calendar.tomorrow = this.start + this.days;
    return this.runDaily() ? this.fillMoments() : Outcome.Failed;
  }

  lawOn(day: i32): Law {
    this.dayLaw.set(Math.atanh(this.shape.tanh[day]), this.shapeOn(day));
    return this.dayLaw;
  }

  objective(): Objective | null {
    this.calendar.estimate(this.start, this.days);
    this.updateMovingShare(this.daily.likelihood, this.returns);
    this.loadFull(this.daily.likelihood, this.returns, this.deviationOf(this.returns));
    return this.daily.likelihood;
  }

  passes(): i32 {
    return this.daily.likelihood.passes;
  }

  summarize(): Summary {
    return this.summarizeDaily(FULL_SIZE);
  }

  /** Stores the daily model's law for each day. Returns false if its path diverges. */
  protected runDaily(): bool {
    this.loadFull(this.daily.likelihood, this.returns, this.daily.unit);
    if (!isFinite(this.daily.run())) return false;
    for (let t = 0; t <= this.days; t++) {
      const day = this.tape.after(t);
      const expEta = Math.exp(first(day.eta));
      this.shape.logAlpha[t] = first(day.nu) - first(day.lambda);
      this.shape.alpha[t] = Math.exp(this.shape.logAlpha[t]);
      this.shape.tanh[t] = (expEta * expEta - 1) / (expEta * expEta + 1);
      this.shape.sech[t] = (2 * expEta) / (expEta * expEta + 1);
      this.mus[t] = this.daily.likelihood.movingShare * first(day.mu);
      this.deltas[t] = this.daily.likelihood.movingShare * Math.exp(first(day.lambda));
    }
    return true;
  }

  protected fillMoments(): Outcome {
    for (let t = 0; t <= this.days; t++) {
      const unit = this.daily.unit * this.divisorOn(t);
      const deltaCosh = this.deltas[t] / this.shape.sech[t];
      this.means[t] = unit * (this.mus[t] + deltaCosh * this.shape.tanh[t]);
      this.scales[t] = (unit * deltaCosh) / Math.sqrt(this.shapeOn(t));
    }
    return this.fillResiduals();
  }

  /** Returns a summary with room for `size` parameters, of which the daily model's come first. */
  protected summarizeDaily(size: i32): Summary {
    const days = this.days;
    const summary = new Summary(size, DETAILS_SIZE + YEAR_DAYS + 2 * STATE_COUNT * days);
    const details = changetype<NigSummary>(summary.details);
    const tomorrowsUnit = this.daily.unit * this.divisorOn(days);
    details.slotLogLikelihood = NaN;
    details.mu = this.mus[days] * tomorrowsUnit;
    details.delta = this.deltas[days] * tomorrowsUnit;
    details.alpha = this.shape.alpha[days] / tomorrowsUnit;
    details.beta = details.alpha * this.shape.tanh[days];
    details.gapRatio = this.calendar.gapRatio;
    const season = summary.details.from(DETAILS_SIZE);
    season.copy(this.calendar.season, YEAR_DAYS);
    this.reportFull(this.daily, summary, 0);
    summary.logLikelihood = this.daily.run() - this.logJacobian(this.daily.likelihood, this.daily.unit);
    const paths = season.from(YEAR_DAYS);
    const scores = paths.from(STATE_COUNT * days);
    for (let t = 0; t < days; t++) {
      for (let k = 0; k < STATE_COUNT; k++) {
        const unit = k === State.Mu ? this.daily.unit : 1;
        paths[k * days + t] = unit * first(this.tape.after(t).states.at(k));
        scores[k * days + t] = unit * first(this.tape.after(t).scores.at(k));
      }
      paths[State.Lambda * days + t] += Math.log(this.daily.unit);
    }
    return summary;
  }

  /** Returns the day's shape, ζ = δ√(α² − β²). */
  private shapeOn(day: i32): f64 {
    return this.deltas[day] * this.shape.alpha[day] * this.shape.sech[day];
  }
}

export function createNigDaily(input: FilterInput): Filter {
  return new DailyNigFilter(input, createTape(input.days));
}
