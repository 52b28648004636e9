import { Doubles, doubles } from "../../doubles";
import { NigLaw } from "../../laws/nig";
import { first } from "../../math/lanes";
import { Random } from "../../math/random";
import { rescale } from "../../math/sums";
import { DRAWS, Filter, FilterInput, Summary } from "../filter";
import { Outcome } from "../outcome";
import { NigFilter } from "./base";
import { FIRST_SLOT_COLUMN, NigSettings } from "./calendar";
import { createTape } from "./day";
import { FULL_SIZE, FullLikelihood } from "./full-likelihood";
import { ScoreFit } from "./score-fit";
import { Slot } from "./slot";

/** This is a slot's law on one day. The mean and standard deviation are in the returns' unit. */
@unmanaged
class SlotLaw {
  mean: f64;
  deviation: f64;
  eta: f64;
  shape: f64;
}

const LAW_SIZE = i32(offsetof<SlotLaw>() / sizeof<f64>());

/** Each slot has the full model. Their laws do not add up in closed form, so the day's is simulated. */
class BootstrapNigFilter extends NigFilter {
  private slots: Slot<FullLikelihood>[] = [];
  private laws: Doubles;
  private draws: Doubles = doubles(DRAWS);
  private drawnDay: i32 = -1;
  private nig: NigLaw = new NigLaw();
  private random: Random = new Random(0);

  constructor(private input: FilterInput) {
    super(input, createTape(input.days));
    this.laws = doubles(LAW_SIZE * input.days * (input.columnCount - FIRST_SLOT_COLUMN));
    for (let column = FIRST_SLOT_COLUMN; column < input.columnCount; column++) {
      // A slot's full model has so many peaks that restarts on a recalled Hessian miss some.
      const fit = new ScoreFit<FullLikelihood>(new FullLikelihood(this.tape, input.days), 2, false);
      this.slots.push(new Slot<FullLikelihood>(input.column(column), fit));
    }
  }

  estimate(warm: bool): bool {
    let converged = true;
    this.calendar.estimate(this.start, this.days);
    for (let i = 0; i < this.slots.length; i++) {
      const slot = this.slots[i];
      slot.updateWeight(this.start, this.days);
      if (slot.weight > 0 && !this.estimateFull(slot.fit, slot.returns, slot.canResume(warm)))
        converged = false;
    }
    return converged;
  }

  apply(): Outcome {
    this.drawnDay = -1;
    this.means.fill(0, this.days + 1);
    this.scales.fill(0, this.days + 1);
    for (let i = 0; i < this.slots.length; i++) {
      if (this.slots[i].weight > 0 && !this.addSlot(i)) return Outcome.Failed;
    }
    for (let t = 0; t <= this.days; t++) this.scales[t] = Math.sqrt(this.scales[t]);
    return this.fillResiduals();
  }

  /**
   * Returns standardized sums of one draw from each slot. The draws are antithetic in their normal part, so
   * that mirrored returns give mirrored forecasts.
   */
  drawsOn(day: i32): Doubles {
    const draws = this.draws;
    if (day === this.drawnDay) return draws;
    this.drawnDay = day;
    draws.fill(-this.means[day], DRAWS);
    for (let i = 0; i < this.slots.length; i++) {
      if (this.slots[i].weight === 0) continue;
      const law = this.slotLaw(i, day);
      this.nig.set(law.eta, law.shape);
      this.random.restart(changetype<NigSettings>(this.input.settings).seed, i);
      for (let draw = 0; draw < DRAWS; draw += 2) {
        const mixing = this.random.inverseGaussian(law.shape);
        const centre = law.mean + law.deviation * this.nig.driftGiven(mixing);
        const noise = law.deviation * this.nig.deviationGiven(mixing) * this.random.normal();
        draws[draw] += centre + noise;
        draws[draw + 1] += centre - noise;
      }
    }
    rescale(draws, DRAWS, 1 / this.scales[day], 0, draws);
    return draws;
  }

  passes(): i32 {
    let passes = 0;
    for (let i = 0; i < this.slots.length; i++) passes += this.slots[i].fit.likelihood.passes;
    return passes;
  }

  summarize(): Summary {
    const summary = new Summary(FULL_SIZE * this.slots.length);
    summary.logLikelihood = 0;
    for (let i = 0, at = 0; i < this.slots.length; i++) {
      const slot = this.slots[i];
      if (slot.weight === 0) continue;
      this.reportFull(slot.fit, summary, at);
      at += FULL_SIZE;
      summary.logLikelihood += slot.fit.run() - this.logJacobian(slot.fit.likelihood, slot.fit.unit);
    }
    return summary;
  }

  /**
   * Adds the slot's mean to `means` and its variance to `scales`, day by day. Returns false if its path
   * diverges.
   */
  private addSlot(index: i32): bool {
    const slot = this.slots[index];
    this.loadFull(slot.fit.likelihood, slot.returns, slot.fit.unit);
    if (!isFinite(slot.fit.run())) return false;
    for (let t = 0; t <= this.days; t++) {
      const day = this.tape.after(t);
      const law = this.slotLaw(index, t);
      const unit = slot.share * slot.fit.unit * this.divisorOn(t);
      const delta = Math.exp(first(day.lambda));
      const cosh = Math.cosh(first(day.eta));
      law.eta = first(day.eta);
      law.shape = (slot.share * Math.exp(first(day.nu))) / cosh;
      law.mean = unit * (first(day.mu) + delta * Math.sinh(law.eta));
      law.deviation = (unit * delta * cosh) / Math.sqrt(law.shape);
      this.means[t] += law.mean;
      this.scales[t] += law.deviation * law.deviation;
    }
    return true;
  }

  private slotLaw(slot: i32, day: i32): SlotLaw {
    return changetype<SlotLaw>(this.laws.from(LAW_SIZE * (slot * this.input.days + day)));
  }
}

export function createNigBootstrap(input: FilterInput): Filter {
  return new BootstrapNigFilter(input);
}
