// A model that gives no forecast on its worst days passes every test of the others.
import type { MissingDay, Sample } from "../sample.js";
import { binomialTails } from "../var-tests.js";

/** Losses are in the returns' unit, and a gain is a negative one. */
export interface MissingDays {
  days: number;
  /** Of all the days that have an outcome. */
  share: number;
  meanLoss: number;
  worstLoss: number;
  /** On how many of them the loss passed the last VaR before. */
  hits: number;
}

export function missingDays(samples: Sample[]): MissingDays | undefined {
  const missing = samples.flatMap((sample) => sample.missing);
  if (missing.length === 0) return undefined;
  return {
    days: missing.length,
    share: missing.length / samples.reduce((sum, { rows }) => sum + rows.length, missing.length),
    meanLoss: missing.reduce((sum, { loss }) => sum + loss, 0) / missing.length,
    worstLoss: missing.reduce((worst, { loss }) => Math.max(worst, loss), -Infinity),
    hits: missing.filter(isHit).length,
  };
}

function isHit({ loss, lastValueAtRisk = Infinity }: MissingDay): boolean {
  return loss > lastValueAtRisk;
}

/**
 * Holds the missing days against the last VaR before each. It is the smaller of two chances: of so many hits
 * among them, and of one that is so far beyond its VaR, by its rank among the tested days. So its size is up to
 * twice the nominal one.
 */
export function worstDaysPValue({ missing, losses, valueAtRisk, p }: Sample): number {
  const hits = missing.filter(isHit);
  if (hits.length === 0) return 1;
  const days = missing.filter(({ lastValueAtRisk }) => lastValueAtRisk !== undefined).length;
  const worst = hits.reduce((most, day) => Math.max(most, day.loss / (day.lastValueAtRisk as number)), 1);
  const asBad = losses.filter((loss, day) => loss >= worst * valueAtRisk[day]).length;
  const [, ofCount] = binomialTails(hits.length, days, p);
  return Math.min(ofCount, (days * (1 + asBad)) / (1 + losses.length));
}
