import { Doubles, doubles } from "../../doubles";
import { both, div } from "../../math/lanes";
import { countOf } from "../../math/scalar";
import { LargestValues } from "../../math/selection";
import { Filter, FilterInput } from "../filter";
import { Outcome } from "../outcome";
import { CaviarModel } from "./model";
import { CaviarState } from "./simulator";

@unmanaged
export class CaviarSettings {
  form: f64;
  lossSign: f64;
  probability: f64;
  /** G, in the adaptive form. */
  steepness: f64;
}

/** The scale is a quantile v of one side's loss, fitted directly; the mean is 0. */
export abstract class QuantileFilter extends Filter {
  protected state: CaviarState;
  protected model: CaviarModel;
  /** This is v on each day and the day after, before the floor. */
  protected path: Doubles;
  /** Whether `estimate` has left the path of the parameters that it found, so that `apply` need not fill it. */
  protected hasPath: bool = false;
  /** The first day of the last window that was applied. */
  protected pathStart: i32 = 0;
  private largest: LargestValues;

  constructor(input: FilterInput) {
    super(input);
    const settings = changetype<CaviarSettings>(input.settings);
    this.model = new CaviarModel(input.days + 1, i32(settings.form), settings.probability);
    this.state = new CaviarState(i32(settings.form), settings.lossSign);
    this.largest = new LargestValues(input.days);
    this.path = doubles(input.days + 1);
  }

  /** Fills the path from the parameters in hand, and returns the sum of quantile losses. */
  protected abstract run(): f64;

  apply(): Outcome {
    const model = this.model;
    const days = this.days;
    this.load(this.state.unit);
    if (!this.hasPath) this.run();
    this.hasPath = false;
    this.pathStart = this.start;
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

  protected load(unit: f64): void {
    if (unit === this.loadedUnit) return;
    this.loadedUnit = unit;
    this.standardize(this.state.lossSign * unit, this.model.losses);
    this.model.prepare(this.days);
  }
}
