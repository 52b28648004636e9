import type { Command } from "commander";
import { given } from "../../errors/given.js";
import { grouped, levelLabel, percent } from "../../format/numbers.js";
import { ENSEMBLE } from "../../models/catalogue.js";
import { blendOf } from "../../models/ensemble.js";
import type { ModelOptions } from "../../models/options.js";
import { notesOn } from "../../models/specs.js";
import type { ReadOptions } from "../../read/options.js";
import { forecast } from "../../rolling/forecast.js";
import { RISK_OPTIONS, type RiskOptions } from "../../rolling/settings.js";
import { nextDate } from "../../series/calendar.js";
import { addSeriesFlags, FILE_HELP, loadSeries } from "../input.js";
import { addModelFlags, modelOf } from "../model-flags.js";
import { print, printError, printJson, printNotes } from "../output.js";
import { addRiskFlags } from "../risk-flags.js";

interface Flags extends ReadOptions, RiskOptions, ModelOptions {
  model: string;
  date?: string;
  position?: number;
  json?: boolean;
}

export function addForecast(program: Command): void {
  const command = program
    .command("forecast")
    .description("give tomorrow's VaR and ES")
    .argument("<file>", FILE_HELP)
    .option("--model <name>", "see `tailrisk models`", ENSEMBLE)
    .option("--date <date>", "the day to forecast, from the days before it (default: the next weekday)")
    .option("--json", "print JSON");
  addSeriesFlags(addModelFlags(addRiskFlags(command))).action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  const series = await loadSeries(file, flags);
  const model = modelOf(flags, series);
  const forecasts = forecast(series, { model, ...given(flags, [...RISK_OPTIONS, "date", "position"]) });
  const { label, members } = blendOf(model, series);
  printNotes(members.flatMap((member) => notesOn(member, series)));
  if (flags.date !== undefined && flags.date > nextDate(series)) {
    printNotes([
      `The data end on ${series.dates.at(-1)}, so ${flags.date} is taken to be the next trading day.`,
    ]);
  }
  if (flags.json) printJson(forecasts);
  else {
    const span = (flags.horizon ?? 1) > 1 ? `For ${flags.horizon} days beginning` : "For";
    const day =
      series.frequency === "undated" && flags.date === undefined ? "the next day" : forecasts[0].date;
    const header = [
      "side",
      "level",
      "VaR",
      "ES",
      ...(flags.position ? ["VaR amount", "ES amount"] : []),
      "status",
    ];
    print({
      title: `${span} ${day}, from ${label}${members.length > 1 ? ` (${members.map(({ name }) => name).join(", ")})` : ""}`,
      header,
      textColumns: [0, header.length - 1],
      rows: forecasts.map(({ side, level, valueAtRisk, expectedShortfall, amounts, status }) => [
        side,
        levelLabel(level),
        percent(valueAtRisk, series.unit),
        percent(expectedShortfall, series.unit),
        ...(amounts ? [grouped(amounts.valueAtRisk, 2), grouped(amounts.expectedShortfall, 2)] : []),
        status,
      ]),
    });
  }
  if (forecasts.some(({ status }) => status === "failed")) {
    printError(
      "A forecast failed: the model finds no loss of a plausible size. Look for flat stretches or wrong prices, or try another model.",
    );
    process.exitCode = 1;
  }
}
