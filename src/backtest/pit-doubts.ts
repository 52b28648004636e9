// Whether a `pit` is the tail probability of the forecasts beside it. A wrong one would give a wrong verdict on ES.
import { daysAbove } from "../core/columns.js";
import type { Finding } from "./findings/findings.js";
import { clearHits, NEAR_VAR } from "./pit-input.js";
import type { Sample } from "./sample.js";
import type { Test } from "./tests.js";

/** A hit's `pit` may be up to this many times p: historical simulation can be half a rank off, with one rank in p. */
const MOST_AT_HIT = 1.5;
const LEAST_WITHOUT_HIT = 0.9;
/** Of the hits and the other days that conflict. */
const MOST_CONFLICT_SHARE = 0.1;
/** Rounding must leave this many values under p. */
const FEWEST_STEPS = 20;
/** The bootstrap is this sure of a fault in under one correct model in 200. */
const CLEAR_REJECTION = 0.005;

/** Why no verdict may rest on the `pit` of these offsets, if there is a reason. */
export function doubtOnPit(samples: Sample[]): string | undefined {
  const [{ p }] = samples;
  let [gaps, conflicts, agreeingHits] = [0, 0, 0];
  for (const { pit, losses, valueAtRisk } of samples) {
    if (!pit) continue;
    if (pit.includes(NaN)) gaps += pit.filter(Number.isNaN).length;
    for (const day of clearHits(losses, valueAtRisk)) {
      if (pit[day] > MOST_AT_HIT * p) conflicts++;
      else agreeingHits++;
    }
    for (const day of daysAbove(LEAST_WITHOUT_HIT * p, pit))
      if (losses[day] < valueAtRisk[day] - NEAR_VAR * Math.abs(valueAtRisk[day])) conflicts++;
  }
  const so = "so the verdict does not use it";
  if (gaps > 0) return `Its pit is missing on ${gaps} of the days with a forecast, ${so}. Give one for each.`;
  if (isCoarse(samples)) return `Its pit has too few decimals for this level, ${so}. Give six or more.`;
  if (conflicts <= MOST_CONFLICT_SHARE * (conflicts + agreeingHits)) return undefined;
  return `Its pit and its VaR disagree on ${conflicts} of the ${conflicts + agreeingHits} days that either puts in the tail, ${so}. Check that both are for one model, level, side and row.`;
}

/** The verdict reads `pit`, and so can miss an ES that was made from something else. */
export function doubtOnShortfall(findings: Finding[], { pValue = 1 }: Test): string | undefined {
  if (pValue > CLEAR_REJECTION || findings.some(({ name, found }) => found && name === "ES too small"))
    return undefined;
  return "Its pit shows no fault of ES, but shortfallBootstrap finds its ES too small. Check that both are from one forecast.";
}

/** Rounding moves the tail days towards 0, which makes them look severe. */
function isCoarse(samples: Sample[]): boolean {
  let steps = 1;
  while (10 * steps * samples[0].p < FEWEST_STEPS) steps *= 10;
  const isRound = (value: number): boolean => Math.abs(value * steps - Math.round(value * steps)) < 1e-9;
  return samples.some(({ pit }) => pit?.includes(0)) && samples.every(({ pit }) => pit?.every(isRound));
}
