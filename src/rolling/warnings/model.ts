// Warnings about a model on the window that it has.
import { periods } from "../../format/periods.js";
import type { Blend } from "../../models/ensemble.js";
import type { ResolvedModel } from "../../models/resolve.js";
import { fewestDays } from "../../models/suitability.js";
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

/** One locked day gets a warning of its own. This is for a measure that has been zero on most recent days. */
function missingMeasure({ name, filter }: ResolvedModel, { history, rows }: Basis): Warning | undefined {
  const last = rows[rows.length - 1];
  const locked = history.locked.get(last);
  if (!locked || locked.usual > 0 || !filter.measures?.includes(locked.measure)) return undefined;
  return {
    code: "LOCKED_DAY",
    message: `${name} needs the measure ${locked.measure}, which is zero on most recent days, so it reads squared returns instead. Use a model that needs returns alone, such as gjr+evt.`,
    date: history.series.dates[last],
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
