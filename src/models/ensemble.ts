import { checkKeys, checkList } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Series } from "../series/series.js";
import { DEFAULT_MODEL, ENSEMBLE, type ModelName } from "./catalogue.js";
import { MODEL_OPTIONS, type ModelOptionName, type ModelOptions } from "./options.js";
import {
  type EnsembleOptions,
  type Model,
  type ResolvedModel,
  resolveModel,
  spelledOut,
  takesOption,
} from "./resolve.js";

export const ENSEMBLE_SUMMARY =
  "the mean of gjr+evt, rgarch+evt and loghar+evt; without rv, of gjr+evt and caviar-as+evt";

/** A model as a list of members whose forecasts are averaged. Every model but an ensemble has one member. */
export interface Blend {
  label: string;
  members: ResolvedModel[];
}

function usualMembers({ measures }: Series): ModelName[] {
  return measures?.rv ? ["gjr+evt", "rgarch+evt", "loghar+evt"] : ["gjr+evt", "caviar-as+evt"];
}

const ALL_OPTIONS = [...MODEL_OPTIONS, "members"];

export function blendOf(model: Model<string>, series: Series): Blend {
  const { name, label, ...options } = spelledOut(model);
  if (name !== ENSEMBLE) return { label, members: [resolveModel(model)] };
  const { members: _members, ...shared } = checkKeys(options, ALL_OPTIONS, "The ensemble");
  return { label, members: withOptions(membersOf(options, series), shared, series).map(resolveModel) };
}

function membersOf({ members }: EnsembleOptions, series: Series): Model[] {
  return checkList(members ?? usualMembers(series), "members");
}

/**
 * Gives each model the options that it takes, over its own. An ensemble takes those that any of its members
 * takes. An option that no model takes is an error.
 */
export function withOptions(
  models: readonly Model<string>[],
  options: ModelOptions & EnsembleOptions,
  series: Series,
): Model[] {
  const given = Object.entries(checkKeys(options, ALL_OPTIONS, "modelOptions")).filter(
    ([, value]) => value !== undefined,
  );
  const takes = (model: Model<string>, key: string): boolean => {
    const { name, members } = spelledOut(model);
    if (name !== ENSEMBLE) return takesOption(name, key as ModelOptionName, options[key as ModelOptionName]);
    const own = membersOf({ members: options.members ?? members }, series);
    return key === "members" || own.some((member) => takes(resolveModel(member).name, key));
  };
  const [idle] = given.find(([key]) => !models.some((model) => takes(model, key))) ?? [];
  if (idle) {
    const names = models.map((model) => spelledOut(model).name).join(", ");
    throw new TailriskError(
      "UNKNOWN_OPTION",
      `${idle} has no effect on ${names}. Leave it out, or choose a model that takes it.`,
    );
  }
  return models.map((model) => {
    const own = given.filter(([key]) => takes(model, key));
    const base = typeof model === "string" ? { name: model } : model;
    return (own.length > 0 ? { ...base, ...Object.fromEntries(own) } : model) as Model;
  });
}

/** The default model takes no options, so an option without a model is one for the ensemble. */
export function chosenModel(
  name: string | undefined,
  options: ModelOptions & EnsembleOptions,
  series: Series,
): Model {
  const usual = Object.keys(options).length > 0 ? ENSEMBLE : DEFAULT_MODEL;
  return withOptions([name ?? usual], options, series)[0];
}
