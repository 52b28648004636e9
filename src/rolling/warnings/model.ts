// Warnings about a model on the window that it has.
import type { Blend } from "../../models/ensemble.js";
import type { Warning } from "../../series/warning.js";
import type { Basis } from "./basis.js";
import { extremeLevel } from "./numbers.js";
import { shortWindow } from "./short-window.js";

export function warningsOnModel({ members }: Blend, level: number, basis: Basis): Warning[] {
  const known = members.flatMap((member) => member.filter.warnings?.(member) ?? []);
  const onLength = extremeLevel(level, basis) ?? shortWindow(members, level, basis);
  return onLength ? [...known, onLength] : known;
}
