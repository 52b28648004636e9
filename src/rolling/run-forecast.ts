import { fit } from "../models/fit.js";
import type { Model } from "../models/resolve.js";
import { sliceSeries } from "../series/slice.js";
import { withAmounts } from "./amounts.js";
import { rollsOf } from "./assemble.js";
import type { Plan } from "./plan.js";
import type { Forecast } from "./results.js";
import { forecastsOf } from "./single-day.js";

/** Runs a single forecast's plan. It stands apart from `forecast`, so that the public types need none of the kernel's. */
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
