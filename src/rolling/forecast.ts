import { checkKeys } from "../errors/checks.js";
import { checkSeries } from "../series/check.js";
import type { Series } from "../series/series.js";
import { planForecast } from "./plan-forecast.js";
import type { Forecast } from "./results.js";
import { runForecast } from "./run-forecast.js";
import { type ForecastOptions, RISK_OPTIONS } from "./settings.js";

/** VaR and ES for the next day or days, for each side and level. */
export function forecast(data: Series, options: ForecastOptions = {}): Forecast[] {
  const series = checkSeries(data);
  checkKeys(options, ["model", "date", "position", ...RISK_OPTIONS], "forecast");
  return runForecast(planForecast(series, options), options.position);
}
