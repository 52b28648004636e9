import { Doubles } from "../doubles";
import { Law } from "../laws/law";
import { Random } from "../math/random";
import { Region } from "../optimize/objective";

/** The bounds that a fit keeps to: the parameters at one corner of them, then at the opposite one. */
export function lawCorners(law: Law, out: Doubles): void {
  const region = new Region(law.size);
  law.bound(region, 0);
  law.toParameters(region.lower, out);
  law.toParameters(region.upper, out.from(law.size));
}

export function setLawParameters(law: Law, parameters: Doubles): void {
  law.setParameters(parameters);
}

/** The log density of a variable that is `scale` times the law's. */
export function lawLogDensity(law: Law, z: f64, scale: f64): f64 {
  return law.logDensity(z) - Math.log(scale);
}

export function lawDensity(law: Law, z: f64, scale: f64): f64 {
  return Math.exp(lawLogDensity(law, z, scale));
}

export function lawBelow(law: Law, z: f64): f64 {
  return law.below(z);
}

export function lawQuantile(law: Law, p: f64): f64 {
  return p <= 0 ? -Infinity : p >= 1 ? Infinity : law.quantile(p, NaN);
}

export function lawPartialMean(law: Law, q: f64): f64 {
  return law.partialMean(q);
}

export function drawFromLaw(law: Law, mean: f64, scale: f64, seed: f64, count: i32, out: Doubles): void {
  const random = new Random(seed);
  for (let i = 0; i < count; i++) out[i] = mean + scale * law.draw(random);
}
