import { Doubles, doubles } from "../../doubles";
import { SlidingRegression } from "../../optimize/least-squares";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { HarDesign, LAGS, LOWEST_SHARE } from "./design";

/** The one-day filter leaves this for the simulation. */
export class HarState {
  start: i32 = 0;
  end: i32 = 0;
  mean: f64 = 0;
  /** These are the link's a and b. */
  intercept: f64 = 0;
  slope: f64 = 1;
}

/** It holds σ² at a direct forecast, from the same regression with the coming days' mean rv as its target. */
export class HarSimulator extends Simulator {
  private regression: SlidingRegression;
  private fitted: Doubles = doubles(1);
  private repaired: bool = false;

  constructor(
    horizon: Horizon,
    private design: HarDesign,
    private state: HarState,
  ) {
    super(horizon);
    this.regression = new SlidingRegression(design.columns, design.days, design.size);
  }

  estimate(): void {
    this.regression.fit(this.state.start + LAGS, this.state.end - this.horizon.days + 1);
  }

  run(innovations: Doubles, totals: Doubles): Outcome {
    this.addUp(innovations, this.state.mean, Math.sqrt(this.variance()), totals);
    return this.repaired ? Outcome.Repaired : Outcome.Ok;
  }

  deviation(): f64 {
    return Math.sqrt(this.horizon.days * this.variance());
  }

  private variance(): f64 {
    const row = this.state.end;
    this.regression.predict(row, 1, this.fitted);
    if (this.regression.column(0)[row] === 0) return NaN;
    if (this.design.inLogs) return this.state.intercept + this.state.slope * Math.exp(this.fitted[0]);
    this.repaired = this.fitted[0] < LOWEST_SHARE * this.design.fallback[row];
    return this.repaired ? this.design.fallback[row] : this.fitted[0];
  }
}
