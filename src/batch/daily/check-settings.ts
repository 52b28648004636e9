import { TailriskError } from "../../errors/tailrisk-error.js";
import { blendOf, chosenModel } from "../../models/ensemble.js";
import { fewestDays } from "../../models/suitability.js";
import { checkPosition } from "../../rolling/amounts.js";
import { planRolls } from "../../rolling/plan.js";
import { riskSettings, singleDay } from "../../rolling/settings.js";
import { checkDate } from "../../series/between.js";
import { checkOnSample } from "../check-settings.js";
import type { DailySettings } from "./job.js";

/** Throws if the flags would fail every instrument, whatever its data. */
export function checkDailySettings({ read, model, modelOptions, options }: DailySettings): void {
  if (options.date !== undefined) checkDate(options.date, "date");
  const { exclude: _exclude, ...settings } = riskSettings(options, Infinity);
  const { window, levels, horizon } = settings;
  checkOnSample(read, window, (series) => {
    checkPosition(options.position, series);
    const blend = blendOf(chosenModel(model, modelOptions, series), series);
    // An ensemble's members depend on the instrument, so only the least of their needs is certain.
    const ofModel = Math.min(...blend.members.map((member) => fewestDays(member, levels)));
    const needed = Math.max(ofModel, 4 * horizon);
    if (window < needed) {
      throw new TailriskError(
        "BAD_OPTION",
        `${blend.label} needs a window of at least ${needed} at these levels and this horizon, but the window is ${window}. Set --window to ${needed} or more.`,
      );
    }
    const days = series.dates.length;
    planRolls(series, [blend], singleDay({ ...settings, window: Math.min(window, days) }, days));
  });
}
