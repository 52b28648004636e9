// Warnings about a model on the window that it has.
import { periods } from "../../format/periods.js";
import type { Blend } from "../../models/ensemble.js";
import type { ResolvedModel } from "../../models/resolve.js";
import { fewestDays } from "../../models/suitability.js";
import type { Warning } from "../../series/warning.js";
import type { Basis } from "./basis.js";
import { extremeLevel } from "./numbers.js";

export function warningsOnModel({ members }: Blend, level: number, basis: Basis): Warning[] {
  const known = members.flatMap((member) => member.filter.warnings?.(member) ?? []);
  const onLength = shortWindow(members, level, basis) ?? extremeLevel(level, basis);
  return onLength ? [...known, onLength] : known;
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
