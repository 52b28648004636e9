import { varianceLosses } from "../backtest/variance-losses.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { type Fit, fit } from "../models/fit.js";
import type { Model, ResolvedModel } from "../models/resolve.js";
import { filterKeyOf, requestOf } from "../models/specs.js";
import { TAILS } from "../models/tails.js";
import type { Plan } from "../rolling/plan.js";
import type { Roll } from "../rolling/results.js";
import { reachOf } from "../rolling/settings.js";
import { sumsAhead } from "../rolling/sums-ahead.js";
import { type History, rowsRead } from "../series/health/history.js";
import { gather, windowOf } from "../series/health/layout.js";
import type { Series } from "../series/series.js";
import { sliceSeries } from "../series/slice.js";
import { nigStudyDetails } from "./nig-fit.js";
import type { PreparedStudy } from "./prepare.js";
import type { StudyFit, StudyVarianceLosses } from "./types.js";

/** Each model's parameters on one window. An ensemble stands for its members. */
export function fitsOf({ series, settings, rolls: [plan] }: PreparedStudy, notes: string[]): StudyFit[] {
  const end = settings.preset && !settings.inSample ? plan.schedule.first : series.dates.length;
  const window = windowBefore(plan, end);
  const exclude = excludedIn(window, plan);
  const period = { from: window.dates[0], to: window.dates[window.dates.length - 1] };
  const bySize = plan.models
    .toSorted((a, b) => a.members.length - b.members.length)
    .flatMap(({ members }) => members);
  const models = bySize.filter((model, i) => bySize.findIndex(({ label }) => label === model.label) === i);
  return models.flatMap((model) => {
    const spec = { name: model.name, label: model.label, ...model.options } as Model;
    try {
      const fits = variantsOf(model, plan.history, settings).map((target) => ({
        ...fit(window, { model: spec, level: Math.min(...settings.levels), exclude, ...target }),
        ...period,
        ...target,
      }));
      const extras = nigStudyDetails(spec, fits[0], window, () =>
        end < series.dates.length ? lastFit(plan, spec) : undefined,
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

/** The rows that a forecast of the row `end` is made from, as a series. */
function windowBefore({ history, schedule }: Plan, end: number): Series {
  return sliceSeries(history.given, windowOf(history, reachOf(schedule), end)[0] ?? 0, end);
}

function excludedIn({ dates }: Series, { schedule }: Plan): string[] | undefined {
  return schedule.exclude?.filter((date) => dates.includes(date));
}

/** Gives nothing where the last window cannot be fitted, since tomorrow's status already says so. */
function lastFit(plan: Plan, model: Model): Fit | undefined {
  const window = windowBefore(plan, plan.history.series.dates.length);
  try {
    return fit(window, {
      model,
      level: Math.min(...plan.schedule.levels),
      exclude: excludedIn(window, plan),
    });
  } catch (error) {
    if (error instanceof TailriskError) return undefined;
    throw error;
  }
}

/** The sides and levels whose fits differ. */
function variantsOf(
  model: ResolvedModel,
  history: History,
  { sides, levels }: PreparedStudy["settings"],
): Pick<StudyFit, "side" | "level">[] {
  const keyAt = (side: "long" | "short", level: number): string =>
    filterKeyOf(model, requestOf(model, history, { side, level }));
  const bySide = model.tail === TAILS.evt || keyAt("long", 0.99) !== keyAt("short", 0.99);
  const byLevel = keyAt("long", 0.99) !== keyAt("long", 0.95);
  const ofSides = bySide ? sides.map((side) => ({ side })) : [{}];
  return ofSides.flatMap((side) => (byLevel ? levels.map((level) => ({ ...side, level })) : side));
}

export function varianceLossesOf(history: History, rolls: Roll[], fits: StudyFit[]): StudyVarianceLosses[] {
  const { dates, measures } = history.series;
  const rv = measures?.rv;
  if (!rv) return [];
  return rolls.flatMap(({ model, horizon, volatility, inSample, dates: days }) => {
    if (!volatility) return [];
    const losses: StudyVarianceLosses = { model, horizon };
    const fitted = horizon === 1 ? fits.find((other) => other.model === model) : undefined;
    if (fitted?.volatility) {
      const rows = rowsRead(history, dates.indexOf(fitted.to) + 1).slice(-fitted.volatility.length);
      losses.inSample = varianceLosses(fitted.volatility, gather(rv, rows));
    }
    if (!inSample) {
      const { sums, passedOver } = sumsAhead(history, rv, dates.indexOf(days[0]), days.length, horizon);
      for (const day of passedOver) sums[day] = NaN;
      losses.outOfSample = varianceLosses(volatility, sums);
    }
    return losses;
  });
}
