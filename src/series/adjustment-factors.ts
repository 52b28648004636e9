// A vendor's factors for splits and payouts. Some multiply the close and some divide it, some accumulate and some
// mark single days, and some stand beside a close that is adjusted already. The prices tell which.
import { counted } from "../format/counts.js";
import { robustSize } from "./health/sizes.js";
import { type Closes, isMadeMove, SAME_PRICE } from "./previous-close.js";

/** Applying the factors must lower the sum of squared returns by this many usual variances. */
const LEAST_GAIN = 9;

/** The price that each day's return starts from. `factors` begin with the day before the first, and are 0 where missing. */
export function closesByFactors(
  { dates, close, before }: Closes,
  factors: Float64Array,
  notes: string[],
): Float64Array {
  const moves = close.map((price, day) => Math.log(price / before[day]));
  const usual = robustSize(moves);
  const readings = ratiosOf(factors).map((ratios) => {
    const changed = [...dates.keys()].filter((day) => Math.abs(ratios[day] - 1) > SAME_PRICE);
    const adjusted = (day: number): number => moves[day] - Math.log(ratios[day]);
    const taken = changed.filter((day) => !isMadeMove(adjusted(day), moves[day], usual));
    const gain = taken.reduce((sum, day) => sum + moves[day] ** 2 - adjusted(day) ** 2, 0);
    return { ratios, changed, taken, gain };
  });
  if (readings.every(({ changed }) => changed.length === 0)) return before;
  const { ratios, changed, taken, gain } = readings.reduce((a, b) => (b.gain > a.gain ? b : a));
  if (!(gain > LEAST_GAIN * usual ** 2)) {
    notes.push(
      "Left out the adjustment factor: the prices show no clear jump where it changes, so they may be adjusted already. If they are not, give adjusted prices.",
    );
    return before;
  }
  const latest = (days: number[]): string =>
    `${counted(days.length, "day")} (${days.length > 1 ? "last on " : ""}${dates[days[days.length - 1]]})`;
  notes.push(`Allowed for a split or a payout by the adjustment factor, on ${latest(taken)}.`);
  const isTaken = new Set(taken);
  const bad = changed.filter((day) => !isTaken.has(day));
  if (bad.length > 0)
    notes.push(`Passed over an adjustment factor that the prices do not bear out, on ${latest(bad)}.`);
  return before.map((price, day) => (isTaken.has(day) ? price * ratios[day] : price));
}

/** Under each meaning that the factors may have, what each day's previous close is multiplied by. */
function ratiosOf(factors: Float64Array): Float64Array[] {
  let last = factors[0];
  const accumulated = factors.subarray(1).map((factor) => {
    const ratio = factor && last ? factor / last : 1;
    last = factor || last;
    return ratio;
  });
  const single = factors.map((factor) => factor || 1);
  const marksSingleDays = single.every((factor, day) => factor === 1 || single[day - 1] === 1);
  const goesBackToOne = single.some((factor, day) => factor !== 1 && factors[day + 1] === 1);
  const meanings = marksSingleDays ? [single.subarray(1)] : [];
  if (!(marksSingleDays && goesBackToOne)) meanings.push(accumulated);
  return meanings.flatMap((ratios) => [ratios, ratios.map((ratio) => 1 / ratio)]);
}
