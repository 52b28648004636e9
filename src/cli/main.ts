#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { isUsageError, TailriskError } from "../errors/tailrisk-error.js";
import { VERSION } from "../version.js";
import { addBacktest } from "./commands/backtest.js";
import { addBatch } from "./commands/batch.js";
import { addDescribe } from "./commands/describe.js";
import { addFit } from "./commands/fit.js";
import { addForecast } from "./commands/forecast.js";
import { addMeasures } from "./commands/measures.js";
import { addModels } from "./commands/models.js";
import { addPortfolio } from "./commands/portfolio.js";
import { addReport } from "./commands/report.js";
import { addSize } from "./commands/size.js";
import { addStudy } from "./commands/study.js";
import { addWorker } from "./commands/worker.js";
import { addHelp } from "./help.js";
import { outputWidth, printError, usageError } from "./output.js";

const program = new Command("tailrisk")
  .description("Forecast and backtest Value-at-Risk and Expected Shortfall from a file of prices.")
  .version(VERSION)
  .configureHelp({ helpWidth: outputWidth() })
  .configureOutput({ outputError: (text, write) => write(usageError(text)) })
  .exitOverride();

for (const add of [
  addStudy,
  addForecast,
  addPortfolio,
  addFit,
  addBacktest,
  addSize,
  addReport,
  addDescribe,
  addMeasures,
  addModels,
  addBatch,
  addWorker,
])
  add(program);
addHelp(program);

// A reader such as `head` may stop listening; that is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") printError(`Could not write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitStatusOf(error);
});

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof TailriskError) {
    printError(error.message);
    return isUsageError(error) ? 2 : 1;
  }
  printError(`This is a fault in tailrisk ${VERSION}, not in your input: ${String(error)}`);
  return 1;
}
