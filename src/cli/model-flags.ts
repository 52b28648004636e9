// Flags for the models' own options, made from the catalogue.
import type { Command } from "commander";
import { given } from "../errors/given.js";
import { DEFAULT_MODEL } from "../models/catalogue.js";
import { chosenModel } from "../models/ensemble.js";
import { MODEL_OPTIONS, type ModelOptionName, type ModelOptions } from "../models/options.js";
import type { EnsembleOptions, Model } from "../models/resolve.js";
import type { Series } from "../series/series.js";
import { addSwitch, toList, toShare } from "./values.js";

export type ModelFlags = ModelOptions & EnsembleOptions;

const NAMES = Object.keys(MODEL_OPTIONS) as ModelOptionName[];

export function addModelFlags(command: Command): Command {
  command.optionsGroup("Model options (each goes to the models that take it):");
  for (const name of NAMES) {
    const { kind, help } = MODEL_OPTIONS[name];
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (kind === "flag") addSwitch(command, flag, help);
    else if (kind === "number") command.option(`${flag} <number>`, help, toShare);
    else command.option(`${flag} <choice>`, help);
  }
  return command.option("--members <list>", "ensemble: the models to average", toList);
}

export function modelOptionsOf(flags: ModelFlags): ModelFlags {
  return given(flags, [...NAMES, "members"]);
}

export const MODEL_FLAG = ["--model <name>", `see \`tailrisk models\` (default: ${DEFAULT_MODEL})`] as const;

export function modelOf(flags: ModelFlags & { model?: string }, series: Series): Model {
  return chosenModel(flags.model, modelOptionsOf(flags), series);
}
