import { checkList, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { periods } from "../format/periods.js";
import { DEFAULT_MODEL, ENSEMBLE, lackOf, MODEL_NAMES, type ModelName } from "../models/catalogue.js";
import { blendOf, withOptions } from "../models/ensemble.js";
import { type Model, type ResolvedModel, resolveModel, spelledOut } from "../models/resolve.js";
import { fewestDays, reachesHorizon } from "../models/suitability.js";
import type { RiskSettings } from "../rolling/settings.js";
import type { Series } from "../series/series.js";
import { presetModels } from "./apply-preset.js";
import { PRESETS } from "./presets.js";
import type { StudyDesign } from "./types.js";

/** In order of preference: the default, the ensemble, the usual yardsticks, then one or two of each quick family. */
const PREFERRED: ModelName[] = [
  DEFAULT_MODEL,
  ENSEMBLE,
  "constant+fhs",
  "ewma+normal",
  "garch+t",
  "garch+evt",
  "gjr+evt",
  "har+evt",
  "harq+evt",
  "loghar+evt",
  "rgarch+evt",
  "caviar-as+evt",
  "gjr+sstd",
  "garch+normal",
  "ewma+fhs",
  "rgarch-range+evt",
];
const USUAL_COUNT = 12;

export function suitableModels(series: Series): ModelName[] {
  return [ENSEMBLE, ...MODEL_NAMES.filter((name) => !lackOf(resolveModel(name).filter, series))];
}

export function usualModels(series: Series): ModelName[] {
  const suitable = suitableModels(series);
  return PREFERRED.filter((name) => suitable.includes(name)).slice(0, USUAL_COUNT);
}

/** Models that the caller named must all run. Of any other list, those that cannot are left out, with a note. */
export function chooseModels(
  series: Series,
  design: StudyDesign,
  risk: RiskSettings,
  notes: string[],
): Model[] {
  const { models, preset, modelOptions = {} } = design;
  if (models !== undefined && !isAll(models))
    return checkLabels(withOptions(checkList(models, "models"), modelOptions, series));

  const allow = (model: Model, test: (member: ResolvedModel) => boolean): boolean =>
    blendOf(model, series).members.every(test);
  const hasData = ({ filter }: ResolvedModel): boolean => !lackOf(filter, series);
  const keep = (list: Model[], why: string, test: (member: ResolvedModel) => boolean): Model[] => {
    const kept = list.filter((model) => allow(model, test));
    const left = list.filter((model) => !kept.includes(model)).map((model) => spelledOut(model).label);
    // If no model can run, all are kept, so that the first one's error says what is needed.
    if (kept.length === 0) return list;
    if (left.length > 0) notes.push(`Left out ${left.join(", ")}: ${why}.`);
    return kept;
  };
  const candidates = models
    ? suitableModels(series)
    : preset
      ? keep(presetModels(PRESETS[preset], series, notes), "the series lacks the data", hasData)
      : usualModels(series);
  const reaching = keep(withOptions(candidates, modelOptions, series), "for one day only", (member) =>
    reachesHorizon(member, risk.horizon),
  );
  return keep(
    reaching,
    `a window of ${periods(risk.window, series.frequency)} is too short`,
    (member) => fewestDays(member, risk.levels) <= risk.window,
  );
}

function isAll(models: readonly Model<string>[] | "all"): models is "all" {
  return models === "all" || (Array.isArray(models) && models.length === 1 && models[0] === "all");
}

function checkLabels(models: Model[]): Model[] {
  const labels = models.map((model) => spelledOut(model).label);
  const repeated = labels.find((label, index) => labels.indexOf(label) < index);
  if (repeated === undefined) return models;
  throw new TailriskError(
    "BAD_OPTION",
    `Two models go by ${shown(repeated)}. Drop one, or give each a label, as in { name, label }.`,
  );
}
