import { TailriskError } from "../errors/tailrisk-error.js";
import { DEFAULT_MODEL } from "../models/catalogue.js";
import { blendOf } from "../models/ensemble.js";
import { checkHasReturns, checkVaries, found } from "../models/suitability.js";
import { checkDate } from "../series/between.js";
import type { Series } from "../series/series.js";
import { checkPosition } from "./amounts.js";
import { type Plan, planRolls } from "./plan.js";
import { type ForecastOptions, riskSettings, singleDay } from "./settings.js";

/** The plan for a checked series' one forecast. */
export function planForecast(series: Series, options: ForecastOptions): Plan {
  const model = blendOf(options.model ?? DEFAULT_MODEL, series);
  checkPosition(options.position, series);
  checkHasReturns(series);
  const date = options.date === undefined ? series.unfinished : checkDate(options.date, "date");
  const before =
    date === undefined ? series.dates.length : series.dates.findLastIndex((day) => day < date) + 1;
  const settings = riskSettings(options, before);
  if (settings.window > before) {
    const ofThem = before < series.dates.length ? `, ${before} of them before ${date}` : "";
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `The window is ${settings.window} days, but ${found(series)}${ofThem}. Shorten the window, or give a longer history.`,
    );
  }
  const plan = planRolls(series, [model], { date, ...singleDay(settings, before) });
  checkVaries(series.returns.subarray(before - settings.window, before), "the window");
  return plan;
}
