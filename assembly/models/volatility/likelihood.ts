import { Doubles } from "../../doubles";
import { Law } from "../../laws/law";
import { Objective, Probe, Region } from "../../optimize/objective";
import { Mean } from "./mean";
import { Recursion } from "./recursion";

/** So many returns on each side of μ span about its standard error. */
const KINKS_TRIED = 16;
/** Returns closer together than this, in standard deviations, count as one kink. */
const LEAST_STEP: f64 = 1e-3;

/** The one likelihood of every mean, recursion and law. A point holds their coordinates in that order. */
export class VolatilityLikelihood extends Objective {
  /** It is set where a constant μ meets a kink at every return, and so has many small peaks. */
  private kinkProbe: Probe | null = null;

  constructor(
    public mean: Mean,
    public recursion: Recursion,
    private law: Law,
  ) {
    super(new Region(mean.size + recursion.size + law.size), recursion.startCount);
    mean.bound(this.region);
    recursion.bound(this.region, mean.size);
    law.bound(this.region, mean.size + recursion.size);
    if (recursion.hasKinks && mean.size === 1) this.kinkProbe = new Probe(this.region.size);
    this.variationCount = this.kinkProbe ? 2 : mean.variationCount;
  }

  start(index: i32, point: Doubles): void {
    this.mean.start(point);
    this.recursion.start(index, point.from(this.mean.size));
    this.law.start(point.from(this.mean.size + this.recursion.size));
  }

  vary(index: i32, point: Doubles): void {
    const probe = this.kinkProbe;
    if (probe) this.moveToBestKink(index === 0 ? -1 : 1, point, probe);
    else this.mean.vary(index, point);
  }

  /** Moves μ to the best of the nearest returns on one side of it. */
  private moveToBestKink(side: f64, point: Doubles, probe: Probe): void {
    const returns = this.mean.returns;
    const days = this.recursion.days;
    let best = Infinity;
    probe.point.copy(point, this.region.size);
    for (let tried = 0; tried < KINKS_TRIED; tried++) {
      const last = side * probe.point[0];
      let next = Infinity;
      for (let t = 0; t < days; t++)
        if (side * returns[t] > last + LEAST_STEP) next = Math.min(next, side * returns[t]);
      if (next === Infinity) return;
      probe.point[0] = side * next;
      this.evaluate(probe);
      if (!(probe.value < best)) continue;
      best = probe.value;
      point[0] = probe.point[0];
    }
  }

  termCount(): i32 {
    return this.recursion.days;
  }

  fillTerms(point: Doubles, terms: Doubles): void {
    const recursion = this.recursion;
    this.law.configure(point.from(this.mean.size + recursion.size));
    recursion.forward(point.from(this.mean.size), this.mean.forward(point, recursion.days));
    for (let t = 0; t < recursion.days; t++) {
      const root = Math.sqrt(recursion.shocks.precisions[t]);
      terms[t] =
        this.law.logDensity(recursion.shocks.residuals[t] * root) +
        Math.log(root) +
        recursion.furtherTermOn(t);
    }
  }

  evaluate(probe: Probe): void {
    const recursion = this.recursion;
    const mean = this.mean;
    const lawOffset = mean.size + recursion.size;
    this.passes++;
    this.law.configure(probe.point.from(lawOffset));
    const residuals = mean.forward(probe.point, recursion.days);
    const fromVariance = recursion.forward(probe.point.from(mean.size), residuals);
    const fromLaw = this.law.logLikelihood(recursion.shocks, recursion.days, probe.gradient.from(lawOffset));
    mean.backward(probe.point, recursion, probe.gradient);
    probe.value = -(fromVariance + fromLaw);
    for (let i = 0; i < this.region.size; i++) probe.gradient[i] = -probe.gradient[i];
  }
}
