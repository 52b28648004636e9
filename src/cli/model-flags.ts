// Flags for the models' own options.
import type { Command } from "commander";
import { given } from "../errors/given.js";
import { DEFAULT_MODEL } from "../models/catalogue.js";
import { chosenModel } from "../models/ensemble.js";
import { MODEL_OPTIONS, type ModelOptionName, type ModelOptions } from "../models/options.js";
import type { EnsembleOptions, Model } from "../models/resolve.js";
import type { Series } from "../series/series.js";
import { addSwitch, toList, toShare } from "./values.js";

export type ModelFlags = ModelOptions & EnsembleOptions;

const FLAGS: Record<ModelOptionName, [kind: "number" | "choice" | "switch", help: string]> = {
  tailFraction: ["number", "evt: share of losses beyond the threshold (default 0.1)"],
  threshold: ["number", "evt: fixed threshold on the standardized loss"],
  mean: ["choice", "GARCH and HAR: constant (default) or zero; GARCH also ar1 or arma11"],
  link: ["choice", "log HAR: simple (default), linear or corrected"],
  baseLevel: ["number", "CAViaR with a tail: level of the fitted quantile (default 0.95)"],
  steepness: ["number", "adaptive CAViaR: how sharply it tells a hit (default 10)"],
  slotMinutes: ["number", "intraday NIG: minutes in a slot (default 30)"],
  seasonal: ["switch", "NIG: add a day-of-the-year term"],
  gapAdjust: ["switch", "NIG: allow for weekends and holidays"],
};

export function addModelFlags(command: Command): Command {
  command.optionsGroup("Model options (each goes to the models that take it):");
  for (const name of MODEL_OPTIONS) {
    const [kind, help] = FLAGS[name];
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (kind === "switch") addSwitch(command, flag, help);
    else if (kind === "number") command.option(`${flag} <number>`, help, toShare);
    else command.option(`${flag} <choice>`, help);
  }
  return command.option("--members <list>", "ensemble: the models to average", toList);
}

export function modelOptionsOf(flags: ModelFlags): ModelFlags {
  return given(flags, [...MODEL_OPTIONS, "members"]);
}

export const MODEL_FLAG = ["--model <name>", `see \`tailrisk models\` (default: ${DEFAULT_MODEL})`] as const;

export function modelOf(flags: ModelFlags & { model?: string }, series: Series): Model {
  return chosenModel(flags.model, modelOptionsOf(flags), series);
}
