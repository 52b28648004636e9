import { Doubles, doubles } from "../doubles";
import { Filter } from "../models/filter";
import { ExtremeTail } from "../tails/extreme";

@unmanaged
class FitHeader {
  logLikelihood: f64;
  objective: f64;
  adjustedR2: f64;
  detailCount: f64;
}

@unmanaged
class GpdSummary {
  excesses: f64;
  threshold: f64;
  shape: f64;
  scale: f64;
  logLikelihood: f64;
  /** 1 if the shape is on a bound, and 0 otherwise. */
  atBound: f64;
}

/** A `FitHeader`, followed by the parameters, their standard errors, their robust errors and the family's details. */
export function summarizeFilter(filter: Filter): Doubles {
  const summary = filter.summarize();
  const headerLength = i32(offsetof<FitHeader>() / sizeof<f64>());
  const out = doubles(headerLength + 3 * summary.size + summary.detailCount);
  const header = changetype<FitHeader>(out);
  header.logLikelihood = summary.logLikelihood;
  header.objective = summary.objective;
  header.adjustedR2 = summary.adjustedR2;
  header.detailCount = summary.detailCount;
  const body = out.from(headerLength);
  body.copy(summary.parameters, summary.size);
  body.from(summary.size).copy(summary.errors, summary.size);
  body.from(2 * summary.size).copy(summary.robustErrors, summary.size);
  body.from(3 * summary.size).copy(summary.details, summary.detailCount);
  return out;
}

export function residualsOf(filter: Filter): Doubles {
  return filter.residuals;
}

export function residualCountOf(filter: Filter): i32 {
  return filter.residualCount;
}

export function fitExtremeTail(tail: ExtremeTail, losses: Doubles, count: i32): GpdSummary {
  tail.read(losses, count);
  const gpd = tail.gpd;
  return {
    excesses: tail.excessCount,
    threshold: tail.threshold,
    shape: gpd.shape,
    scale: gpd.scale,
    logLikelihood: gpd.logLikelihood,
    atBound: f64(gpd.atBound),
  };
}

/** Fits the first `days` days, cold. Returns whether it converged. */
export function estimateFilter(filter: Filter, days: i32): bool {
  filter.moveTo(0, days);
  return filter.estimate(false);
}

export function applyFilter(filter: Filter): i32 {
  return filter.apply();
}

export function scalesOf(filter: Filter, count: i32): Doubles {
  const scales = doubles(count);
  for (let day = 0; day < count; day++) scales[day] = filter.volatilityOn(day);
  return scales;
}
