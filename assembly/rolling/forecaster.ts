import { Doubles } from "../doubles";
import { Filter } from "../models/filter";
import { Outcome } from "../models/outcome";
import { Horizon, Simulator } from "../models/simulator";
import { HorizonTail } from "../tails/horizon";
import { Tail } from "../tails/tail";
import { isPlausible } from "./plausible";
import { FilterRow, TailRow } from "./rows";

/** A tail, and where its forecasts go. */
class Readout {
  outcome: Outcome = Outcome.Failed;

  constructor(
    public tail: Tail,
    public rows: Doubles,
  ) {}
}

/** One filter and the tails that read it, moved from window to window. */
export class Forecaster {
  /** The best that its forecasts can be called. */
  bestOutcome: Outcome = Outcome.Ok;
  private readouts: Readout[] = [];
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
    this.readouts.push(new Readout(simulator ? new HorizonTail(tail, this.horizon, simulator) : tail, rows));
  }

  /** Filters a window. It estimates when asked to, and whenever the last attempt failed. */
  moveTo(start: i32, days: i32, refit: bool): Outcome {
    const filter = this.filter;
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
    for (let i = 0; i < this.readouts.length; i++) {
      const readout = this.readouts[i];
      if (!estimates && readout.outcome !== Outcome.Failed) continue;
      readout.outcome = this.outcome < Outcome.Failed ? readout.tail.estimate(filter) : Outcome.Failed;
    }
    return this.outcome;
  }

  /** Writes the forecasts for a day of the window, or the day after it. */
  write(day: i32, slot: i32): void {
    const usable = this.outcome < Outcome.Failed;
    const mean = usable ? this.filter.meanOn(day) : NaN;
    const scale = usable ? this.filter.scaleOn(day) : NaN;
    const simulator = this.simulator;
    this.filterRows[FilterRow.Scale * this.slots + slot] =
      simulator && usable ? simulator.deviation() : scale;
    this.filterRows[FilterRow.Optimum * this.slots + slot] = this.filter.optimum;
    for (let i = 0; i < this.readouts.length; i++) {
      const readout = this.readouts[i];
      const tail = readout.tail;
      let outcome = max(max(this.outcome, this.bestOutcome), readout.outcome);
      if (outcome < Outcome.Failed) outcome = max(outcome, tail.moveTo(this.filter, day));
      const shift = tail.isStandardized ? tail.input.lossSign * mean : 0;
      const factor = tail.isStandardized ? scale : 1;
      for (let level = 0; level < tail.input.levelCount; level++) {
        const valueAtRisk = shift + factor * tail.valueAtRisk[level];
        const shortfall = shift + factor * tail.shortfall[level];
        const sound =
          outcome < Outcome.Failed &&
          valueAtRisk > 0 &&
          shortfall >= valueAtRisk &&
          isPlausible(shortfall, tail.input.probabilities[level], this.horizon.days, this.filter, day);
        const rows = readout.rows.from(TailRow.Count * level * this.slots + slot);
        rows[TailRow.ValueAtRisk * this.slots] = sound ? valueAtRisk : NaN;
        rows[TailRow.Shortfall * this.slots] = sound ? shortfall : NaN;
        rows[TailRow.Outcome * this.slots] = sound ? outcome : max(outcome, Outcome.Failed);
      }
    }
  }
}
