import { Doubles } from "../../doubles";
import { Law } from "../../laws/law";
import { Objective, Probe, Region } from "../../optimize/objective";
import { Mean } from "./mean";
import { Recursion } from "./recursion";

/** The one likelihood of every mean, recursion and law. A point holds their coordinates in that order. */
export class VolatilityLikelihood extends Objective {
  constructor(
    public mean: Mean,
    public recursion: Recursion,
    private law: Law,
  ) {
    super(new Region(mean.size + recursion.size + law.size), recursion.startCount);
    mean.bound(this.region);
    recursion.bound(this.region, mean.size);
    law.bound(this.region, mean.size + recursion.size);
    // On each peak of a mean that has several, another of the recursion's peaks may be the highest.
    const retries = mean.variationCount > 0 ? recursion.startCount : 0;
    this.variationCount = mean.variationCount + recursion.variationCount + retries;
  }

  start(index: i32, point: Doubles): void {
    this.mean.start(point);
    this.recursion.start(index, point.from(this.mean.size));
    this.law.start(point.from(this.mean.size + this.recursion.size));
  }

  vary(index: i32, point: Doubles): void {
    const mean = this.mean;
    const recursion = this.recursion;
    const own = index - mean.variationCount;
    if (own < 0) mean.vary(index, point);
    else if (own < recursion.variationCount) recursion.vary(own, point.from(mean.size));
    else recursion.start(own - recursion.variationCount, point.from(mean.size));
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
    if (!recursion.includesLaw)
      recursion.fromLaw = this.law.logLikelihood(
        recursion.shocks,
        recursion.days,
        probe.gradient.from(lawOffset),
      );
    mean.backward(probe.point, recursion, probe.gradient);
    probe.value = -(fromVariance + recursion.fromLaw);
    for (let i = 0; i < this.region.size; i++) probe.gradient[i] = -probe.gradient[i];
  }
}
