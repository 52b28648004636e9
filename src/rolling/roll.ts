import { checkKeys } from "../errors/checks.js";
import { withJson } from "../format/json.js";
import { DEFAULT_MODEL } from "../models/catalogue.js";
import { blendOf } from "../models/ensemble.js";
import type { Model } from "../models/resolve.js";
import { checkSeries } from "../series/check.js";
import type { Series } from "../series/series.js";
import { finishedDays } from "../series/slice.js";
import { rollsOf } from "./assemble.js";
import { lagsOf, planRolls } from "./plan.js";
import type { Roll } from "./results.js";
import { rollSchedule, SCHEDULE_OPTIONS, type ScheduleOptions } from "./settings.js";

export interface RollOptions extends ScheduleOptions {
  /** Default `pooled`. */
  model?: Model;
}

/** Forecasts day after day, each from the window before it. */
export function roll(data: Series, options: RollOptions = {}): Roll {
  const series = finishedDays(checkSeries(data));
  checkKeys(options, ["model", ...SCHEDULE_OPTIONS], "roll");
  const model = options.model ?? DEFAULT_MODEL;
  const blends = [blendOf(model, series)];
  const plan = planRolls(series, blends, rollSchedule(series, options, [model], lagsOf(blends)));
  return withJson(rollsOf(plan)[0]);
}
