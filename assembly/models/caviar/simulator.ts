import { Doubles, doubles } from "../../doubles";
import { both, mul, mulAdd, square } from "../../math/lanes";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { Betas, Form } from "./model";

/** The filter leaves this for the simulation, in standardized units. */
export class CaviarState {
  /** They are laid out as `Betas`, for losses divided by `unit`. */
  betas: Doubles = doubles(4);
  unit: f64 = NaN;
  floor: f64 = 0;
  /** This is v for the day after the window, before the floor. */
  tomorrow: f64 = 0;

  constructor(
    public form: Form,
    public lossSign: f64,
  ) {}
}

export class CaviarSimulator extends Simulator {
  constructor(
    horizon: Horizon,
    private state: CaviarState,
  ) {
    super(horizon);
  }

  run(innovations: Doubles, totals: Doubles): Outcome {
    const state = this.state;
    const paths = this.horizon.paths;
    const squared = state.form === Form.Indirect;
    const betas = changetype<Betas>(state.betas);
    const constant = both(betas.constant);
    const decay = both(betas.decay);
    const gainSlope = both(betas.firstSlope);
    const lossSlope = both(state.form === Form.Asymmetric ? betas.secondSlope : betas.firstSlope);
    const sign = both(state.lossSign);
    const floor = both(state.floor);
    const unit = both(state.unit);
    const zero = both(0);
    for (let path = 0; path < paths; path += 2) {
      let v = both(state.tomorrow);
      let total = zero;
      for (let day = 0; day < this.horizon.days; day++) {
        const r = mul(f64x2.pmax(v, floor), innovations.pair(day * paths + path));
        const slope = v128.bitselect(lossSlope, gainSlope, f64x2.gt(mul(sign, r), zero));
        total = mulAdd(unit, r, total);
        v = squared
          ? f64x2.sqrt(mulAdd(decay, square(v), mulAdd(slope, square(r), constant)))
          : mulAdd(decay, v, mulAdd(slope, f64x2.abs(r), constant));
      }
      totals.setPair(path, total);
    }
    return Outcome.Ok;
  }
}
