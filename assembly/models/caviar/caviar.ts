import { Doubles, doubles } from "../../doubles";
import { Filter, FilterInput, Summary } from "../filter";
import { Horizon, Simulator } from "../simulator";
import { sandwichErrors } from "./errors";
import { Betas, Form } from "./model";
import { QuantileFilter } from "./quantile-filter";
import { ProfileSearch, TOLERANCE } from "./search";
import { ShortlistProfile } from "./shortlist";
import { CaviarSimulator } from "./simulator";
import { WindowMove } from "./window-move";

/** A shortlist takes the losses above this share of their VaR. If it misses a hit, a longer one is tried. */
const FIRST_SHARE: f64 = 0.8;
const SECOND_SHARE: f64 = 0.55;

/** These are the three forms in which v, or its square, is linear in all but one parameter. */
class CaviarFilter extends QuantileFilter {
  private profile!: ShortlistProfile;
  private search!: ProfileSearch;
  private move!: WindowMove;
  /** It holds the betas that the last search found. */
  private found: Doubles = doubles(4);

  constructor(input: FilterInput) {
    super(input);
    const profile = new ShortlistProfile(this.model, input.days + 1, this.returns, this.state.lossSign);
    this.profile = profile;
    this.search = new ProfileSearch(profile);
    this.move = new WindowMove(this.model, this.returns, this.state.lossSign);
  }

  estimate(warm: bool): bool {
    this.load(this.windowDeviation);
    const lastPath = this.path.from(max(this.start - this.pathStart, 0));
    const isSolved =
      warm &&
      !this.model.squared &&
      (this.solveShortlist(lastPath, FIRST_SHARE) || this.solveShortlist(this.path, SECOND_SHARE));
    if (!isSolved) {
      this.profile.prepare();
      this.solve(warm);
    }
    const value = this.search.best.value;
    const converged = this.profile.simplex.converged && isFinite(value);
    this.hasPath = isSolved && converged;
    this.optimum = value * this.windowDeviation;
    if (converged || isNaN(this.state.unit)) {
      this.state.unit = this.windowDeviation;
      this.state.betas.copy(this.found, 2 + this.model.newsCount);
    }
    return converged;
  }

  /** Returns false if a day off the list turns out to be a hit. Either way it leaves the path that it found. */
  private solveShortlist(expected: Doubles, share: f64): bool {
    this.profile.prepareShortlist(expected, share, this.start, this.windowDeviation);
    this.solve(true);
    return this.model.run(this.found, this.path) <= this.search.best.value * (1 + TOLERANCE);
  }

  private solve(warm: bool): void {
    this.move.to(this.start, this.windowDeviation, warm);
    this.search.minimize(this.move, this.model.opening);
    const best = this.search.best;
    const betas = changetype<Betas>(this.found);
    // The profile's columns are moving averages, whose weights carry a factor of 1 − β₂.
    betas.constant = (1 - best.decay) * best.vertex.coefficients[0];
    betas.decay = best.decay;
    for (let j = 1; j <= this.model.newsCount; j++)
      this.found[j + 1] = (1 - best.decay) * best.vertex.coefficients[j];
  }

  protected run(): f64 {
    return this.model.run(this.state.betas, this.path);
  }

  simulator(horizon: Horizon): Simulator {
    return new CaviarSimulator(horizon, this.state);
  }

  passes(): i32 {
    return this.profile.rows.passes;
  }

  summarize(): Summary {
    const summary = new Summary(2 + this.model.newsCount);
    summary.objective = this.state.unit * this.run();
    summary.parameters.copy(this.state.betas, summary.size);
    sandwichErrors(this.model, this.state.betas, this.path, summary.errors);
    this.convertForReport(summary.parameters);
    this.convertForReport(summary.errors);
    return summary;
  }

  /**
   * Gives β₁ the returns' unit. In a report β₃ weighs rises, which are a short position's losses, so that
   * side's slopes swap.
   */
  private convertForReport(values: Doubles): void {
    const betas = changetype<Betas>(values);
    betas.constant *= this.model.squared ? this.state.unit * this.state.unit : this.state.unit;
    if (this.model.form !== Form.Asymmetric || this.state.lossSign < 0) return;
    const gainSlope = betas.firstSlope;
    betas.firstSlope = betas.secondSlope;
    betas.secondSlope = gainSlope;
  }
}

export function createCaviar(input: FilterInput): Filter {
  return new CaviarFilter(input);
}
