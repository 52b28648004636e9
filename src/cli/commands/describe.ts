import type { Command } from "commander";
import { describeSeries } from "../../describe/describe.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { withOptions } from "../../models/ensemble.js";
import { MODEL_OPTIONS, type ModelOptions } from "../../models/options.js";
import { descriptionTables } from "../../present/description.js";
import type { ReadOptions } from "../../read/options.js";
import type { Side } from "../../series/series.js";
import { shownUnit } from "../../series/shown-unit.js";
import { addSeriesFlags, FILE_HELP, loadSeries, printFurtherNotes } from "../input.js";
import { addModelFlags, modelOptionsOf } from "../model-flags.js";
import { print, printJson, printWarningsOf } from "../output.js";

interface Flags extends ReadOptions, ModelOptions {
  model?: string;
  side?: Side;
  json?: boolean;
}

export function addDescribe(program: Command): void {
  const command = program
    .command("describe")
    .description("moments, tests and tail thresholds, overall and by year")
    .argument("<file>", FILE_HELP)
    .option("--model <name>", "also diagnose the fit of this model, or of a filter alone")
    .option("--side <side>", "whose losses the thresholds are for: long (default) or short")
    .option("--json", "print JSON");
  addSeriesFlags(addModelFlags(command)).action(async (file: string, flags: Flags) => {
    if (flags.model === undefined && MODEL_OPTIONS.some((name) => name in flags)) {
      throw new TailriskError(
        "UNKNOWN_OPTION",
        "A model's option has no effect without a model. Add --model.",
      );
    }
    const series = await loadSeries(file, flags);
    const [model] = withOptions(
      flags.model === undefined ? [] : [flags.model],
      modelOptionsOf(flags),
      series,
    );
    const description = describeSeries(series, { model, side: flags.side });
    printFurtherNotes(series, description.notes);
    const heading = description.model ? [`With ${description.model}, fitted to the whole file`] : [];
    if (flags.json) printJson(description);
    else print(...heading, ...descriptionTables(description, shownUnit(series)));
    printWarningsOf(series, flags);
  });
}
