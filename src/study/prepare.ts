import { COMPARE_OPTIONS, checkCompareOptions } from "../backtest/options.js";
import { checkInteger, checkList } from "../errors/checks.js";
import { given } from "../errors/given.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { DEFAULT_MODEL } from "../models/catalogue.js";
import { blendOf } from "../models/ensemble.js";
import { checkHasReturns } from "../models/suitability.js";
import { checkPosition } from "../rolling/amounts.js";
import { lagsOf, type Plan, planRolls } from "../rolling/plan.js";
import { rollSchedule, SCHEDULE_OPTIONS, singleDay } from "../rolling/settings.js";
import { resampleSeries } from "../series/bars/resample.js";
import { between } from "../series/between.js";
import { checkSeries } from "../series/check.js";
import type { Bars, Series } from "../series/series.js";
import { finishedDays } from "../series/slice.js";
import { applyPreset } from "./apply-preset.js";
import { chooseModels } from "./choose-models.js";
import type { StudyDesign, StudySettings } from "./types.js";

const SAMPLING_OPTIONS = ["interval", "kernel", "overnight"] as const;

export const DESIGN_OPTIONS = [
  "models",
  "modelOptions",
  "preset",
  "horizons",
  "position",
  "from",
  "to",
  ...SCHEDULE_OPTIONS,
  ...COMPARE_OPTIONS,
  ...SAMPLING_OPTIONS,
] as const;

/** A study that has been checked and cut into blocks, but not run. */
export interface PreparedStudy {
  series: Series;
  settings: StudySettings;
  /** One of each for each horizon. */
  rolls: Plan[];
  tomorrow: Plan[];
  /** The date of a last day that was cut short, which `series` leaves out. */
  unfinished?: string;
  notes: string[];
}

export function prepareStudy(whole: Series, options: StudyDesign): PreparedStudy {
  const notes: string[] = [];
  const cut = between(checkSeries(whole), options);
  const period = finishedDays(cut);
  checkHasReturns(period);
  const design = applyPreset(period, options, notes);
  checkCompareOptions(design);
  checkPosition(design.position, period);
  const series = sampled(period, design, notes);
  const horizons = horizonsOf(design);
  const models = chooseModels(
    series,
    design,
    rollSchedule(series, { ...design, horizon: Math.max(...horizons) }, design.preset ? [] : [DEFAULT_MODEL]),
    notes,
  );
  const blends = models.map((model) => blendOf(model, series));
  const schedules = horizons.map((horizon) =>
    rollSchedule(series, { ...design, horizon }, models, lagsOf(blends)),
  );
  const { first: _first, horizon: _horizon, ...schedule } = schedules[0];
  return {
    series,
    settings: {
      ...given(design, ["preset", "from", "to", "position", ...COMPARE_OPTIONS]),
      models,
      ...schedule,
      horizons,
      ...(series.bars && { sampling: appliedSampling(series.bars) }),
    },
    rolls: schedules.map((days) => planRolls(series, blends, days)),
    tomorrow: schedules.map((days) =>
      planRolls(series, blends, { ...singleDay(days, series.dates.length), date: cut.unfinished }),
    ),
    unfinished: cut.unfinished,
    notes,
  };
}

function sampled(series: Series, design: StudyDesign, notes: string[]): Series {
  if (!series.bars) {
    const idle = SAMPLING_OPTIONS.filter((name) => design[name]);
    if (idle.length > 0)
      notes.push(`The series has no bars to sample, so the study ignores ${idle.join(" and ")}.`);
    return series;
  }
  const changes = SAMPLING_OPTIONS.some(
    (name) => design[name] !== undefined && design[name] !== series.bars?.sampling[name],
  );
  return changes ? resampleSeries(series, given(design, SAMPLING_OPTIONS)) : series;
}

/** An interval cannot be shorter than the usual bar. */
function appliedSampling({ sampling, barMinutes }: Bars): Bars["sampling"] {
  return {
    ...sampling,
    interval: Math.max(sampling.interval, barMinutes.toSorted()[barMinutes.length >> 1]),
  };
}

function horizonsOf({ horizon, horizons }: StudyDesign): number[] {
  if (horizon !== undefined && horizons !== undefined) {
    throw new TailriskError("BAD_OPTION", "Both horizon and horizons are set. Give only one of them.");
  }
  const list = checkList((horizons ?? [horizon ?? 1]) as number[], "horizons");
  return [...new Set(list.map((days) => checkInteger(days, "horizon", 1)))];
}
