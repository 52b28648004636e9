// Engle and Manganelli's adaptive form raises VaR after a hit, and lets it sink otherwise:
//
//     vₜ₊₁ = vₜ + β(sₜ − p),        where sₜ = 1/(1 + exp(G(vₜ − lossₜ))) is a smoothed hit.
import { Doubles, doubles } from "../../doubles";
import { expPair } from "../../math/exp-log";
import { add, both, div, first, lanes, mul, mulAdd, second, sub } from "../../math/lanes";
import { Filter, FilterInput, Summary } from "../filter";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { nearestNeighbourBandwidth } from "./errors";
import { CaviarSettings, QuantileFilter } from "./quantile-filter";
import { CaviarState } from "./simulator";

/** Up to βG = 8, |∂vₜ₊₁/∂vₜ| ≤ 1. Beyond it the recursion is chaotic, and has hundreds of narrow minima. */
const MOST_GAIN: f64 = 8;
/** Within that range the objective has a few dips, each far wider than a step of this grid. */
const GRID_POINTS = 64;
/** Each halves the bracket around a dip, which ends under 1e-8 of the range. */
const HALVINGS = 21;

/** Returns s − p. The recursion is serial, so the two lanes hold two values of β, or two paths. */
function surprise(v: v128, loss: v128, steepness: f64, probability: f64): v128 {
  const argument = mul(both(steepness), sub(v, loss));
  return sub(div(both(1), add(both(1), inline.always(expPair(argument)))), both(probability));
}

class AdaptiveFilter extends QuantileFilter {
  private steepness: f64;
  private grid: Doubles = doubles(GRID_POINTS);
  private passCount: i32 = 0;

  constructor(input: FilterInput) {
    super(input);
    this.steepness = changetype<CaviarSettings>(input.settings).steepness;
  }

  /** Scans the grid and refines each of its dips, so a warm start would gain nothing. */
  estimate(_warm: bool): bool {
    this.load(this.windowDeviation);
    const grid = this.grid;
    const most = MOST_GAIN / this.steepness;
    const step = most / (GRID_POINTS - 1);
    for (let i = 0; i < GRID_POINTS; i += 2)
      grid.setPair(i, this.objectives(lanes(i * step, (i + 1) * step)));
    let lowest = Infinity;
    for (let i = 0; i < GRID_POINTS; i++) {
      if ((i > 0 && grid[i - 1] <= grid[i]) || (i + 1 < GRID_POINTS && grid[i + 1] < grid[i])) continue;
      let beta = i * step;
      let value = grid[i];
      for (let halving = 0, reach = step / 2; halving < HALVINGS; halving++, reach /= 2) {
        const sides = lanes(Math.max(beta - reach, 0), Math.min(beta + reach, most));
        const values = this.objectives(sides);
        if (Math.min(first(values), second(values)) >= value) continue;
        beta = first(values) <= second(values) ? first(sides) : second(sides);
        value = Math.min(first(values), second(values));
      }
      if (!(value < lowest)) continue;
      lowest = value;
      this.state.betas[0] = beta;
      this.state.unit = this.windowDeviation;
    }
    this.optimum = lowest * this.windowDeviation;
    return isFinite(lowest);
  }

  protected run(): f64 {
    return first(this.objectives(both(this.state.betas[0])));
  }

  simulator(horizon: Horizon): Simulator {
    return new AdaptiveSimulator(horizon, this.state, this.steepness, this.model.probability);
  }

  passes(): i32 {
    return this.passCount;
  }

  /** The error is the sandwich of errors.ts, with ∂vₜ₊₁/∂β = sₜ − p + (1 − βGsₜ(1 − sₜ)) ∂vₜ/∂β. */
  summarize(): Summary {
    const summary = new Summary(1);
    const model = this.model;
    const beta = this.state.betas[0];
    const p = model.probability;
    summary.objective = this.state.unit * this.run();
    const bandwidth = nearestNeighbourBandwidth(model, this.path);
    let slope = 0.0;
    let outer = 0.0;
    let density = 0.0;
    for (let t = 0; t < model.days; t++) {
      const excess = model.losses[t] - this.path[t];
      const hit = 1 / (1 + Math.exp(-this.steepness * excess));
      outer += slope * slope;
      if (Math.abs(excess) <= bandwidth) density += (slope * slope) / (2 * bandwidth);
      slope = hit - p + (1 - beta * this.steepness * hit * (1 - hit)) * slope;
    }
    summary.parameters[0] = this.state.unit * beta;
    if (density > 0) summary.errors[0] = (this.state.unit * Math.sqrt(p * (1 - p) * outer)) / density;
    return summary;
  }

  /** Returns the sums of quantile losses at two values of β, and leaves the first one's path. */
  private objectives(betas: v128): v128 {
    this.passCount++;
    const days = this.days;
    const losses = this.model.losses;
    const path = this.path;
    const steepness = this.steepness;
    const probability = this.model.probability;
    let v = both(this.model.opening);
    let sums = both(0);
    for (let t = 0; t < days; t++) {
      const loss = both(losses[t]);
      const excess = sub(loss, v);
      path[t] = first(v);
      sums = add(sums, sub(f64x2.pmax(excess, both(0)), mul(both(probability), excess)));
      v = mulAdd(betas, inline.always(surprise(v, loss, steepness, probability)), v);
    }
    path[days] = first(v);
    return sums;
  }
}

class AdaptiveSimulator extends Simulator {
  constructor(
    horizon: Horizon,
    private state: CaviarState,
    private steepness: f64,
    private probability: f64,
  ) {
    super(horizon);
  }

  run(innovations: Doubles, totals: Doubles): Outcome {
    const state = this.state;
    const paths = this.horizon.paths;
    for (let path = 0; path < paths; path += 2) {
      let v = both(state.tomorrow);
      let total = both(0);
      for (let day = 0; day < this.horizon.days; day++) {
        const r = mul(f64x2.pmax(v, both(state.floor)), innovations.pair(day * paths + path));
        total = mulAdd(both(state.unit), r, total);
        v = mulAdd(
          both(state.betas[0]),
          surprise(v, mul(both(state.lossSign), r), this.steepness, this.probability),
          v,
        );
      }
      totals.setPair(path, total);
    }
    return Outcome.Ok;
  }
}

export function createAdaptiveCaviar(input: FilterInput): Filter {
  return new AdaptiveFilter(input);
}
