import { Doubles } from "../doubles";
import { addMultiple } from "../math/sums";
import { Outcome } from "./outcome";

@unmanaged
export class Horizon {
  days: i32;
  /** An even number, so that paths fill both lanes. */
  paths: i32;
  seed: f64;
}

/** Takes a filter on from the end of its window, along many paths at once. */
export abstract class Simulator {
  constructor(protected horizon: Horizon) {}

  /** Called whenever the filter has been estimated. */
  estimate(): void {}

  /** Fills each path's total return. `innovations` has a row of paths for each day. */
  abstract run(innovations: Doubles, totals: Doubles): Outcome;

  /** The standard deviation of the total, where the model gives it without simulating. */
  deviation(): f64 {
    return NaN;
  }

  /** Fills the totals for a mean and a scale that stay fixed over the horizon. */
  protected addUp(innovations: Doubles, mean: f64, scale: f64, totals: Doubles): void {
    const paths = this.horizon.paths;
    totals.fill(this.horizon.days * mean, paths);
    for (let day = 0; day < this.horizon.days; day++)
      addMultiple(innovations.from(day * paths), paths, scale, totals);
  }
}
