import { fitFilter } from "../core/fit.js";
import { checkChoice, checkKeys, checkLevel } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { withJson } from "../format/json.js";
import { checkSeries } from "../series/check.js";
import { checkExclude, historyOf, isPassedOver, notesOnHistory, rowsRead } from "../series/health/history.js";
import { type Series, SIDES, type Side } from "../series/series.js";
import { finishedDays } from "../series/slice.js";
import type { FamilyDetails, FilterName, ModelName } from "./catalogue.js";
import { fitTail, type GpdFit } from "./gpd.js";
import { type Model, type ResolvedModel, resolveModelOrFilter } from "./resolve.js";
import { filterSpecOf, notesOn, requestOf } from "./specs.js";
import { checkHasMeasures, checkHasReturns, checkOpenDays, checkVaries, checkWindow } from "./suitability.js";
import { MOST_ZERO_SHARE, TAILS } from "./tails.js";

export interface FitOptions {
  /** A model, or a filter without a tail. */
  model: Model<ModelName | FilterName>;
  /** For models that are fitted to one level. Default 0.99. */
  level?: number;
  /** For the tail, and for models that are fitted to one side. Default `long`. */
  side?: Side;
  /** ISO dates of returns to leave out. */
  exclude?: readonly string[];
}

export interface Fit extends FamilyDetails {
  model: string;
  /** Those that the model read. */
  days: number;
  /** The closed and excluded dates, which it did not read. */
  passedOver?: string[];
  /** In the returns' own unit. */
  params: Record<string, number>;
  /** NaN, with a note, where a parameter has none. */
  standardErrors: Record<string, number>;
  /** For a likelihood: standard errors that hold even if its law is wrong (Bollerslev and Wooldridge). */
  robustErrors?: Record<string, number>;
  converged: boolean;
  logLikelihood?: number;
  /** The sum of quantile losses, for models that minimise it. */
  objective?: number;
  adjustedR2?: number;
  /** With `+evt`: the GPD of the standardized losses. */
  tail?: GpdFit & { side: Side };
  /** (return − mean)/scale. HAR filters have none for the first 22 days. */
  standardizedReturns: Float64Array;
  /** The fitted standard deviation on those same days. */
  volatility?: Float64Array;
  notes: string[];
}

/** Fits a model to the whole series. */
export function fit(data: Series, options: FitOptions): Fit {
  const series = finishedDays(checkSeries(data));
  checkKeys(options, ["model", "level", "side", "exclude"], "fit");
  const model = resolveModelOrFilter(options.model);
  const level = checkLevel(options.level ?? 0.99);
  const side = checkChoice(options.side ?? "long", SIDES, "side");
  const history = historyOf(series, checkExclude(options.exclude));
  const rows = rowsRead(history);
  const days = rows.length;
  const measuresAlone = series.returns.length === 0 && canDoWithoutReturns(model);
  if (!measuresAlone) checkHasReturns(series);
  checkHasMeasures(model, series);
  checkWindow(model, [level], series.dates.length, series);
  if (!measuresAlone) checkVaries(series.returns, "the series");
  checkOpenDays(model, level, days, series);

  const request = requestOf(model, history, { side, level });
  const names = [...model.filter.parameters(request), ...model.tail.parameters];
  const fitted = fitFilter(filterSpecOf(model, request), days, names.length);
  if (!fitted.parameters.every(Number.isFinite)) {
    throw new TailriskError(
      "FIT_FAILED",
      `${model.name} cannot be fitted to this series. Look for long flat stretches or wrong prices, or try another model.`,
    );
  }
  const named = (values: Float64Array): Record<string, number> =>
    Object.fromEntries(names.map((name, index) => [name, values[index]]));
  const { logLikelihood, objective, adjustedR2, converged } = fitted;
  const isLikelihood = !Number.isNaN(logLikelihood) || fitted.robustErrors.some(Number.isFinite);
  const passedOver = series.dates.filter((_, row) => isPassedOver(history, row));
  const result: Fit = {
    model: model.label,
    days,
    ...(passedOver.length > 0 && { passedOver }),
    params: named(fitted.parameters),
    standardErrors: named(fitted.errors),
    ...(isLikelihood && { robustErrors: named(fitted.robustErrors) }),
    converged,
    ...Object.fromEntries(
      Object.entries({ logLikelihood, objective, adjustedR2 }).filter(([, value]) => !Number.isNaN(value)),
    ),
    standardizedReturns: measuresAlone || !fitted.usable ? new Float64Array() : fitted.residuals,
    notes: [...notesOnHistory(history), ...notesOn(model, series)],
  };
  if (!fitted.usable) {
    result.notes.push(
      "These parameters give no positive scale, and so no forecast: too few days have a loss.",
    );
    return withJson(result);
  }
  Object.assign(result, model.filter.details?.(fitted.details, request));
  if (model.filter.hasVolatility)
    result.volatility = fitted.scales.subarray(0, days).filter((scale) => scale > 0);
  if (model.tail === TAILS.evt) result.tail = { side, ...fitTail(fitted.residuals, side, model.options) };
  result.notes.push(...notesOnEstimates(result, model));
  const zeros = rows.filter((row) => series.returns[row] === 0).length;
  if (model.tail.parameters.length > 0 && zeros > MOST_ZERO_SHARE * days) {
    result.notes.push(
      `${zeros} of ${days} returns are zero, which distorts this law. Forecasts use ${model.filterName}+evt in its place.`,
    );
  }
  return withJson(result);
}

function canDoWithoutReturns({ filter, plain, options }: ResolvedModel): boolean {
  return filter.fitsMeasuresAlone === true && plain && (options.link ?? "simple") === "simple";
}

function notesOnEstimates({ standardErrors, converged, tail }: Fit, { filter }: ResolvedModel): string[] {
  const notes: string[] = [];
  const without = Object.keys(standardErrors).filter((name) => Number.isNaN(standardErrors[name]));
  if (without.length > 0) {
    const why =
      filter.hasErrors === false
        ? "they are shrunk towards fixed values"
        : "on a bound, or not identified by these data";
    notes.push(`No standard error for ${without.join(", ")}: ${why}.`);
  }
  if (!converged) notes.push("The search did not converge. These are the best parameters that it reached.");
  if (tail?.atBound) notes.push(`The tail's shape is held at its bound, ${tail.shape}.`);
  return notes;
}
