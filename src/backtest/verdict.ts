import type { Finding } from "./findings/findings.js";
import type { MissingDays } from "./findings/missing-days.js";

export const HELD_UP = "held up";
const TOO_FEW_DAYS = "too few days to tell";
export const DAYS_MISSING = "too many days missing";

const FEWEST_EXPECTED_HITS = 5;
const MOST_MISSING_SHARE = 0.01;

/** `expectedHits` is of days that do not overlap. */
export function verdictOn(findings: readonly Finding[], expectedHits: number, missing?: MissingDays): string {
  const names = findings.filter(({ found }) => found).map(({ name }) => name);
  if (names.length > 0) return names.join(", ");
  if (hasTooManyMissing(missing)) return DAYS_MISSING;
  return expectedHits + 1e-9 < FEWEST_EXPECTED_HITS ? TOO_FEW_DAYS : HELD_UP;
}

export function hasTooManyMissing(missing?: MissingDays): boolean {
  return missing !== undefined && missing.share > MOST_MISSING_SHARE;
}

/** The tests found no fault, but the data do not let them vouch for the model. */
export function isUndecided(verdict: string): boolean {
  return verdict === TOO_FEW_DAYS || verdict === DAYS_MISSING;
}
