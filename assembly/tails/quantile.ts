import { Filter } from "../models/filter";
import { Outcome } from "../models/outcome";
import { Tail, TailInput } from "./tail";

/** The fit passes exactly through a few days, which rounding must not turn into hits. */
const CLEAR_HIT: f64 = 1.001;

/** For a filter whose scale is the VaR itself, at the one level that it was fitted to. It has no distribution. */
class QuantileTail extends Tail {
  estimate(filter: Filter): Outcome {
    let hits = 0;
    let total = 0.0;
    for (let t = 0; t < filter.residualCount; t++) {
      const ratio = this.input.lossSign * filter.residuals[t];
      if (ratio <= CLEAR_HIT) continue;
      hits++;
      total += ratio;
    }
    this.valueAtRisk[0] = 1;
    this.shortfall[0] = hits > 0 ? total / hits : 1;
    return hits > 0 ? Outcome.Ok : Outcome.Repaired;
  }
}

export function createQuantileTail(input: TailInput): Tail {
  return new QuantileTail(input);
}
