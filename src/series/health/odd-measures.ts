// Realized variances and ranges that do not agree with their time or with the returns.
import { median } from "../median.js";
import type { Series } from "../series.js";
import { type Spread, USUAL_DAYS } from "./closed-days.js";
import { gather } from "./layout.js";
import { mayStandOut, scaleAround } from "./moves.js";

/** A spike is so many times the measure of its time, lately and before that, and so many times the squared return. */
const LEAST_SPIKE = { late: 12, early: 100, overReturn: 4 };
/** A last day is faint under this share of the usual measure. */
const FAINT_SHARE = 1 / 9;
/** A day is short under this share of the usual trading time. */
const SHORT_SHARE = 0.6;
/** A faint or short day weighs on a forecast for about so many days. */
const LAST_DAYS = 2;

export interface OddDay {
  rows: number[];
  kind: "spike" | "faint" | "short";
  /** How many times the usual measure, or the usual trading time. */
  size: number;
}

/** Days whose measure alone may be wrong: by a bad tick within the day, or because part of the day is missing. */
export function oddDays(series: Series, spread: Spread, rows: readonly number[]): OddDay[] {
  const values = gather(series.measures?.[spread] as Float64Array, rows);
  const odd: OddDay[] = [];
  const minutes = tradingMinutes(series, rows.slice(-USUAL_DAYS - LAST_DAYS));
  for (let place = 0; place < values.length; place++) {
    const row = rows[place];
    const age = values.length - place;
    const least = age <= USUAL_DAYS ? LEAST_SPIKE.late : LEAST_SPIKE.early;
    // Most days are passed by at the price of two comparisons.
    const mayBeSpike =
      age <= USUAL_DAYS || place === 0 || values[place] > 3 * Math.min(values[place - 1], values[place + 1]);
    if (
      mayBeSpike &&
      values[place] > LEAST_SPIKE.overReturn * series.returns[row] ** 2 &&
      mayStandOut(values, place, least)
    ) {
      const size = values[place] / scaleAround(values, place);
      if (size > least && size < Infinity) odd.push({ rows: [row], kind: "spike", size });
    }
    if (age > LAST_DAYS) continue;
    const length = minutes ? minutes[minutes.length - age] / median(minutes) : 1;
    const size = values[place] / median(values.subarray(Math.max(place - USUAL_DAYS, 0), place));
    if (length < SHORT_SHARE) odd.push({ rows: [row], kind: "short", size: length });
    else if (size < FAINT_SHARE) odd.push({ rows: [row], kind: "faint", size });
  }
  return odd;
}

/** For a series made from bars, the minutes that each of these days traded. */
export function tradingMinutes({ bars }: Series, rows: readonly number[]): number[] | undefined {
  return bars && rows.map((row) => bars.clock[bars.starts[row + 1] - 1]);
}
