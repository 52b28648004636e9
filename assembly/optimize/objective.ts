import { Doubles, doubles } from "../doubles";
import { dot } from "../math/sums";

/** The feasible region is a box, cut by at most one linear constraint, the cap: capWeights · x ≤ cap. */
export class Region {
  lower: Doubles;
  upper: Doubles;
  /** A parameter's reach is the most that it moves in one step, like the radius of a trust region. */
  reach: Doubles;
  capWeights: Doubles;
  cap: f64 = Infinity;

  constructor(public size: i32) {
    this.lower = doubles(size);
    this.upper = doubles(size);
    this.reach = doubles(size);
    this.capWeights = doubles(size);
  }

  bound(index: i32, lower: f64, upper: f64, reach: f64): void {
    this.lower[index] = lower;
    this.upper[index] = upper;
    this.reach[index] = reach;
  }

  isAtBound(point: Doubles, index: i32): bool {
    return point[index] <= this.lower[index] || point[index] >= this.upper[index];
  }

  /** A parameter is pinned when it is at a bound and the way downhill leads out of the region. */
  isPinned(point: Doubles, gradient: Doubles, index: i32): bool {
    return gradient[index] > 0 ? point[index] <= this.lower[index] : point[index] >= this.upper[index];
  }

  /** The nearest value within a parameter's bounds. Rounding must not leave it just off one. */
  confine(value: f64, index: i32): f64 {
    const lower = this.lower[index];
    const upper = this.upper[index];
    const margin = 1e-14 * this.reach[index];
    return value < lower + margin ? lower : value > upper - margin ? upper : value;
  }

  roomUnderCap(point: Doubles): f64 {
    return this.cap - dot(this.capWeights, point, this.size);
  }
}

/** A probe holds a point, with the objective's value and gradient there. */
export class Probe {
  point: Doubles;
  gradient: Doubles;
  value: f64 = Infinity;

  constructor(size: i32) {
    this.point = doubles(size);
    this.gradient = doubles(size);
  }
}

/** An objective is a negative log likelihood to minimise. The optimiser's tolerances are in its unit. */
export abstract class Objective {
  /** The number of passes over the window measures the cost of a fit, on any machine. */
  passes: i32 = 0;
  /** It is true where `evaluate` uses only one SIMD lane, so that `evaluateTwo` costs no more. */
  hasIdleLane: bool = false;
  /** `vary` can make this many further starting points. */
  variationCount: i32 = 0;

  constructor(
    public region: Region,
    public startCount: i32,
  ) {}

  /** Writes starting point number `index`. */
  abstract start(index: i32, point: Doubles): void;

  /** Turns a copy of the best point so far into variation number `index`, a further starting point. */
  vary(_index: i32, _point: Doubles): void {}

  /** Fills in the value and gradient. A point that is ruled out gets a value that is not finite. */
  abstract evaluate(probe: Probe): void;

  /** The number of days whose terms make up the log likelihood. */
  abstract termCount(): i32;

  /** Writes each day's term of the log likelihood, less any constant. Only robust errors need them. */
  abstract fillTerms(point: Doubles, terms: Doubles): void;

  evaluateTwo(a: Probe, b: Probe): void {
    this.evaluate(a);
    this.evaluate(b);
  }
}
