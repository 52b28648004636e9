import type { Command } from "commander";
import { given } from "../../errors/given.js";
import { fixed, grouped, significant } from "../../format/numbers.js";
import { type Fit, fit } from "../../models/fit.js";
import type { ModelOptions } from "../../models/options.js";
import type { ReadOptions } from "../../read/options.js";
import type { Side } from "../../series/series.js";
import { addSeriesFlags, FILE_HELP, loadSeries } from "../input.js";
import { addModelFlags, modelOf } from "../model-flags.js";
import { print, printJson, printNotes, type Section } from "../output.js";
import { toShare } from "../values.js";

interface Flags extends ReadOptions, ModelOptions {
  model: string;
  level?: number;
  side?: Side;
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
    .option("--json", "print JSON");
  addSeriesFlags(addModelFlags(command)).action(async (file: string, flags: Flags) => {
    const series = await loadSeries(file, flags);
    const fitted = fit(series, { model: modelOf(flags, series), ...given(flags, ["level", "side"]) });
    printNotes(fitted.notes);
    if (flags.json) printJson(fitted);
    else print(...sectionsOf(fitted));
  });
}

function sectionsOf({ model, days, params, standardErrors, tail, ...fitted }: Fit): Section[] {
  const header = ["parameter", "estimate", "standard error", "t"];
  const row = (name: string, value: number, error: number): string[] => [
    name,
    significant(value, 6),
    significant(error),
    fixed(value / error, 2),
  ];
  const measures = [
    fitted.logLikelihood !== undefined && `log likelihood ${fixed(fitted.logLikelihood, 3)}`,
    fitted.objective !== undefined && `objective ${significant(fitted.objective, 7)}`,
    fitted.adjustedR2 !== undefined && `adjusted R² ${fixed(fitted.adjustedR2, 4)}`,
    !fitted.converged && "not converged",
  ];
  const sections: Section[] = [[`${model} on ${grouped(days)} days`, ...measures].filter(Boolean).join(", ")];
  const rows = Object.entries(params).map(([name, value]) => row(name, value, standardErrors[name]));
  if (rows.length > 0) sections.push({ header, rows });
  if (tail) {
    sections.push({
      title: `GPD of the ${tail.side} side: ${tail.excesses} standardized losses beyond ${significant(tail.threshold)}`,
      header,
      rows: [
        row("shape", tail.shape, tail.standardErrors.shape),
        row("scale", tail.scale, tail.standardErrors.scale),
      ],
    });
  }
  return sections;
}
