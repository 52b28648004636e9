import { runBlock } from "../core/block.js";
import { checkKeys } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { DEFAULT_MODEL } from "../models/catalogue.js";
import { blendOf } from "../models/ensemble.js";
import { fit } from "../models/fit.js";
import type { Model } from "../models/resolve.js";
import { checkHasReturns, checkVaries, found } from "../models/suitability.js";
import { checkDate } from "../series/between.js";
import { checkSeries } from "../series/check.js";
import type { Series } from "../series/series.js";
import { sliceSeries } from "../series/slice.js";
import { checkPosition, withAmounts } from "./amounts.js";
import { assembleRolls } from "./assemble.js";
import { type Plan, planRolls } from "./plan.js";
import type { Forecast } from "./results.js";
import { RISK_OPTIONS, type RiskOptions, riskSettings, singleDay } from "./settings.js";
import { forecastsOf } from "./single-day.js";

export interface ForecastOptions extends RiskOptions {
  /** Default `pooled`. */
  model?: Model;
  /** A market value, to give VaR and ES in money too. */
  position?: number;
  /** The ISO date to forecast, from the days before it. Default: the next trading day after the series. */
  date?: string;
}

/** VaR and ES for the next day or days, for each side and level. */
export function forecast(data: Series, options: ForecastOptions = {}): Forecast[] {
  const series = checkSeries(data);
  checkKeys(options, ["model", "date", "position", ...RISK_OPTIONS], "forecast");
  const plan = planForecast(series, options);
  const forecasts = forecastsOf(plan, assembleRolls(plan, plan.blocks.map(runBlock)), series.unfinished);
  const failed = forecasts.find(({ status }) => status === "failed");
  const [{ name, options: own }] = plan.models[0].members;
  // A fixed threshold that too few losses pass is the caller's to change, and `fit` says so.
  if (failed && own.threshold !== undefined) {
    const { first, window } = plan.schedule;
    fit(sliceSeries(series, first - window, first), { model: { name, ...own } as Model, side: failed.side });
  }
  return forecasts.map((risk) => withAmounts(risk, options.position, series.unit));
}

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
  const plan = planRolls(series, [model], { ...singleDay(settings, before), date });
  checkVaries(series.returns.subarray(before - settings.window, before), "the window");
  return plan;
}
