import { Doubles, doubles } from "../../doubles";
import { both, div } from "../../math/lanes";
import { countOf } from "../../math/scalar";
import { LargestValues } from "../../math/selection";
import { Filter, FilterInput, Summary } from "../filter";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { sandwichErrors } from "./errors";
import { Betas, CaviarModel, Form } from "./model";
import { CaviarProfile } from "./profile";
import { ProfileSearch } from "./search";
import { CaviarSimulator, CaviarState } from "./simulator";

@unmanaged
class CaviarSettings {
  form: f64;
  lossSign: f64;
  probability: f64;
}

/** The scale is a quantile of one side's loss, fitted directly; the mean is 0. */
class CaviarFilter extends Filter {
  private state: CaviarState;
  private model: CaviarModel;
  private profile: CaviarProfile;
  private search: ProfileSearch;
  private largest: LargestValues;
  private path: Doubles;
  private lastStart: i32 = 0;

  constructor(input: FilterInput) {
    super(input);
    const settings = changetype<CaviarSettings>(input.settings);
    const stride = input.days + 1;
    const model = new CaviarModel(stride, i32(settings.form), settings.probability);
    const profile = new CaviarProfile(model, stride);
    this.state = new CaviarState(model.form, settings.lossSign);
    this.model = model;
    this.profile = profile;
    this.search = new ProfileSearch(profile);
    this.largest = new LargestValues(input.days);
    this.path = doubles(stride);
  }

  estimate(warm: bool): bool {
    this.load(this.windowDeviation);
    this.profile.prepare();
    this.search.minimize(warm ? this.start - this.lastStart : -1, this.model.opening);
    this.lastStart = this.start;
    const best = this.search.best;
    const converged = this.profile.simplex.converged && isFinite(best.value);
    this.optimum = best.value * this.windowDeviation;
    if (converged || isNaN(this.state.unit)) {
      this.state.unit = this.windowDeviation;
      const betas = changetype<Betas>(this.state.betas);
      // The profile's columns are moving averages, whose weights carry a factor of 1 − β₂.
      betas.constant = (1 - best.decay) * best.vertex.coefficients[0];
      betas.decay = best.decay;
      for (let j = 1; j <= this.model.newsCount; j++)
        this.state.betas[j + 1] = (1 - best.decay) * best.vertex.coefficients[j];
    }
    return converged;
  }

  apply(): Outcome {
    const model = this.model;
    const days = this.days;
    this.load(this.state.unit);
    model.run(this.state.betas, this.path);
    this.state.tomorrow = this.path[days];
    const expectedHits = countOf(model.probability, days);
    this.largest.gather(model.losses, days, 1, expectedHits + 1);
    // v is floored at a tenth of the window's own VaR.
    this.state.floor = 0.1 * this.largest.values[expectedHits];
    const floor = both(this.state.floor);
    const sign = both(this.state.lossSign);
    for (let t = 0; t < days; t += 2) {
      this.residuals.setPair(
        t,
        div(model.losses.pair(t), f64x2.mul(sign, f64x2.pmax(this.path.pair(t), floor))),
      );
    }
    this.residualCount = days;
    if (!(this.state.floor > 0 && isFinite(this.path[days]))) return Outcome.Failed;
    return this.path[days] < this.state.floor ? Outcome.Repaired : Outcome.Ok;
  }

  meanOn(_day: i32): f64 {
    return 0;
  }

  scaleOn(day: i32): f64 {
    return this.state.unit * Math.max(this.path[day], this.state.floor);
  }

  simulator(horizon: Horizon): Simulator {
    return new CaviarSimulator(horizon, this.state);
  }

  passes(): i32 {
    return this.profile.rows.passes;
  }

  summarize(): Summary {
    const summary = new Summary(2 + this.model.newsCount);
    summary.objective = this.state.unit * this.model.run(this.state.betas, this.path);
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

  private load(unit: f64): void {
    this.standardize(this.state.lossSign * unit, this.model.losses);
    this.model.prepare(this.days);
  }
}

export function createCaviar(input: FilterInput): Filter {
  return new CaviarFilter(input);
}
