import { checkChoice, checkKeys, shown } from "../errors/checks.js";
import { nearest } from "../errors/nearest.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import {
  ENSEMBLE,
  FILTER_NAMES,
  FILTERS,
  type FilterName,
  MODEL_NAMES,
  type ModelName,
  modelsOf,
} from "./catalogue.js";
import type { FilterEntry, ModelVariant, TailEntry } from "./entries.js";
import { MODEL_OPTIONS, type ModelOptionName, type ModelOptions, OPTION_CHECKS } from "./options.js";
import { TAILS } from "./tails.js";

/** A model's name, alone or with a label for the results and options of its own. */
export type Model<Name extends string = ModelName> =
  Name | ({ name: Name; label?: string } & ModelOptions & EnsembleOptions);

export interface EnsembleOptions {
  /** `ensemble`: the models to average. */
  members?: readonly Model[];
}

export interface ResolvedModel extends ModelVariant {
  name: string;
  label: string;
  filterName: FilterName;
  filter: FilterEntry;
  tail: TailEntry;
}

export function resolveModel(model: Model<string>): ResolvedModel {
  return resolve(model, MODEL_NAMES);
}

/** As `resolveModel`, but a filter's name will do: `fit` needs no tail. */
export function resolveModelOrFilter(model: Model<string>): ResolvedModel {
  return resolve(model, [...MODEL_NAMES, ...FILTER_NAMES]);
}

/** The options that a model of this name takes. An ensemble takes those of its members. */
export function optionsOf(name: string): ModelOptionName[] {
  return takenBy(resolveModelOrFilter(name));
}

/** Whether a model of this name takes the option, with this value. */
export function takesOption(name: string, key: ModelOptionName, value: unknown): boolean {
  const model = resolveModelOrFilter(name);
  if (!takenBy(model).includes(key)) return false;
  OPTION_CHECKS[key](value);
  return model.filter.choices?.[key]?.includes(value as string) ?? true;
}

function takenBy({
  filter,
  tail,
  plain,
}: Pick<ResolvedModel, "filter" | "tail" | "plain">): ModelOptionName[] {
  return [filter.options, plain ? [] : filter.optionsUnderTail, tail.options].flatMap((names) => names ?? []);
}

/** The model as an object, with its label. */
export function spelledOut(model: Model<string>): Exclude<Model<string>, string> & { label: string } {
  const {
    name,
    label = name,
    ...options
  } = typeof model === "object" && model !== null ? model : { name: model };
  if (label !== name && (typeof label !== "string" || label === "")) {
    throw new TailriskError("BAD_OPTION", `The label of ${name} is ${shown(label)}. Give it some text.`);
  }
  return { name, label, ...options };
}

function resolve(model: Model<string>, known: readonly string[]): ResolvedModel {
  const { name, label, ...given } = spelledOut(model);
  if (!known.includes(name)) throw unknownModel(name);
  const [filterName, tailName] = name.split("+") as [FilterName, (keyof typeof TAILS)?];
  const filter = FILTERS[filterName];
  const tail: TailEntry = tailName ? TAILS[tailName] : (filter.plain ?? TAILS.normal);
  const parts = { filter, tail, plain: tailName === undefined };
  return { name, label, filterName, ...parts, options: checkOptions(name, given, takenBy(parts), filter) };
}

function checkOptions(
  name: string,
  given: ModelOptions,
  taken: ModelOptionName[],
  { choices }: FilterEntry,
): ModelOptions {
  checkKeys(given, MODEL_OPTIONS, `The model ${name}`);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined) as [
    ModelOptionName,
    unknown,
  ][];
  for (const [key, value] of entries) {
    if (!taken.includes(key)) {
      const others = taken.length > 0 ? `it takes ${taken.join(", ")}` : "it takes no options";
      throw new TailriskError("UNKNOWN_OPTION", `${key} has no effect on ${name}. Leave it out: ${others}.`);
    }
    OPTION_CHECKS[key](value);
    if (choices?.[key]) checkChoice(value, choices[key], `The ${key} of ${name}`);
  }
  if (given.threshold !== undefined && given.tailFraction !== undefined) {
    throw new TailriskError("BAD_OPTION", `${name} has both threshold and tailFraction. Give only one.`);
  }
  return Object.fromEntries(entries);
}

function unknownModel(name: unknown): TailriskError {
  if (name === ENSEMBLE) {
    return new TailriskError(
      "BAD_OPTION",
      "An ensemble has no fit of its own, and cannot be a member. Name one of its members, such as gjr+evt.",
    );
  }
  const filter = String(name).split("+")[0] as FilterName;
  const ofFilter = FILTER_NAMES.includes(filter) ? modelsOf(filter) : undefined;
  const others = ofFilter
    ? `${filter} comes as ${ofFilter.join(", ")}.`
    : "`tailrisk models` lists them all.";
  const guess =
    name === filter && ofFilter ? ofFilter[0] : nearest(String(name), ofFilter ?? [ENSEMBLE, ...MODEL_NAMES]);
  return new TailriskError(
    "UNKNOWN_MODEL",
    `There is no model ${shown(name)}. Did you mean "${guess}"? ${others}`,
  );
}
