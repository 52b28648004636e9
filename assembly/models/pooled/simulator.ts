import { Doubles, doubles } from "../../doubles";
import { add, both, first, firsts, mul, mulAdd, second, seconds, sub } from "../../math/lanes";
import { Random } from "../../math/random";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { Adjustments, withLeverage } from "./adjustments";
import { Averages } from "./averages";
import { Gaps, weekendGap } from "./gaps";

/** What the filter and its simulator share. */
export class PooledState {
  start: i32 = 0;
  days: i32 = 0;
  /** Whether the paths have been run from this window. Both sides read the same ones. */
  isSimulated: bool = false;

  constructor(
    public gaps: Gaps,
    public averages: Averages,
    public adjustments: Adjustments,
  ) {}

  moveTo(start: i32, days: i32): void {
    this.start = start;
    this.days = days;
    this.isSimulated = false;
  }
}

/** Each simulated day draws one past day, for both its return and its size. So it needs no tail's innovations. */
export class PooledSimulator extends Simulator {
  /** For each pair of paths and each day: where in the window the two draws fall, from 0 to 1. */
  private draws: Doubles;
  /** For each past day, side by side: its centred z, and its v/s. */
  private pastDays: Doubles;
  /** For each day ahead: Ag, and f or 1. */
  private units: Doubles;
  private factors: Doubles;
  private sums: Doubles;

  constructor(
    horizon: Horizon,
    private state: PooledState,
    capacity: i32,
  ) {
    super(horizon);
    const random = new Random(horizon.seed);
    const draws = doubles(horizon.days * horizon.paths);
    for (let i = 0; i < horizon.days * horizon.paths; i++) draws[i] = random.uniform();
    this.draws = draws;
    this.pastDays = doubles(2 * capacity);
    this.units = doubles(horizon.days);
    this.factors = doubles(horizon.days);
    this.sums = doubles(horizon.paths);
  }

  run(_innovations: Doubles, totals: Doubles): Outcome {
    if (!this.state.isSimulated) {
      this.prepare();
      for (let path = 0; path < this.horizon.paths; path += 2)
        this.sums.setPair(path, this.runPair(this.draws.from(path * this.horizon.days)));
      this.state.isSimulated = true;
    }
    totals.copy(this.sums, this.horizon.paths);
    return Outcome.Ok;
  }

  private prepare(): void {
    const state = this.state;
    const scales = state.adjustments.scales;
    let mean = 0.0;
    for (let t = 0; t < state.days; t++) mean += state.averages.moves[t] / scales[t] / state.days;
    for (let t = 0; t < state.days; t++) {
      this.pastDays[2 * t] = state.averages.moves[t] / scales[t] - mean;
      this.pastDays[2 * t + 1] = state.averages.sizes[t] / scales[t];
    }
    for (let day = 0; day < this.horizon.days; day++) {
      const gap = state.gaps.on(state.start + state.days + day);
      this.units[day] = state.averages.meanMove * gap;
      this.factors[day] = gap === weekendGap() ? state.adjustments.weekendFactor : 1;
    }
  }

  /** Returns the total return of two paths, one in each lane. */
  private runPair(draws: Doubles): v128 {
    const averages = this.state.averages;
    const weights = averages.weights;
    const pastDays = this.pastDays;
    const count = f64(this.state.days);
    const leverage = both(this.state.adjustments.leverage);
    let daily = both(first(averages.fast));
    let weekly = both(second(averages.fast));
    let slow = both(first(averages.slow));
    let trend = both(second(averages.slow));
    let total = both(0);
    for (let day = 0; day < this.horizon.days; day++) {
      const one = pastDays.pair(2 * i32(draws[2 * day] * count));
      const other = pastDays.pair(2 * i32(draws[2 * day + 1] * count));
      const recent = mulAdd(both(weights.daily), daily, mul(both(weights.weekly), weekly));
      const base = add(recent, mulAdd(both(weights.slow), slow, both(weights.constant)));
      const scale = mul(withLeverage(base, trend, leverage), both(this.factors[day]));
      const move = mul(scale, firsts(one, other));
      const size = mul(scale, seconds(one, other));
      total = mulAdd(both(this.units[day]), move, total);
      daily = towards(daily, size, first(averages.fastGains));
      weekly = towards(weekly, size, second(averages.fastGains));
      slow = towards(slow, f64x2.abs(move), first(averages.slowGains));
      trend = towards(trend, move, second(averages.slowGains));
    }
    return total;
  }
}

function towards(average: v128, value: v128, gain: f64): v128 {
  return mulAdd(both(gain), sub(value, average), average);
}
