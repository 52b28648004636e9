import { Doubles, doubles } from "../doubles";
import { quadraticForm } from "../math/matrix";
import { clamp } from "../math/scalar";
import { dot } from "../math/sums";
import { BoundedStep } from "./bounded-step";
import { Curvature } from "./curvature";
import { Probe, Region } from "./objective";
import { StartCurvature } from "./start-curvature";

enum Phase {
  FirstEvaluation,
  MeasuringHessian,
  LineSearch,
  Done,
}

const MOST_STEPS = 600;
const MOST_BACKTRACKS = 12;
/** A Hessian estimate serves this many windows before it is measured again. */
const MOST_HESSIAN_AGE = 40;
/** A candidate above the incumbent is solved only to this share of the gap between them. */
const GAP_PRECISION: f64 = 1e-3;
/** This share serves for one that is thrown away unless it wins. */
const TRIAL_GAP_PRECISION: f64 = 0.1;
/**
 * At a kink the gradient never vanishes. A stalled descent counts as converged if it predicts a smaller
 * decrease than this.
 */
const KINK_TOLERANCE: f64 = 0.5;

/**
 * This is a bounded quasi-Newton descent with reverse communication, so that two descents can share the lanes
 * of one pass. The caller evaluates `trial`, calls `advance`, and repeats while `running`.
 */
export class Descent {
  best: Probe;
  trial: Probe;
  curvature: Curvature;
  converged: bool = false;

  private stepper: BoundedStep;
  private displacement: Doubles;
  private gradientChange: Doubles;
  /** It is held until the Hessian at the start has been recalled or measured. */
  private atStart: StartCurvature | null = null;
  private phase: Phase = Phase.Done;
  private tolerance: f64 = 0;
  private gapPrecision: f64 = GAP_PRECISION;
  private verifiesHessian: bool = false;
  private steps: i32 = 0;
  private stepsSinceMeasured: i32 = 0;
  private windowsSinceMeasured: i32 = 0;
  /** This was the value when the Hessian was last measured on this window. */
  private valueWhenMeasured: f64 = Infinity;
  private column: i32 = 0;
  private length: f64 = 1;
  private backtracks: i32 = 0;
  private predictedDecrease: f64 = 0;

  constructor(private region: Region) {
    this.best = new Probe(region.size);
    this.trial = new Probe(region.size);
    this.curvature = new Curvature(region);
    this.stepper = new BoundedStep(region);
    this.displacement = doubles(region.size);
    this.gradientChange = doubles(region.size);
  }

  get running(): bool {
    return this.phase !== Phase.Done;
  }

  /**
   * Starts cold from `best.point`. It ends when a freshly measured Hessian predicts a decrease under
   * `tolerance`.
   */
  begin(tolerance: f64, atStart: StartCurvature | null = null): void {
    this.windowsSinceMeasured = MOST_HESSIAN_AGE;
    this.resume(tolerance);
    this.verifiesHessian = true;
    this.atStart = atStart;
  }

  /** Starts warm from the last optimum and its Hessian, on an objective that has changed a little. */
  resume(tolerance: f64): void {
    this.tolerance = tolerance;
    this.gapPrecision = GAP_PRECISION;
    this.verifiesHessian = false;
    this.atStart = null;
    this.converged = false;
    this.steps = 0;
    this.stepsSinceMeasured = 0;
    this.windowsSinceMeasured++;
    this.valueWhenMeasured = Infinity;
    this.best.value = Infinity;
    this.trial.point.copy(this.best.point, this.region.size);
    this.phase = Phase.FirstEvaluation;
  }

  /**
   * Starts from another's optimum and Hessian, but with the first `count` coordinates at `place`, where their block of the
   * Hessian is `sharpness`.
   */
  beginBeside(other: Descent, place: Doubles, sharpness: Doubles, count: i32): void {
    this.best.point.copy(other.best.point, this.region.size);
    for (let i = 0; i < count; i++) this.best.point[i] = this.region.confine(place[i], i);
    this.curvature.borrow(other.curvature, sharpness, count);
    this.windowsSinceMeasured = min(other.windowsSinceMeasured, MOST_HESSIAN_AGE) - 1;
    this.resume(other.tolerance);
    this.gapPrecision = TRIAL_GAP_PRECISION;
  }

  abandon(): void {
    this.best.value = Infinity;
    this.finish(false);
  }

  /** Takes in the evaluated `trial`. `incumbent` is the lowest value that any candidate has reached. */
  advance(incumbent: f64): void {
    const valid = isFinite(
      this.trial.value + dot(this.trial.gradient, this.trial.gradient, this.region.size),
    );
    if (this.phase === Phase.MeasuringHessian) {
      this.storeHessianColumn(valid, incumbent);
    } else if (this.phase === Phase.LineSearch) {
      this.judgeStep(valid, incumbent);
    } else if (!valid) {
      this.abandon();
    } else {
      this.acceptTrial();
      if (this.windowsSinceMeasured > MOST_HESSIAN_AGE && !this.recallHessian()) this.measureHessian();
      else this.proposeStep(incumbent);
    }
  }

  /** This descent is in the basin of `other` if the quadratic model at that optimum predicts its value. */
  isInBasinOf(other: Descent): bool {
    const size = this.region.size;
    const gap = this.best.value - other.best.value;
    if (!other.converged || !(gap > -1e-6 && gap < 1)) return false;
    for (let i = 0; i < size; i++) this.displacement[i] = this.best.point[i] - other.best.point[i];
    const modelled =
      dot(other.best.gradient, this.displacement, size) +
      0.5 * quadraticForm(other.curvature.matrix, this.displacement, size);
    return Math.abs(modelled - gap) < 0.15 * gap + 1e-3;
  }

  private recallHessian(): bool {
    const atStart = this.atStart;
    const isRecalled = atStart ? atStart.recall(this.best.point, this.curvature.matrix) : false;
    if (isRecalled) this.atStart = null;
    return isRecalled;
  }

  /** Begins a finite-difference Hessian, which takes one evaluation for each column. */
  private measureHessian(): void {
    this.phase = Phase.MeasuringHessian;
    this.column = 0;
    this.curvature.perturb(this.column, this.best, this.trial);
  }

  private storeHessianColumn(valid: bool, incumbent: f64): void {
    this.curvature.storeColumn(this.column, this.best, this.trial, valid);
    if (++this.column < this.region.size) {
      this.curvature.perturb(this.column, this.best, this.trial);
      return;
    }
    this.curvature.makeConvex(this.best);
    if (this.atStart) (this.atStart as StartCurvature).keep(this.best.point, this.curvature.matrix);
    this.atStart = null;
    this.stepsSinceMeasured = 0;
    this.windowsSinceMeasured = 0;
    this.valueWhenMeasured = this.best.value;
    this.proposeStep(incumbent);
  }

  private proposeStep(incumbent: f64): void {
    const gap = Math.max(this.best.value - incumbent, 0);
    const tolerance = Math.max(this.tolerance, this.gapPrecision * gap);
    this.predictedDecrease = this.stepper.solve(this.best, this.curvature.matrix);
    this.length = 1;
    this.backtracks = 0;
    this.placeTrial();
    if (this.predictedDecrease < tolerance) {
      if (this.verifiesHessian && this.valueWhenMeasured - this.best.value > Math.max(1e-3, 0.1 * gap))
        this.measureHessian();
      else this.converge();
    } else if (this.stepsSinceMeasured > 2 * this.region.size + 4) {
      this.measureHessian();
    } else if (++this.steps > MOST_STEPS) {
      this.finish(false);
    } else {
      this.phase = Phase.LineSearch;
    }
  }

  private placeTrial(): void {
    for (let i = 0; i < this.region.size; i++)
      this.trial.point[i] = this.region.confine(this.best.point[i] + this.length * this.stepper.step[i], i);
  }

  /** Accepts the trial by Armijo's rule, or else backtracks by quadratic interpolation. */
  private judgeStep(valid: bool, incumbent: f64): void {
    const size = this.region.size;
    for (let i = 0; i < size; i++) {
      this.displacement[i] = this.trial.point[i] - this.best.point[i];
      this.gradientChange[i] = this.trial.gradient[i] - this.best.gradient[i];
    }
    const slope = dot(this.best.gradient, this.displacement, size);
    const rise = this.trial.value - this.best.value;
    const rounding = 1e-14 * Math.abs(this.best.value);
    if (valid && rise <= 1e-4 * slope + rounding) {
      this.curvature.update(this.displacement, this.gradientChange);
      this.stepsSinceMeasured++;
      this.acceptTrial();
      if (rise < -rounding || this.predictedDecrease < 1e-8) this.proposeStep(incumbent);
      else this.stall();
    } else if (
      valid &&
      this.length < 1e-3 &&
      this.curvature.addKink(this.displacement, this.gradientChange)
    ) {
      this.proposeStep(incumbent);
    } else if (++this.backtracks > MOST_BACKTRACKS) {
      this.stall();
    } else {
      this.length *= valid ? clamp((0.5 * slope) / (slope - rise), 0.1, 0.5) : 0.2;
      this.placeTrial();
    }
  }

  /** When the line search makes no progress, a Hessian measured elsewhere is renewed before giving up. */
  private stall(): void {
    if (this.valueWhenMeasured - this.best.value > 1e-7) this.measureHessian();
    else this.finish(this.predictedDecrease < KINK_TOLERANCE);
  }

  /** The last step is taken without an evaluation, unless it is long, as it can be along a flat direction. */
  private converge(): void {
    if (this.stepper.isWithin(0.005)) this.best.point.copy(this.trial.point, this.region.size);
    this.finish(true);
  }

  private acceptTrial(): void {
    const spare = this.best;
    this.best = this.trial;
    this.trial = spare;
  }

  private finish(converged: bool): void {
    this.converged = converged;
    this.phase = Phase.Done;
  }
}
