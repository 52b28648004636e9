import { Doubles } from "../../doubles";
import { expPair } from "../../math/exp-log";
import { lanes, mul, total } from "../../math/lanes";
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
    let unfinished: ScoreFit<SlotLikelihood> | null = null;
    for (let i = 0; i < this.slots.length; i++) {
      const slot = this.slots[i];
      slot.updateWeight(this.start, this.days);
      if (slot.weight === 0) continue;
      this.updateMovingShare(slot.fit.likelihood, slot.returns);
      this.load(slot.fit.likelihood, slot.returns, this.daily.unit);
      slot.fit.search.begin(slot.canResume(warm));
      if (unfinished) searchSideBySide(unfinished, slot.fit);
      if (unfinished === null || unfinished.search.pending === null) unfinished = slot.fit;
    }
    for (let i = this.nextSlot(0); i < this.slots.length; i = this.nextSlot(i + 1)) {
      if (!this.slots[i].fit.conclude(this.daily.unit)) converged = false;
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
    for (let i = this.nextSlot(0); i < this.slots.length; ) {
      const next = this.nextSlot(i + 1);
      if (!this.addSlots(this.slots[i], this.slots[next < this.slots.length ? next : i]))
        return Outcome.Failed;
      i = this.nextSlot(next + 1);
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

  /** Returns the first slot from `from` on that is part of the day. */
  private nextSlot(from: i32): i32 {
    while (from < this.slots.length && this.slots[from].weight === 0) from++;
    return from;
  }

  /** Adds two slots' μ and δ to each day's, or one's if they are the same. Returns false if a path diverges. */
  private addSlots(a: Slot<SlotLikelihood>, b: Slot<SlotLikelihood>): bool {
    const likelihood = a.fit.likelihood;
    this.load(likelihood, a.returns, this.daily.unit);
    this.load(b.fit.likelihood, b.returns, this.daily.unit);
    likelihood.neighbour = b.fit.likelihood;
    const logLikelihoods = likelihood.runTwo(a.fit.point, b.fit.point);
    likelihood.neighbour = null;
    if (!isFinite(total(logLikelihoods))) return false;
    const shares = lanes(a.share, a === b ? 0 : b.share);
    for (let t = 0; t <= this.days; t++) {
      const day = this.tape.after(t);
      this.mus[t] += total(mul(shares, day.mu));
      this.deltas[t] += total(mul(shares, expPair(day.nu))) / this.shape.alpha[t];
    }
    return true;
  }
}

/** One slot's search often has a single descent left, and an idle lane. Two take a lane each, until one ends. */
function searchSideBySide(a: ScoreFit<SlotLikelihood>, b: ScoreFit<SlotLikelihood>): void {
  a.likelihood.neighbour = b.likelihood;
  while (true) {
    const ofA = a.search.pending;
    const ofB = b.search.pending;
    if (!ofA || !ofB) break;
    a.likelihood.evaluateTwo(ofA.trial, ofB.trial);
    a.search.advance(ofA);
    b.search.advance(ofB);
  }
  a.likelihood.neighbour = null;
}

export function createNigIntraday(input: FilterInput): Filter {
  return new IntradayNigFilter(input);
}
