import type { Command } from "commander";
import { ENSEMBLE, FILTER_NAMES, FILTERS, MODEL_NAMES } from "../../models/catalogue.js";
import { ENSEMBLE_SUMMARY } from "../../models/ensemble.js";
import type { FilterEntry } from "../../models/entries.js";
import { optionsOf, resolveModel } from "../../models/resolve.js";
import { TAILS } from "../../models/tails.js";
import { print, printJson } from "../output.js";

function needsOf({ measures, needsBars }: FilterEntry): readonly string[] {
  return needsBars ? ["bars"] : (measures ?? []);
}

export function addModels(program: Command): void {
  program
    .command("models")
    .description("list the models, and what each needs")
    .option("--json", "print JSON")
    .action(({ json }: { json?: boolean }) =>
      json ? printJson([ENSEMBLE, ...MODEL_NAMES].map(entryOf)) : printCatalogue(),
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

function printCatalogue(): void {
  print(
    "A model is filter+tail, such as garch+evt. A filter marked (alone) is also a model by itself.",
    `The default, ${ENSEMBLE}, is ${ENSEMBLE_SUMMARY}.`,
    {
      header: ["filter", "what it is", "tails", "needs"],
      textColumns: [0, 1, 2, 3],
      rows: FILTER_NAMES.map((name) => {
        const filter = FILTERS[name];
        const tails = [...(filter.plain ? ["(alone)"] : []), ...filter.tails].join(" ");
        return [name, filter.summary, tails, needsOf(filter).join(" ") || "returns"];
      }),
      caption: "Intraday bars give every realized measure; daily highs and lows give range.",
    },
    {
      header: ["tail", "what it is"],
      textColumns: [0, 1],
      rows: Object.entries(TAILS).map(([name, { summary }]) => [name, summary]),
    },
  );
}
