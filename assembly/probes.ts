// The kernel with further exports that only tests and benchmarks call. It is built apart and never shipped.

import { Doubles } from "./doubles";
import { Law } from "./laws/law";
import { besselTerms, logScaledK1, scaledBesselK, tabulateBessel } from "./math/bessel";
import { expPair, logPair } from "./math/exp-log";
import { CaviarModel } from "./models/caviar/model";
import { CaviarProfile, ProfilePoint } from "./models/caviar/profile";
import { Filter } from "./models/filter";
import { DailyNigFilter } from "./models/nig/daily";
import { Outcome } from "./models/outcome";
import { VolatilityLikelihood } from "./models/volatility/likelihood";
import { Objective, Probe } from "./optimize/objective";
import { Forecaster } from "./rolling/forecaster";

export * from "./index";
export { digamma, logGamma, upperGammaRatio } from "./math/gamma";
export { normalQuantile } from "./math/normal";

/** `out` takes eˣK₀ and eˣK₁, the table's xK₀/K₁ and ln(eˣK₁), and the latter for any x. */
export function besselAt(x: f64, out: Doubles): void {
  tabulateBessel();
  out.setPair(0, scaledBesselK(x));
  out.setPair(2, besselTerms(x * x));
  out[4] = logScaledK1(x);
}

export function expInPlace(pair: Doubles): void {
  pair.setPair(0, expPair(pair.pair(0)));
}

export function logInPlace(pair: Doubles): void {
  pair.setPair(0, logPair(pair.pair(0)));
}

/** The objective on the first `days` days, or null. */
export function objectiveOf(filter: Filter, days: i32): Objective | null {
  return filter.moveTo(0, days) ? filter.objective() : null;
}

export function coordinateCountOf(objective: Objective): i32 {
  return objective.region.size;
}

/** A probe that reads and writes the caller's arrays. */
export function probeOver(point: Doubles, gradient: Doubles): Probe {
  const probe = new Probe(0);
  probe.point = point;
  probe.gradient = gradient;
  return probe;
}

export function evaluateObjective(objective: Objective, probe: Probe): f64 {
  objective.evaluate(probe);
  return probe.value;
}

/** The profile at each memory in turn, each solution starting from the one before. */
export function traceCaviarProfile(
  losses: Doubles,
  days: i32,
  form: i32,
  probability: f64,
  memories: Doubles,
  count: i32,
  values: Doubles,
  slopes: Doubles,
): void {
  const model = new CaviarModel(days + 1, form, probability);
  const profile = new CaviarProfile(model, days + 1);
  const point = new ProfilePoint();
  model.losses.copy(losses, days);
  model.prepare(days);
  profile.prepare();
  point.startCold(model.opening);
  for (let i = 0; i < count; i++) {
    point.moveTo(memories[i]);
    profile.evaluate(point);
    values[i] = point.value;
    slopes[i] = point.slope;
  }
}

/** Filters the first `days` days. `out` takes both log likelihoods, then μ, δ, α and β. False if it diverges. */
export function runNigAt(filter: Filter, days: i32, point: Doubles, out: Doubles): bool {
  if (!filter.moveTo(0, days)) return false;
  changetype<DailyNigFilter>(filter).adopt(point);
  if (filter.apply() !== Outcome.Ok) return false;
  const summary = filter.summarize();
  out[0] = summary.logLikelihood;
  out.from(1).copy(summary.details, 5);
  return true;
}

/** After `runNigAt`. Part 0 is the daily model, and the slots follow. */
export function nigPartOf(filter: Filter, part: i32): Objective {
  return changetype<DailyNigFilter>(filter).part(part);
}

export function evaluateTwoPoints(objective: Objective, a: Probe, b: Probe, values: Doubles): void {
  objective.evaluateTwo(a, b);
  values[0] = a.value;
  values[1] = b.value;
}

/**
 * Takes the backward pass that a varying mean would. It fills the recursion's part of the probe's gradient,
 * and returns the derivative in each day's residual. Both are of the log likelihood, not of its negative.
 */
export function residualSlopesOf(objective: Objective, probe: Probe): Doubles {
  const likelihood = changetype<VolatilityLikelihood>(objective);
  const recursion = likelihood.recursion;
  const offset = likelihood.mean.size;
  const residuals = likelihood.mean.forward(probe.point, recursion.days);
  // With this, `evaluate` leaves the law's slopes in the shocks.
  recursion.includesLaw = false;
  likelihood.evaluate(probe);
  recursion.backward(probe.point.from(offset), residuals, probe.gradient.from(offset));
  return recursion.shocks.slopes;
}

export function lawOf(filter: Filter): Law {
  return filter.law;
}

/** After `writeForecasts` for that day, with the tail of that index. */
export function tailProbability(forecaster: Forecaster, tail: i32, day: i32, realized: f64): f64 {
  return forecaster.tailProbability(tail, day, realized);
}
