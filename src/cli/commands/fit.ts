import type { Command } from "commander";
import { given } from "../../errors/given.js";
import { fit } from "../../models/fit.js";
import type { ModelOptions } from "../../models/options.js";
import { fitTables } from "../../present/fit.js";
import type { ReadOptions } from "../../read/options.js";
import type { Side } from "../../series/series.js";
import { addSeriesFlags, FILE_HELP, loadSeries, printFurtherNotes } from "../input.js";
import { addModelFlags, modelOf } from "../model-flags.js";
import { print, printJson, printWarningsOf } from "../output.js";
import { EXCLUDE_FLAG } from "../risk-flags.js";
import { toShare } from "../values.js";

interface Flags extends ReadOptions, ModelOptions {
  model: string;
  level?: number;
  side?: Side;
  exclude?: string[];
  json?: boolean;
}

export function addFit(program: Command): void {
  const command = program
    .command("fit")
    .description("fit one model to the whole file, with standard errors")
    .argument("<file>", FILE_HELP)
    .option("--model <name>", "a model, or a filter alone", "garch+evt")
    .option("--level <level>", "for CAViaR (default 0.99)", toShare)
    .option("--side <side>", "for the tail, and CAViaR: long (default) or short")
    .option(...EXCLUDE_FLAG)
    .option("--json", "print JSON");
  addSeriesFlags(addModelFlags(command)).action(async (file: string, flags: Flags) => {
    const series = await loadSeries(file, flags);
    const fitted = fit(series, {
      model: modelOf(flags, series),
      ...given(flags, ["level", "side", "exclude"]),
    });
    printFurtherNotes(series, fitted.notes);
    if (flags.json) printJson(fitted);
    else print(...fitTables(fitted, series.frequency));
    printWarningsOf(series, flags);
  });
}
