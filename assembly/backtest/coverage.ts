// These likelihood-ratio tests take the days of the hits, counted from 0. They work in logs, with 0 ln 0 = 0.
import { Doubles } from "../doubles";

/** This is the unconditional coverage test of Kupiec (1995). */
export function kupiec(hits: i32, days: i32, p: f64): f64 {
  return Math.max(2 * (logRatioTerm(hits, days * p) + logRatioTerm(days - hits, days * (1 - p))), 0);
}

/**
 * This is the independence test of Christoffersen (1998). It is NaN unless some transition starts from a hit,
 * and some from a day without one.
 */
export function markovIndependence(hitDays: Doubles, hits: i32, days: i32): f64 {
  if (hits === 0) return NaN;
  let repeats = 0.0;
  for (let i = 1; i < hits; i++) repeats += f64(hitDays[i] === hitDays[i - 1] + 1);
  const transitions = f64(days - 1);
  const fromHit = f64(hits - i32(hitDays[hits - 1] === days - 1));
  const toHit = f64(hits - i32(hitDays[0] === 0));
  const fromQuiet = transitions - fromHit;
  if (fromHit === 0 || fromQuiet === 0) return NaN;
  const rate = toHit / transitions;
  const afterHit =
    logRatioTerm(repeats, fromHit * rate) + logRatioTerm(fromHit - repeats, fromHit * (1 - rate));
  const hitsAfterQuiet = toHit - repeats;
  const afterQuiet =
    logRatioTerm(hitsAfterQuiet, fromQuiet * rate) +
    logRatioTerm(fromQuiet - hitsAfterQuiet, fromQuiet * (1 - rate));
  return Math.max(2 * (afterHit + afterQuiet), 0);
}

function logRatioTerm(count: f64, expected: f64): f64 {
  return count > 0 ? count * Math.log(count / expected) : 0;
}
