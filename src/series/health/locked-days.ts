// Days whose realized variance or range is missing or next to nothing, as when the price is locked at its limit.
import { rangeOfVariance } from "../range-variances.js";
import type { MeasureName, Series } from "../series.js";
import { SPREADS, type Spread, USUAL_DAYS, usualBefore } from "./closed-days.js";

/** A measure under this share of its usual size says nothing about the day's risk. */
const LEAST_SHARE = 0.01;

export interface LockedDay {
  measure: Spread;
  /** The measure's median over the open days before. */
  usual: number;
}

interface Mended {
  series: Series;
  /** By row. Where both measures were replaced, it is the one that is usually larger than zero. */
  locked: Map<number, LockedDay>;
}

/**
 * Gives each such day the larger of the usual measure and its squared return. `spoilt` rows are treated alike,
 * whatever they hold. The series' own columns are left as they are.
 */
export function mendLockedDays(series: Series, revealedBy: Int32Array, spoilt: Set<number>): Mended {
  const { returns, measures: given } = series;
  const locked = new Map<number, LockedDay>();
  if (!given) return { series, locked };
  const measures = { ...given };
  const write = (row: number, values: Partial<Record<MeasureName, number>>): void => {
    for (const [name, value] of Object.entries(values) as [MeasureName, number][]) {
      if (measures[name] === given[name]) measures[name] = given[name]?.slice();
      measures[name]?.fill(value, row, row + 1);
    }
  };

  for (const measure of SPREADS) {
    const values = given[measure];
    if (!values) continue;
    // Until a measure is first above zero, the series simply does not have it.
    const first = values.findIndex((value) => value > 0);
    for (let row = first; row >= 0 && row < values.length; row++) {
      if (revealedBy[row] <= row) continue;
      if (!mayBeLocked(values, revealedBy, row) && !(spoilt.size > 0 && spoilt.has(row))) continue;
      const usual = usualBefore(values, revealedBy, row, first);
      if (!spoilt.has(row) && values[row] > 0 && values[row] >= LEAST_SHARE * usual) continue;
      const move = returns[row] ?? 0;
      const variance = Math.max(usual, move * move);
      if (measure === "rv") write(row, partsOf(variance, Math.sign(move) * (variance - usual)));
      else write(row, { range: variance, trueRange: Math.max(rangeOfVariance(usual), Math.abs(move)) });
      if (!locked.get(row)?.usual) locked.set(row, { measure, usual });
    }
  }
  // From bars, a part can truly be zero. In a table, a zero beside a good rv stands for an empty cell.
  if (given.rv && !series.bars) {
    for (const names of FILLED_TOGETHER.filter((group) => group.every((name) => given[name]))) {
      for (let row = 0; row < given.rv.length; row++) {
        if (given[names[0]]?.[row] !== 0 || names.some((name) => measures[name]?.[row] !== 0)) continue;
        const parts = partsOf((measures.rv as Float64Array)[row], 0);
        write(row, Object.fromEntries(names.map((name) => [name, parts[name]])));
      }
    }
  }
  return { series: { ...series, measures }, locked };
}

const FILLED_TOGETHER = [["rq"], ["bpv"], ["rsPlus", "rsMinus"], ["continuous", "jump"]] as const;

/** A quick test that spares the median on nearly all days: half of the days before must be far larger. */
function mayBeLocked(values: Float64Array, revealedBy: Int32Array, row: number): boolean {
  const most = values[row] / LEAST_SHARE;
  let alike = 0;
  for (let day = row - 1; most > 0 && day >= Math.max(row - USUAL_DAYS, 0); day--)
    if (revealedBy[day] > row && values[day] > 0 && values[day] < most && 2 * ++alike > USUAL_DAYS)
      return false;
  return true;
}

/** The measures of a day of steady variance without jumps. `signedExcess` is rsPlus less rsMinus. */
function partsOf(rv: number, signedExcess: number): Partial<Record<MeasureName, number>> {
  const [rsPlus, rsMinus] = [(rv + signedExcess) / 2, (rv - signedExcess) / 2];
  return { rv, rq: rv * rv, bpv: rv, rsPlus, rsMinus, continuous: rv, jump: 0 };
}
