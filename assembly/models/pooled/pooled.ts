import { Doubles } from "../../doubles";
import { div } from "../../math/lanes";
import { dot } from "../../math/sums";
import { Filter, FilterInput, Summary } from "../filter";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { Adjustments } from "./adjustments";
import { Averages } from "./averages";
import { Gaps } from "./gaps";
import { PooledSimulator, PooledState } from "./simulator";

@unmanaged
class PooledSettings {
  priorLeverage: f64;
}

/** The scale is A g s, of the size of a mean absolute return, and the mean is 0. No optimiser is needed. */
class PooledFilter extends Filter {
  private capacity: i32;
  private measures: Doubles;
  private gaps: Gaps;
  private averages: Averages;
  private adjustments: Adjustments;
  private state: PooledState;
  /** Whether `estimate` has already run the averages over this window. */
  private hasAverages: bool = false;
  private rootMeanSquare: f64 = NaN;

  constructor(input: FilterInput) {
    super(input);
    const gaps = new Gaps(input.days, input.dates);
    const averages = new Averages(input.days);
    const prior = changetype<PooledSettings>(input.settings).priorLeverage;
    const adjustments = new Adjustments(input.days, averages, prior);
    this.capacity = input.days;
    this.measures = input.column(1);
    this.gaps = gaps;
    this.averages = averages;
    this.adjustments = adjustments;
    this.state = new PooledState(gaps, averages, adjustments);
  }

  estimate(_warm: bool): bool {
    this.runAverages(true);
    this.adjustments.estimate(this.gaps.window, this.days);
    this.hasAverages = true;
    return true;
  }

  apply(): Outcome {
    const days = this.days;
    if (!this.hasAverages) this.runAverages(false);
    this.hasAverages = false;
    this.adjustments.apply(this.gaps.window, days);
    const moves = this.averages.moves;
    const scales = this.adjustments.scales;
    const residuals = this.residuals;
    for (let t = 0; t < days; t += 2) residuals.setPair(t, div(moves.pair(t), scales.pair(t)));
    this.residualCount = days;
    this.rootMeanSquare = Math.sqrt(dot(residuals, residuals, days) / days);
    this.state.moveTo(this.start, days);
    return isFinite(this.rootMeanSquare) ? Outcome.Ok : Outcome.Failed;
  }

  meanOn(_day: i32): f64 {
    return 0;
  }

  scaleOn(day: i32): f64 {
    return this.averages.meanMove * this.gaps.window[day] * this.adjustments.scales[day];
  }

  volatilityOn(day: i32): f64 {
    return this.scaleOn(day) * this.rootMeanSquare;
  }

  simulator(horizon: Horizon): Simulator {
    return new PooledSimulator(horizon, this.state, this.capacity);
  }

  summarize(): Summary {
    const summary = new Summary(2);
    summary.parameters[0] = this.adjustments.leverage;
    summary.parameters[1] = this.adjustments.weekendFactor;
    return summary;
  }

  private runAverages(setsUnits: bool): void {
    this.gaps.moveTo(this.start, this.days);
    this.averages.run(this.window, this.measures.from(this.start), this.gaps.window, this.days, setsUnits);
  }
}

export function createPooled(input: FilterInput): Filter {
  return new PooledFilter(input);
}
