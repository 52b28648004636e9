import { checkKeys } from "../errors/checks.js";
import { fit } from "../models/fit.js";
import type { Model } from "../models/resolve.js";
import { checkSeries } from "../series/check.js";
import type { Series } from "../series/series.js";
import { sliceSeries } from "../series/slice.js";
import { withAmounts } from "./amounts.js";
import { rollsOf } from "./assemble.js";
import type { Plan } from "./plan.js";
import { planForecast } from "./plan-forecast.js";
import type { Forecast } from "./results.js";
import { type ForecastOptions, RISK_OPTIONS } from "./settings.js";
import { forecastsOf } from "./single-day.js";

/** VaR and ES for the next day or days, for each side and level. */
export function forecast(data: Series, options: ForecastOptions = {}): Forecast[] {
  const series = checkSeries(data);
  checkKeys(options, ["model", "date", "position", ...RISK_OPTIONS], "forecast");
  return runForecast(planForecast(series, options), options.position);
}

/** As `forecast`, for a caller that has other uses for the plan. */
export function runForecast(plan: Plan, position?: number): Forecast[] {
  const series = plan.history.given;
  const forecasts = forecastsOf(plan, rollsOf(plan), series.unfinished);
  const failed = forecasts.find(({ status }) => status === "failed");
  const [{ name, options: own }] = plan.models[0].members;
  // A fixed threshold that too few losses pass is the caller's to change, and `fit` says so.
  if (failed && own.threshold !== undefined) {
    const { first, window } = plan.schedule;
    fit(sliceSeries(series, first - window, first), { model: { name, ...own } as Model, side: failed.side });
  }
  return forecasts.map((risk) => withAmounts(risk, position, series.unit));
}
