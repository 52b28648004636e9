// Warnings about the realized variance or the range that a model reads.
import { grouped, significant } from "../../format/numbers.js";
import { periods } from "../../format/periods.js";
import type { Blend } from "../../models/ensemble.js";
import { SPREADS, type Spread, USUAL_DAYS } from "../../series/health/closed-days.js";
import { offsetOf, proportionsOf, shiftOf } from "../../series/health/measure-shifts.js";
import { tradingMinutes } from "../../series/health/odd-measures.js";
import { straysIn } from "../../series/health/stray-closes.js";
import { median } from "../../series/median.js";
import type { Warning } from "../../series/warning.js";
import type { Basis } from "./basis.js";
import { MEASURE_WORDS } from "./doubts.js";

const REMEDY = "a model that needs returns alone, such as gjr+evt";

/** The measures that a model's members rest on. One that reads the bars themselves is misled as rv is. */
export function spreadsOf({ members }: Blend, { history, rows }: Basis): Spread[] {
  const { measures } = history.given;
  const read = members.flatMap(({ filter }) => {
    const names = filter.needsBars ? ["rv"] : (filter.measures ?? filter.measuresIfAny);
    const spread = SPREADS.find((name) => names?.includes(name) && measures?.[name]);
    if (!spread) return [];
    // A model that can do without the measure is misled only where it comes and goes.
    const isIdle = filter.measuresIfAny && !rows.some((row) => measures?.[spread]?.[row]);
    return isIdle ? [] : [spread];
  });
  return [...new Set(read)];
}

/** The first that applies, since each would explain those after it. */
export function warningOnMeasure(spread: Spread, basis: Basis): Warning | undefined {
  return (
    missingMeasure(spread, basis) ??
    carriedMeasure(spread, basis) ??
    foreignRange(spread, basis) ??
    changedSession(basis) ??
    shiftedMeasure(spread, basis)
  );
}

/** The shares of a window on which a measure may be zero, and zero with no usual value to read in its place. */
const MOST_MISSING_SHARE = 0.2;
const MOST_UNMENDED_SHARE = 0.05;

/** One locked day gets a warning of its own. This is for a measure that is zero lately, or often. */
function missingMeasure(spread: Spread, { history, rows }: Basis): Warning | undefined {
  const { given, locked } = history;
  const values = given.measures?.[spread] as Float64Array;
  const missing = rows.filter((row) => values[row] === 0);
  const unmended = missing.filter((row) => !locked.get(row)?.usual);
  if (
    missing.length <= MOST_MISSING_SHARE * rows.length &&
    unmended.length <= MOST_UNMENDED_SHARE * rows.length &&
    !(unmended[unmended.length - 1] >= rows[Math.max(rows.length - USUAL_DAYS, 0)])
  )
    return undefined;
  return {
    code: "MISSING_MEASURE",
    message: `This model rests on the measure ${spread}, which is zero or missing on ${missing.length} of the window's ${periods(rows.length, given.frequency)}. Use ${REMEDY}.`,
  };
}

/** No measure is the same on so many days running, unless it is copied. */
const FEWEST_COPIES = 4;

function carriedMeasure(spread: Spread, { history: { given }, rows }: Basis): Warning | undefined {
  const values = given.measures?.[spread] as Float64Array;
  const last = values[rows[rows.length - 1]];
  const first = rows.findLastIndex((row) => values[row] !== last) + 1;
  if (last === 0 || rows.length - first < FEWEST_COPIES) return undefined;
  const date = given.dates[rows[first]];
  return {
    code: "MISSING_MEASURE",
    message: `The ${MEASURE_WORDS[spread]} has not changed since ${date}, so it seems to be carried forward. Bring it up to date, or use ${REMEDY}.`,
    date,
  };
}

function foreignRange(spread: Spread, { history: { series }, rows: window }: Basis): Warning | undefined {
  const { rows, areCommon } = straysIn(series, window);
  if (spread !== "range" || !areCommon) return undefined;
  return {
    code: "MEASURE_SHIFT",
    message: `On ${rows.length} of the window's ${periods(window.length, series.frequency)}, the last being ${series.dates[rows[rows.length - 1]]}, the close lies outside the high and the low. If the columns are mixed up or only the close is adjusted, mend them, or give the closes alone.`,
  };
}

/** The last days that show today's session, and the change in its length that matters. */
const SESSION_DAYS = 5;
const LEAST_SESSION_RATIO = 1.5;

function changedSession({ history: { series }, rows }: Basis): Warning | undefined {
  const minutes = tradingMinutes(series, rows);
  if (!minutes) return undefined;
  const now = median(minutes.slice(-SESSION_DAYS));
  const others = minutes.filter((day) => Math.max(day / now, now / day) > LEAST_SESSION_RATIO);
  if (3 * others.length <= rows.length) return undefined;
  return {
    code: "MEASURE_SHIFT",
    message: `The bars of the last days span ${grouped(now)} minutes a day, and those of ${others.length} of the window's ${periods(rows.length, series.frequency)} about ${grouped(median(others))}, so their measures cannot be compared. Give the same hours throughout (--session), or use ${REMEDY}.`,
  };
}

function shiftedMeasure(spread: Spread, { history: { series }, rows }: Basis): Warning | undefined {
  const proportions = proportionsOf(series, spread, rows);
  if (!proportions) return undefined;
  const offset = offsetOf(proportions);
  if (offset) {
    return {
      code: "MEASURE_SHIFT",
      message: `The ${MEASURE_WORDS[spread]} in each row fits the return of the row ${offset > 0 ? "before" : "after"} better than its own, so the columns may be one row out of step. Give each its own date, or use ${REMEDY}.`,
    };
  }
  const shift = shiftOf(proportions);
  if (!shift) return undefined;
  const times = spread === "range" ? Math.sqrt(shift.times) : shift.times;
  const change = `${significant(Math.max(times, 1 / times), 2)} times ${times > 1 ? "larger" : "smaller"}`;
  return {
    code: "MEASURE_SHIFT",
    message: `Beside the returns, the ${MEASURE_WORDS[spread]} of the last ${periods(shift.days, series.frequency)} is about ${change} than before. If its unit or its source has changed, give it in one way throughout, or use ${REMEDY}.`,
  };
}
