import { type Command, Option } from "commander";
import { quoteOf } from "../../batch/daily/job.js";
import { marketCsv } from "../../batch/daily/rows.js";
import { given } from "../../errors/given.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { titleOf } from "../../files/read.js";
import { blendOf } from "../../models/ensemble.js";
import type { ModelOptions } from "../../models/options.js";
import { forecastTable } from "../../present/forecast.js";
import { inWords } from "../../present/in-words.js";
import type { ReadOptions } from "../../read/options.js";
import { forecast } from "../../rolling/forecast.js";
import { notesOnForecast } from "../../rolling/forecast-notes.js";
import { RISK_OPTIONS, type RiskOptions } from "../../rolling/settings.js";
import { type DailyFlags, FAILED_FORECAST, runForecastAll } from "../forecast-all.js";
import { addSeriesFlags, announced, FILE_HELP, printFurtherNotes, readOptionsOf } from "../input.js";
import { addModelFlags, MODEL_FLAG, modelOf, modelOptionsOf } from "../model-flags.js";
import { print, printError, printJson } from "../output.js";
import { addRiskFlags } from "../risk-flags.js";
import { readSingleInstrument } from "../single-instrument.js";
import { addStrictFlag, failIfStrict } from "../strict.js";
import { toNumber } from "../values.js";

const FORECAST_OPTIONS = [...RISK_OPTIONS, "date", "position"] as const;

interface Flags extends ReadOptions, RiskOptions, ModelOptions, DailyFlags {
  model?: string;
  date?: string;
  position?: number;
  all?: boolean;
}

export function addForecast(program: Command): void {
  const command = program
    .command("forecast")
    .description("give tomorrow's VaR and ES, for one instrument or a whole market")
    .argument("<file>", FILE_HELP)
    .option("--all", "forecast every instrument of a folder, or of a long or wide table")
    .option("--workers <count>", "with --all: threads to use (default: all cores)", toNumber)
    .option(...MODEL_FLAG)
    .option("--date <date>", "the day to forecast, from the days before it (default: the next trading day)")
    .addOption(new Option("--csv", "print CSV").conflicts("json"))
    .option("--json", "print JSON");
  addSeriesFlags(addModelFlags(addRiskFlags(addStrictFlag(command)))).action(run);
}

function run(path: string, flags: Flags): Promise<void> {
  if (!flags.all) return runOne(path, flags);
  const settings = {
    read: readOptionsOf(flags),
    model: flags.model,
    modelOptions: modelOptionsOf(flags),
    options: given(flags, FORECAST_OPTIONS),
  };
  return runForecastAll(path, settings, flags);
}

async function runOne(file: string, flags: Flags): Promise<void> {
  if (flags.workers !== undefined)
    throw new TailriskError("BAD_OPTION", "--workers is for many instruments. Add --all, or leave it out.");
  const series = announced(await readSingleInstrument(file, readOptionsOf(flags)));
  const model = modelOf(flags, series);
  const options = { model, ...given(flags, FORECAST_OPTIONS) };
  const forecasts = forecast(series, options);
  const notes = notesOnForecast(series, options);
  printFurtherNotes(series, notes);
  if (flags.json) printJson(forecasts);
  else if (flags.csv) {
    const quote = quoteOf(flags.instrument ?? titleOf(file) ?? "", series, forecasts, notes);
    process.stdout.write([...marketCsv([quote], flags.horizon)].join(""));
  } else {
    const table = forecastTable(forecasts, series, blendOf(model, series), flags);
    print({ lead: inWords(forecasts, series, flags) }, table);
  }
  failIfStrict(flags, forecasts);
  if (forecasts.some(({ status }) => status === "failed")) {
    printError(FAILED_FORECAST);
    process.exitCode = 1;
  }
}
