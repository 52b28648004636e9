import { levelLabel } from "../../format/numbers.js";
import { periods } from "../../format/periods.js";
import { DEFAULT_MODEL } from "../../models/catalogue.js";
import type { ResolvedModel } from "../../models/resolve.js";
import { requestOf } from "../../models/specs.js";
import { fewestDays } from "../../models/suitability.js";
import { daysToHold } from "../../models/tails.js";
import type { Warning } from "../../series/warning.js";
import { USUAL_WINDOW } from "../settings.js";
import type { Basis } from "./basis.js";

/** A window that expects fewer hits gives a fitted model too low a VaR. docs/pooled.md has the measurement. */
const FEWEST_HITS = 4;

/** Whether its tail or its parameters come from the window alone. Shrunk estimates, which have no errors, do not. */
function isFitted(model: ResolvedModel, level: number, { history }: Basis): boolean {
  const { filter, tail } = model;
  if (tail.fewestResiduals) return true;
  const request = requestOf(model, history, { side: "long", level });
  return filter.hasErrors !== false && filter.parameters(request).length > 0;
}

export function shortWindow(members: ResolvedModel[], level: number, basis: Basis): Warning | undefined {
  const days = basis.rows.length;
  const warn = (rest: string): Warning => ({
    code: "SHORT_WINDOW",
    message: `The window holds ${periods(days, basis.history.series.frequency)} of trading, ${rest}`,
  });
  const needed = Math.max(...members.map((member) => fewestDays(member, [level])));
  if (days < needed)
    return warn(`and this model needs ${needed} at this level. Give a longer window or history.`);

  const enough = Math.min(daysToHold(FEWEST_HITS, 1 - level), USUAL_WINDOW);
  if (days >= enough || !members.some((member) => isFitted(member, level, basis))) return undefined;
  return warn(
    `and on fewer than ${enough} a fitted model's ${levelLabel(level)} VaR tends to be too low. ` +
      `Give a longer window or history, or use the model ${DEFAULT_MODEL}.`,
  );
}
