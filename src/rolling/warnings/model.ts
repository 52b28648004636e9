// Warnings about a model on the window that it has.
import { periods } from "../../format/periods.js";
import type { Blend } from "../../models/ensemble.js";
import type { ResolvedModel } from "../../models/resolve.js";
import { fewestDays } from "../../models/suitability.js";
import { SPREADS } from "../../series/health/closed-days.js";
import type { Warning } from "../../series/warning.js";
import type { Basis } from "./basis.js";

export function warningsOnModel({ members }: Blend, level: number, basis: Basis): Warning[] {
  const known = members.flatMap((member) => member.filter.warnings?.(member) ?? []);
  const [missing] = members.flatMap((member) => missingMeasure(member, basis) ?? []);
  return [
    ...known,
    ...[missing, shortWindow(members, level, basis)].filter((warning) => warning !== undefined),
  ];
}

/** A model that rests on a measure cannot do without it on more than this share of its window. */
const MOST_MISSING_SHARE = 0.2;

/** One locked day gets a warning of its own. This is for a measure that is zero lately, or often. */
function missingMeasure({ name, filter }: ResolvedModel, { history, rows }: Basis): Warning | undefined {
  const { given, locked } = history;
  const read = filter.measures ?? filter.measuresIfAny;
  const measure = SPREADS.find((spread) => read?.includes(spread) && given.measures?.[spread]);
  const values = measure && given.measures?.[measure];
  if (!values) return undefined;
  const missing = rows.filter((row) => values[row] === 0).length;
  // A model that can do without the measure is misled only where it comes and goes.
  if (missing === rows.length && filter.measuresIfAny) return undefined;
  const isGone = locked.get(rows[rows.length - 1])?.usual === 0;
  if (!isGone && missing <= MOST_MISSING_SHARE * rows.length) return undefined;
  return {
    code: "MISSING_MEASURE",
    message: `${name} rests on the measure ${measure}, which is zero or missing on ${missing} of the window's ${periods(rows.length, given.frequency)}. Use a model that needs returns alone, such as gjr+evt.`,
  };
}

function shortWindow(members: ResolvedModel[], level: number, { history, rows }: Basis): Warning | undefined {
  const needed = Math.max(...members.map((member) => fewestDays(member, [level])));
  if (rows.length >= needed) return undefined;
  const { frequency } = history.series;
  return {
    code: "SHORT_WINDOW",
    message: `The window holds ${periods(rows.length, frequency)} of trading, and this model needs ${needed} at this level. Give a longer window or history.`,
  };
}
