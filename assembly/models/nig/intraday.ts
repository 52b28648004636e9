import { Doubles } from "../../doubles";
import { first } from "../../math/lanes";
import { Objective } from "../../optimize/objective";
import { Filter, FilterInput, Summary } from "../filter";
import { Outcome } from "../outcome";
import { FIRST_SLOT_COLUMN } from "./calendar";
import { DailyNigFilter, NigSummary } from "./daily";
import { createTape } from "./day";
import { FULL_SIZE } from "./full-likelihood";
import { ScoreFit } from "./score-fit";
import { Slot } from "./slot";
import { SLOT_SIZE, SlotLikelihood } from "./slot-likelihood";

/** Slots share the daily model's α and β, so the day's law is NIG(Σμ, Σδ, α, β). */
class IntradayNigFilter extends DailyNigFilter {
  private slots: Slot<SlotLikelihood>[] = [];

  constructor(input: FilterInput) {
    super(input, createTape(input.days));
    for (let column = FIRST_SLOT_COLUMN; column < input.columnCount; column++) {
      const fit = new ScoreFit<SlotLikelihood>(new SlotLikelihood(this.tape, input.days, this.shape), 1);
      this.slots.push(new Slot<SlotLikelihood>(input.column(column), fit));
    }
  }

  estimate(warm: bool): bool {
    let converged = super.estimate(warm);
    if (!this.runDaily()) return false;
    for (let i = 0; i < this.slots.length; i++) {
      const slot = this.slots[i];
      slot.updateWeight(this.start, this.days);
      if (slot.weight === 0) continue;
      this.updateMovingShare(slot.fit.likelihood, slot.returns);
      this.load(slot.fit.likelihood, slot.returns, this.daily.unit);
      if (!slot.fit.estimate(slot.canResume(warm), this.daily.unit)) converged = false;
    }
    return converged;
  }

  adopt(point: Doubles): void {
    super.adopt(point);
    for (let i = 0; i < this.slots.length; i++) {
      this.slots[i].updateWeight(this.start, this.days);
      this.updateMovingShare(this.slots[i].fit.likelihood, this.slots[i].returns);
      this.slots[i].fit.adopt(point.from(FULL_SIZE + SLOT_SIZE * i), this.daily.unit);
    }
  }

  part(index: i32): Objective {
    if (index === 0) return super.part(0);
    return this.slots[index - 1].fit.likelihood;
  }

  apply(): Outcome {
    if (!this.runDaily()) return Outcome.Failed;
    this.mus.fill(0, this.days + 1);
    this.deltas.fill(0, this.days + 1);
    for (let i = 0; i < this.slots.length; i++) {
      const slot = this.slots[i];
      if (slot.weight === 0) continue;
      this.load(slot.fit.likelihood, slot.returns, this.daily.unit);
      if (!isFinite(slot.fit.run())) return Outcome.Failed;
      for (let t = 0; t <= this.days; t++) {
        const day = this.tape.after(t);
        this.mus[t] += slot.share * first(day.mu);
        this.deltas[t] += (slot.share * Math.exp(first(day.nu))) / this.shape.alpha[t];
      }
    }
    return this.fillMoments();
  }

  passes(): i32 {
    let passes = super.passes();
    for (let i = 0; i < this.slots.length; i++) passes += this.slots[i].fit.likelihood.passes;
    return passes;
  }

  summarize(): Summary {
    const summary = this.summarizeDaily(FULL_SIZE + SLOT_SIZE * this.slots.length);
    const details = changetype<NigSummary>(summary.details);
    details.slotLogLikelihood = 0;
    for (let i = 0, at = FULL_SIZE; i < this.slots.length; i++) {
      const slot = this.slots[i];
      if (slot.weight === 0) continue;
      slot.fit.report(summary, at);
      at += SLOT_SIZE;
      details.slotLogLikelihood += slot.fit.run() - this.logJacobian(slot.fit.likelihood, this.daily.unit);
    }
    return summary;
  }
}

export function createNigIntraday(input: FilterInput): Filter {
  return new IntradayNigFilter(input);
}
