import { Descent } from "./descent";
import { Objective } from "./objective";
import { Ripples } from "./ripples";
import { StartCurvature } from "./start-curvature";

/**
 * A descent stops when it predicts a smaller gain in log likelihood than this. A gain of 1e-7 means a move of
 * under a two-thousandth of a standard error.
 */
const COLD_TOLERANCE: f64 = 1e-12;
const WARM_TOLERANCE: f64 = 1e-7;
/** A cold search varies its best point again as long as that finds a better one. */
const MOST_ROUNDS = 6;
/** Ripples cannot make up a larger gap in log likelihood than this. */
const RIPPLE_DEPTH: f64 = 1;

/** These settings decide how a rolling search goes on looking for a better basin. */
export class Multistart {
  /** At most this many local optima are followed from window to window. */
  maxBasins: i32 = 3;
  /** A basin is dropped once its log likelihood is this far below the best. */
  maxGap: f64 = 6;
  /**
   * This many new descents begin in each window, on average, taking the starting points in turn. It must not
   * exceed the number of starting points.
   */
  restartsPerWindow: f64 = 0.05;
  /** A window on which the leader gains more than this has changed so much that every starting point is tried. */
  upheaval: f64 = Infinity;
  /** Whether a restart may begin with the Hessian that was measured when its starting point was last tried. */
  recallsCurvature: bool = false;
}

/**
 * This multistart search seeks the global minimum of an objective, window after window. A cold search
 * descends from every starting point. A warm one resumes in the basins that it kept, and adds restarts.
 */
export class Search {
  /** The first `count` candidates are in use. After a search they are the optima found, best first. */
  private candidates: StaticArray<Descent>;
  private startCurvatures: StaticArray<StartCurvature | null>;
  private count: i32 = 0;
  private restartCount: i32 = 0;
  private restartsDue: f64 = 0;
  /** The objective at the last window's optimum. */
  private openingValue: f64 = 0;

  constructor(
    private objective: Objective,
    private multistart: Multistart,
    private ripples: Ripples | null = null,
  ) {
    const candidates = new StaticArray<Descent>(
      objective.startCount + objective.variationCount + multistart.maxBasins,
    );
    for (let i = 0; i < candidates.length; i++) candidates[i] = new Descent(objective.region);
    const curvatures = new StaticArray<StartCurvature | null>(
      objective.startCount + objective.variationCount,
    );
    for (let i = 0; i < curvatures.length; i++)
      curvatures[i] = multistart.recallsCurvature ? new StartCurvature(objective.region) : null;
    this.candidates = candidates;
    this.startCurvatures = curvatures;
  }

  /** The leader is the best candidate of the last search. */
  get leader(): Descent {
    return this.candidates[0];
  }

  /** Returns whether `leader` converged. A warm search that does not is done again, cold. */
  minimize(warm: bool): bool {
    this.begin(warm);
    return this.conclude();
  }

  /** Starts a warm search's descents. Until `conclude`, the caller may evaluate `pending` and `advance` it. */
  begin(warm: bool): void {
    const objective = this.objective;
    if (!warm) this.count = 0;
    if (this.count === 0) return;
    for (let i = 0; i < this.count; i++) this.candidates[i].resume(WARM_TOLERANCE);
    this.restartsDue += this.multistart.restartsPerWindow;
    // Where a lane is idle, two restarts cost no more than one, so they wait to run in pairs.
    const batchSize = objective.hasIdleLane ? 2 : 1;
    for (let left = (i32(this.restartsDue) / batchSize) * batchSize; left > 0; left--) {
      this.restartsDue--;
      this.launch(this.restartCount++ % (objective.startCount + objective.variationCount), WARM_TOLERANCE);
    }
  }

  /** This is the first descent that waits for an evaluation. */
  get pending(): Descent | null {
    const index = this.nextRunning(0);
    return index < this.count ? this.candidates[index] : null;
  }

  conclude(): bool {
    const objective = this.objective;
    if (this.count > 0 && this.runWarm()) return true;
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

  private runWarm(): bool {
    const converged = this.run();
    if (!converged || !(this.openingValue - this.leader.best.value > this.multistart.upheaval))
      return converged;
    const starts = this.objective.startCount + this.objective.variationCount;
    for (let start = 0; start < starts; start++) this.launch(start, WARM_TOLERANCE);
    return this.run();
  }

  /**
   * Adds a candidate. The objective's own starting points are numbered first, and its variations after them.
   */
  private launch(start: i32, tolerance: f64): void {
    const objective = this.objective;
    const descent = this.candidates[this.count++];
    if (start < objective.startCount) {
      objective.start(start, descent.best.point);
    } else {
      descent.best.point.copy(this.leader.best.point, objective.region.size);
      objective.vary(start - objective.startCount, descent.best.point);
    }
    const atStart = this.startCurvatures[start];
    // A cold search owes nothing to the windows before it.
    if (atStart && tolerance === COLD_TOLERANCE) atStart.forget();
    descent.begin(tolerance, atStart);
  }

  /** Runs every candidate to its end, two at a time where a lane is idle. */
  private run(): bool {
    for (let a = this.nextRunning(0); a < this.count; a = this.nextRunning(a)) {
      const b = this.objective.hasIdleLane ? this.nextRunning(a + 1) : this.count;
      if (b < this.count) {
        this.objective.evaluateTwo(this.candidates[a].trial, this.candidates[b].trial);
        this.advance(this.candidates[b]);
      } else {
        this.objective.evaluate(this.candidates[a].trial);
      }
      this.advance(this.candidates[a]);
    }
    this.keepBestBasins();
    return this.count > 0 && this.leader.converged;
  }

  private nextRunning(from: i32): i32 {
    while (from < this.count && !this.candidates[from].running) from++;
    return from;
  }

  /** Takes in a candidate's evaluated `trial`. */
  advance(descent: Descent): void {
    let incumbent = Infinity;
    for (let i = 0; i < this.count; i++) incumbent = Math.min(incumbent, this.candidates[i].best.value);
    if (descent === this.leader && descent.best.value === Infinity) this.openingValue = descent.trial.value;
    descent.advance(incumbent);
    const ripples = this.ripples;
    if (ripples && descent.converged && descent.best.value < incumbent + RIPPLE_DEPTH) {
      const index = this.candidates.indexOf(descent);
      descent = this.candidates[index] = ripples.cross(descent);
    }
    for (let i = 0; i < this.count; i++) {
      if (this.candidates[i] !== descent && descent.isInBasinOf(this.candidates[i])) descent.abandon();
    }
  }

  private keepBestBasins(): void {
    const candidates = this.candidates;
    for (let i = 1; i < this.count; i++) {
      const descent = candidates[i];
      let place = i;
      for (; place > 0 && outranks(descent, candidates[place - 1]); place--) {
        candidates[place] = candidates[place - 1];
      }
      candidates[place] = descent;
    }
    const cutoff = this.leader.best.value + this.multistart.maxGap;
    this.count = min(this.count, this.multistart.maxBasins);
    while (this.count > 0 && !(candidates[this.count - 1].best.value < cutoff)) this.count--;
  }
}

/**
 * A converged candidate ranks first however low the other is. One that did not converge is caught in a narrow
 * spike of the likelihood, where the filter is chaotic.
 */
function outranks(a: Descent, b: Descent): bool {
  return a.converged === b.converged ? a.best.value < b.best.value : a.converged;
}
