import { Descent } from "./descent";
import { Objective } from "./objective";

/** Log-likelihood gains left on the table. 1e-7 is under a two-thousandth of a standard error. */
const COLD_TOLERANCE: f64 = 1e-12;
const WARM_TOLERANCE: f64 = 1e-7;
/** A cold search varies its best point again as long as that finds a better one. */
const MOST_ROUNDS = 6;

/** How a search keeps watch for a better optimum while it rolls. */
export class Multistart {
  /** Local optima followed from window to window. */
  maxBasins: i32 = 3;
  /** One that trails the best by more log likelihood than this is let go. */
  mostLag: f64 = 6;
  /** Fresh descents, which take the starting points in turn. At most one for each of those. */
  restartsPerWindow: f64 = 0.05;
}

/** The global minimum of an objective, window after window. */
export class Search {
  /** The first `count` are the optima found, best first. */
  private descents: StaticArray<Descent>;
  private count: i32 = 0;
  private scouts: i32 = 0;
  private scoutsDue: f64 = 0;

  constructor(
    private objective: Objective,
    private multistart: Multistart,
  ) {
    const descents = new StaticArray<Descent>(
      objective.startCount + objective.variationCount + multistart.maxBasins,
    );
    for (let i = 0; i < descents.length; i++) descents[i] = new Descent(objective.region);
    this.descents = descents;
  }

  get leader(): Descent {
    return this.descents[0];
  }

  /** Returns whether `leader` converged. A warm search that does not is done again, cold. */
  minimize(warm: bool): bool {
    const objective = this.objective;
    if (warm && this.count > 0) {
      for (let i = 0; i < this.count; i++) this.descents[i].resume(WARM_TOLERANCE);
      this.scoutsDue += this.multistart.restartsPerWindow;
      // Where a lane is idle, scouts go in twos for the price of one.
      const party = objective.hasIdleLane ? 2 : 1;
      for (let left = (i32(this.scoutsDue) / party) * party; left > 0; left--) {
        this.scoutsDue--;
        this.launch(this.scouts++ % (objective.startCount + objective.variationCount), WARM_TOLERANCE);
      }
      if (this.run()) return true;
    }
    this.count = 0;
    for (let start = 0; start < objective.startCount; start++) this.launch(start, COLD_TOLERANCE);
    let converged = this.run();
    for (let round = 0; round < MOST_ROUNDS && objective.variationCount > 0 && this.count > 0; round++) {
      const before = this.leader.best.value;
      for (let i = 0; i < objective.variationCount; i++)
        this.launch(objective.startCount + i, COLD_TOLERANCE);
      converged = this.run();
      if (Math.abs(before - this.leader.best.value) < 1e-3) break;
    }
    return converged;
  }

  /** Starts are numbered from the objective's own on into its variations. */
  private launch(start: i32, tolerance: f64): void {
    const objective = this.objective;
    const descent = this.descents[this.count++];
    if (start < objective.startCount) {
      objective.start(start, descent.best.point);
    } else {
      descent.best.point.copy(this.leader.best.point, objective.region.size);
      objective.vary(start - objective.startCount, descent.best.point);
    }
    descent.begin(tolerance);
  }

  private run(): bool {
    for (let a = this.nextRunning(0); a < this.count; a = this.nextRunning(a)) {
      const b = this.objective.hasIdleLane ? this.nextRunning(a + 1) : this.count;
      if (b < this.count) {
        this.objective.evaluateTwo(this.descents[a].trial, this.descents[b].trial);
        this.advance(this.descents[b]);
      } else {
        this.objective.evaluate(this.descents[a].trial);
      }
      this.advance(this.descents[a]);
    }
    this.keepBest();
    return this.count > 0 && this.leader.converged;
  }

  private nextRunning(from: i32): i32 {
    while (from < this.count && !this.descents[from].running) from++;
    return from;
  }

  private advance(descent: Descent): void {
    let record = Infinity;
    for (let i = 0; i < this.count; i++) record = Math.min(record, this.descents[i].best.value);
    descent.advance(record);
    for (let i = 0; i < this.count; i++) {
      if (this.descents[i] !== descent && descent.isBoundFor(this.descents[i])) descent.abandon();
    }
  }

  private keepBest(): void {
    const descents = this.descents;
    for (let i = 1; i < this.count; i++) {
      const descent = descents[i];
      let place = i;
      for (; place > 0 && outranks(descent, descents[place - 1]); place--) {
        descents[place] = descents[place - 1];
      }
      descents[place] = descent;
    }
    const worstKept = this.leader.best.value + this.multistart.mostLag;
    this.count = min(this.count, this.multistart.maxBasins);
    while (this.count > 0 && !(descents[this.count - 1].best.value < worstKept)) this.count--;
  }
}

/** A descent that did not converge is caught in a spike of a filter gone chaotic, however low it got. */
function outranks(a: Descent, b: Descent): bool {
  return a.converged === b.converged ? a.best.value < b.best.value : a.converged;
}
