import { Doubles } from "../doubles";
import { Filter } from "../models/filter";
import { Outcome } from "../models/outcome";
import { Horizon, Simulator } from "../models/simulator";
import { HorizonTail } from "../tails/horizon";
import { Tail } from "../tails/tail";
import { isPlausible } from "./plausible";
import { FilterRow, TailRow } from "./rows";

/** A tail, and where its forecasts go. */
class TailOutput {
  /** How the tail's last estimation went, and how the last day's forecast did. */
  outcome: Outcome = Outcome.Failed;
  dayOutcome: Outcome = Outcome.Failed;

  constructor(
    public tail: Tail,
    public rows: Doubles,
  ) {}
}

/** One filter and the tails that read it, moved from window to window. */
export class Forecaster {
  /** No forecast gets a better outcome than this. It is `Repaired` for a model that stands in for another. */
  bestOutcome: Outcome = Outcome.Ok;
  private outputs: TailOutput[] = [];
  private simulator: Simulator | null = null;
  private hasParameters: bool = false;
  private estimation: Outcome = Outcome.Failed;
  private outcome: Outcome = Outcome.Failed;

  /** Each row of output has a place for each of `slots` forecasts. */
  constructor(
    public filter: Filter,
    private filterRows: Doubles,
    private slots: i32,
    private horizon: Horizon,
  ) {
    if (horizon.days > 1) this.simulator = filter.simulator(horizon);
  }

  addTail(tail: Tail, rows: Doubles): void {
    const simulator = this.simulator;
    this.outputs.push(
      new TailOutput(simulator ? new HorizonTail(tail, this.horizon, simulator) : tail, rows),
    );
  }

  /** Filters a window. It estimates when asked to, and whenever the last attempt failed. */
  moveTo(start: i32, days: i32, refit: bool): Outcome {
    const filter = this.filter;
    if (!refit) for (let i = 0; i < this.outputs.length; i++) this.outputs[i].tail.keepSample(filter);
    if (!filter.moveTo(start, days)) {
      if (refit) this.estimation = Outcome.Failed;
      this.outcome = Outcome.Flat;
      return this.outcome;
    }
    const estimates = refit || this.estimation !== Outcome.Ok;
    if (estimates) {
      const converged = filter.estimate(this.estimation === Outcome.Ok);
      this.hasParameters = this.hasParameters || converged;
      this.estimation = converged ? Outcome.Ok : this.hasParameters ? Outcome.Carried : Outcome.Failed;
    }
    this.outcome = this.hasParameters ? max(this.estimation, filter.apply()) : Outcome.Failed;
    const simulator = this.simulator;
    if (simulator && estimates && this.hasParameters) simulator.estimate();
    for (let i = 0; i < this.outputs.length; i++) {
      const output = this.outputs[i];
      if (!estimates && output.outcome !== Outcome.Failed) continue;
      output.outcome = this.outcome < Outcome.Failed ? output.tail.estimate(filter) : Outcome.Failed;
    }
    return this.outcome;
  }

  /** Writes the forecasts for a day of the window, or the day after it. */
  write(day: i32, slot: i32): void {
    const usable = this.outcome < Outcome.Failed;
    const mean = usable ? this.filter.meanOn(day) : NaN;
    const scale = usable ? this.filter.scaleOn(day) : NaN;
    const simulator = this.simulator;
    this.filterRows[FilterRow.Scale * this.slots + slot] = !usable
      ? NaN
      : simulator
        ? simulator.deviation()
        : this.filter.volatilityOn(day);
    this.filterRows[FilterRow.Optimum * this.slots + slot] = this.filter.optimum;
    for (let i = 0; i < this.outputs.length; i++) {
      const output = this.outputs[i];
      const tail = output.tail;
      let outcome = max(max(this.outcome, this.bestOutcome), output.outcome);
      if (outcome < Outcome.Failed) outcome = max(outcome, tail.moveTo(this.filter, day));
      output.dayOutcome = outcome;
      const shift = tail.isStandardized ? tail.input.lossSign * mean : 0;
      const factor = tail.isStandardized ? scale : 1;
      for (let level = 0; level < tail.input.levelCount; level++) {
        const valueAtRisk = shift + factor * tail.valueAtRisk[level];
        const shortfall = shift + factor * tail.shortfall[level];
        const isValid =
          outcome < Outcome.Failed &&
          valueAtRisk > 0 &&
          shortfall >= valueAtRisk &&
          isPlausible(shortfall, tail.input.probabilities[level], this.horizon.days, this.filter);
        const rows = output.rows.from(TailRow.Count * level * this.slots + slot);
        rows[TailRow.ValueAtRisk * this.slots] = isValid ? valueAtRisk : NaN;
        rows[TailRow.Shortfall * this.slots] = isValid ? shortfall : NaN;
        rows[TailRow.Outcome * this.slots] = isValid ? outcome : max(outcome, Outcome.Failed);
      }
    }
  }

  /** After `write` for that day, so that no forecast sees its own return. A NaN return is no outcome. */
  writePit(day: i32, slot: i32, realized: f64): void {
    for (let i = 0; i < this.outputs.length; i++) {
      const output = this.outputs[i];
      const pit = this.tailProbability(i, day, realized);
      for (let level = 0; level < output.tail.input.levelCount; level++) {
        const rows = output.rows.from(TailRow.Count * level * this.slots + slot);
        rows[TailRow.Pit * this.slots] = rows[TailRow.Outcome * this.slots] < Outcome.Failed ? pit : NaN;
      }
    }
  }

  /** After `write` for that day: the probability that a tail gave to a loss at least that of this return. */
  tailProbability(index: i32, day: i32, realized: f64): f64 {
    const output = this.outputs[index];
    const tail = output.tail;
    if (output.dayOutcome >= Outcome.Failed) return NaN;
    const mean = tail.isStandardized ? this.filter.meanOn(day) : 0;
    const scale = tail.isStandardized ? this.filter.scaleOn(day) : 1;
    return tail.probabilityOf((tail.input.lossSign * (realized - mean)) / scale);
  }
}
