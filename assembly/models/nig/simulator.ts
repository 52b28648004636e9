import { Doubles } from "../../doubles";
import { NigLaw } from "../../laws/nig";
import { expPair } from "../../math/exp-log";
import { add, both, div, first, lanes, mul, mulAdd, second, sub } from "../../math/lanes";
import { Random } from "../../math/random";
import { Outcome } from "../outcome";
import { Horizon, Simulator } from "../simulator";
import { Calendar } from "./calendar";
import { createStates, createTape, Day, STATE_COUNT, States } from "./day";
import { FullLikelihood } from "./full-likelihood";
import { ScoreFit } from "./score-fit";

/**
 * μ, λ, ν and η may leave their range in the window by this much. Without a limit, one large draw makes them
 * explode.
 */
const MARGINS: StaticArray<f64> = [0.5, 1, 0.5, 0.5];

/**
 * It steps the daily model along simulated paths, one in each lane. It reads the tape, so it must run
 * straight after the filter.
 */
export class NigSimulator extends Simulator {
  private day: Day = createTape(0);
  private lowest: States = createStates();
  private highest: States = createStates();
  private law: NigLaw = new NigLaw();
  private random: Random = new Random(0);

  constructor(
    horizon: Horizon,
    private fit: ScoreFit<FullLikelihood>,
    private calendar: Calendar,
  ) {
    super(horizon);
  }

  run(innovations: Doubles, totals: Doubles): Outcome {
    const likelihood = this.fit.likelihood;
    const paths = this.horizon.paths;
    const states = this.day.states;
    const tomorrow = likelihood.tape.after(likelihood.days).states;
    const drawsFromLaw = isNaN(innovations[0]);
    // The filter has seen only the days that moved, so the variance is scaled by their share.
    const unit = this.fit.unit * Math.sqrt(likelihood.movingShare);
    const one = both(1);
    this.findRange();
    this.random.restart(this.horizon.seed);
    for (let path = 0; path < paths; path += 2) {
      let total = both(0);
      for (let k = 0; k < STATE_COUNT; k++) states.set(k, tomorrow.at(k));
      for (let ahead = 0; ahead < this.horizon.days; ahead++) {
        const delta = expPair(states.lambda);
        const a = expPair(states.nu);
        const expEta = expPair(states.eta);
        const sinh = mul(both(0.5), sub(expEta, div(one, expEta)));
        const cosh = sub(expEta, sinh);
        const shape = div(a, cosh);
        const z = drawsFromLaw
          ? lanes(this.draw(first(states.eta), first(shape)), this.draw(second(states.eta), second(shape)))
          : innovations.pair(ahead * paths + path);
        const residual = mul(delta, mulAdd(div(cosh, f64x2.sqrt(shape)), z, sinh));
        total = mulAdd(both(unit * this.calendar.divisorAhead(ahead)), add(states.mu, residual), total);
        this.day.observe(residual, div(a, delta), a, div(sinh, cosh), div(one, cosh));
        likelihood.stepWithin(this.day, this.calendar.seasonalAhead(ahead), this.lowest, this.highest);
      }
      totals.setPair(path, total);
    }
    return Outcome.Ok;
  }

  private findRange(): void {
    const likelihood = this.fit.likelihood;
    for (let k = 0; k < STATE_COUNT; k++) {
      let lowest = both(Infinity);
      let highest = both(-Infinity);
      for (let t = 0; t <= likelihood.days; t++) {
        lowest = f64x2.pmin(lowest, likelihood.tape.after(t).states.at(k));
        highest = f64x2.pmax(highest, likelihood.tape.after(t).states.at(k));
      }
      this.lowest.set(k, sub(lowest, both(MARGINS[k])));
      this.highest.set(k, add(highest, both(MARGINS[k])));
    }
  }

  private draw(eta: f64, shape: f64): f64 {
    this.law.set(eta, shape);
    return this.law.draw(this.random);
  }
}
