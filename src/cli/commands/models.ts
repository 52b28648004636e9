import type { Command } from "commander";
import { ENSEMBLE, MODEL_NAMES } from "../../models/catalogue.js";
import { ENSEMBLE_SUMMARY } from "../../models/ensemble.js";
import { optionsOf, resolveModel } from "../../models/resolve.js";
import { catalogueTables, needsOf } from "../../present/catalogue.js";
import { print, printJson } from "../output.js";

export function addModels(program: Command): void {
  program
    .command("models")
    .description("list the models, and what each needs")
    .option("--json", "print JSON")
    .action(({ json }: { json?: boolean }) =>
      json ? printJson([ENSEMBLE, ...MODEL_NAMES].map(entryOf)) : print(...catalogueTables()),
    );
}

function entryOf(name: string): object {
  if (name === ENSEMBLE) return { name, summary: ENSEMBLE_SUMMARY, needs: [], options: ["members"] };
  const { filter, tail } = resolveModel(name);
  return {
    name,
    summary: `${filter.summary}; ${tail.summary}`,
    needs: needsOf(filter),
    options: optionsOf(name),
  };
}
