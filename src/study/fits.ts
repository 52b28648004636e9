import { varianceLosses } from "../backtest/variance-losses.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { type Fit, fit } from "../models/fit.js";
import type { Model, ResolvedModel } from "../models/resolve.js";
import { filterKeyOf, requestOf } from "../models/specs.js";
import { TAILS } from "../models/tails.js";
import { sumsAhead } from "../rolling/assemble.js";
import type { Roll } from "../rolling/results.js";
import type { Series } from "../series/series.js";
import { sliceSeries } from "../series/slice.js";
import { nigStudyDetails } from "./nig-fit.js";
import type { PreparedStudy } from "./prepare.js";
import type { StudyFit, StudyVarianceLosses } from "./types.js";

/** Each model's parameters on one window. An ensemble stands for its members. */
export function fitsOf({ series, settings, rolls: [plan] }: PreparedStudy, notes: string[]): StudyFit[] {
  const end = settings.preset && !settings.inSample ? plan.schedule.first : series.dates.length;
  const window = sliceSeries(series, settings.expanding ? 0 : end - settings.window, end);
  const period = { from: window.dates[0], to: window.dates[window.dates.length - 1] };
  const bySize = plan.models
    .toSorted((a, b) => a.members.length - b.members.length)
    .flatMap(({ members }) => members);
  const models = bySize.filter((model, i) => bySize.findIndex(({ label }) => label === model.label) === i);
  return models.flatMap((model) => {
    const spec = { name: model.name, label: model.label, ...model.options } as Model;
    try {
      const fits = variantsOf(model, window, settings).map((target) => ({
        ...fit(window, { model: spec, level: Math.min(...settings.levels), ...target }),
        ...period,
        ...target,
      }));
      const extras = nigStudyDetails(spec, fits[0], window, () =>
        end < series.dates.length ? lastFit(series, spec, settings) : undefined,
      );
      return fits.map((fitted) => ({ ...fitted, ...extras }));
    } catch (error) {
      if (!(error instanceof TailriskError)) throw error;
      const span = series.frequency === "undated" ? "" : ` on ${period.from} to ${period.to}`;
      notes.push(`No parameters for ${model.label}${span}. ${error.message}`);
      return [];
    }
  });
}

/** Gives nothing where the last window cannot be fitted, since tomorrow's status already says so. */
function lastFit(
  series: Series,
  model: Model,
  { expanding, window, levels }: PreparedStudy["settings"],
): Fit | undefined {
  try {
    return fit(sliceSeries(series, expanding ? 0 : -window), { model, level: Math.min(...levels) });
  } catch (error) {
    if (error instanceof TailriskError) return undefined;
    throw error;
  }
}

/** The sides and levels whose fits differ. */
function variantsOf(
  model: ResolvedModel,
  series: Series,
  { sides, levels }: PreparedStudy["settings"],
): Pick<StudyFit, "side" | "level">[] {
  const keyAt = (side: "long" | "short", level: number): string =>
    filterKeyOf(model, requestOf(model, series, { side, level }));
  const bySide = model.tail === TAILS.evt || keyAt("long", 0.99) !== keyAt("short", 0.99);
  const byLevel = keyAt("long", 0.99) !== keyAt("long", 0.95);
  const ofSides = bySide ? sides.map((side) => ({ side })) : [{}];
  return ofSides.flatMap((side) => (byLevel ? levels.map((level) => ({ ...side, level })) : side));
}

export function varianceLossesOf(
  { dates, measures }: Series,
  rolls: Roll[],
  fits: StudyFit[],
): StudyVarianceLosses[] {
  const rv = measures?.rv;
  if (!rv) return [];
  return rolls.flatMap(({ model, horizon, volatility, inSample, dates: days }) => {
    if (!volatility) return [];
    const losses: StudyVarianceLosses = { model, horizon };
    const fitted = horizon === 1 ? fits.find((other) => other.model === model) : undefined;
    if (fitted?.volatility) {
      const end = dates.indexOf(fitted.to) + 1;
      losses.inSample = varianceLosses(fitted.volatility, rv.subarray(end - fitted.volatility.length, end));
    }
    if (!inSample)
      losses.outOfSample = varianceLosses(
        volatility,
        sumsAhead(rv, dates.indexOf(days[0]), days.length, horizon),
      );
    return losses;
  });
}
