import type { Command } from "commander";
import { given } from "../../errors/given.js";
import { blendOf } from "../../models/ensemble.js";
import type { ModelOptions } from "../../models/options.js";
import { forecastTable } from "../../present/forecast.js";
import type { ReadOptions } from "../../read/options.js";
import { forecast } from "../../rolling/forecast.js";
import { RISK_OPTIONS, type RiskOptions } from "../../rolling/settings.js";
import { notesOnForecast } from "../forecast-notes.js";
import { addSeriesFlags, FILE_HELP, loadSeries } from "../input.js";
import { addModelFlags, MODEL_FLAG, modelOf } from "../model-flags.js";
import { print, printError, printJson, printNotes } from "../output.js";
import { addRiskFlags } from "../risk-flags.js";
import { addStrictFlag, failIfStrict, type StrictFlag } from "../strict.js";

interface Flags extends ReadOptions, RiskOptions, ModelOptions, StrictFlag {
  model?: string;
  date?: string;
  position?: number;
  json?: boolean;
}

export function addForecast(program: Command): void {
  const command = program
    .command("forecast")
    .description("give tomorrow's VaR and ES")
    .argument("<file>", FILE_HELP)
    .option(...MODEL_FLAG)
    .option("--date <date>", "the day to forecast, from the days before it (default: the next trading day)")
    .option("--json", "print JSON");
  addSeriesFlags(addModelFlags(addRiskFlags(addStrictFlag(command)))).action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  const series = await loadSeries(file, flags);
  const model = modelOf(flags, series);
  const options = { model, ...given(flags, [...RISK_OPTIONS, "date", "position"]) };
  const forecasts = forecast(series, options);
  printNotes(notesOnForecast(series, options));
  if (flags.json) printJson(forecasts);
  else print(forecastTable(forecasts, series, blendOf(model, series), flags));
  failIfStrict(flags, forecasts);
  if (forecasts.some(({ status }) => status === "failed")) {
    printError(
      "A forecast failed: the model finds no loss of a plausible size. Look for flat stretches or wrong prices, or try another model.",
    );
    process.exitCode = 1;
  }
}
