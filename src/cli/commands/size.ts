import type { Command } from "commander";
import { given } from "../../errors/given.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { loadBytes, titleOf } from "../../files/read.js";
import { levelLabel } from "../../format/numbers.js";
import { periodAt } from "../../format/periods.js";
import type { Model } from "../../models/resolve.js";
import { positionsTable, sizingTable } from "../../present/sizing.js";
import type { ReadOptions } from "../../read/options.js";
import { readTrades } from "../../read/read-trades.js";
import { TABLE_OPTIONS } from "../../read/table/table-options.js";
import { forecast } from "../../rolling/forecast.js";
import { notesOnForecast } from "../../rolling/forecast-notes.js";
import { type RollOptions, roll } from "../../rolling/roll.js";
import { firstWindow } from "../../rolling/settings.js";
import { type Series, SIDES } from "../../series/series.js";
import { finishedDays } from "../../series/slice.js";
import type { Calendar } from "../../series/trading-calendar/trading-calendar.js";
import { compareSizing, type SizingComparison } from "../../sizing/compare.js";
import { PAPER_RULE, positionSize, RULE_KEYS, type SizingRule } from "../../sizing/position-size.js";
import { checkSizable, positionOf } from "../../sizing/positions.js";
import { study } from "../../study/study.js";
import { addCalendarFlags } from "../calendar-flags.js";
import { addSeriesFlags, FILE_HELP, loadSeries, printFurtherNotes } from "../input.js";
import { addModelFlags, MODEL_FLAG, type ModelFlags, modelOf } from "../model-flags.js";
import { print, printError, printJson, printNotes } from "../output.js";
import { EXCLUDE_FLAG } from "../risk-flags.js";
import { addStrictFlag, failIfStrict, type StrictFlag } from "../strict.js";
import { toNumber, toPairs, toShare } from "../values.js";
import { checkStudyFolder, writeStudy } from "../write-files.js";

const DEFAULT_LEVEL = 0.975;
/** A daily ES above this was more likely meant in percent. */
const LARGEST_USUAL_ES = 0.25;

interface Flags extends ReadOptions, ModelFlags, StrictFlag, Omit<SizingRule, "averageLoss"> {
  averageLoss?: number;
  model?: string;
  level: number;
  window?: number;
  exclude?: string[];
  calendar?: Calendar;
  es?: number;
  trades?: string;
  tradeInstrument?: string;
  tradeColumns?: Record<string, string>;
  fixedContracts?: number;
  out?: string;
  json?: boolean;
}

export function addSize(program: Command): void {
  const command = program
    .command("size")
    .description("size tomorrow's position from ES, and compare fixed and scaled positions on past trades")
    .argument("[file]", FILE_HELP)
    .requiredOption("--allowed-loss <amount>", "the money that one trade may lose", toNumber)
    .option("--average-loss <amount>", "per contract, on losing trades (default: from --trades)", toNumber)
    .option("--risk-coefficient <share>", "such as 0.05 or 5%", toShare, PAPER_RULE.riskCoefficient)
    .option("--es <share>", "an ES such as 0.03 or 3%, in place of a file", toShare)
    .option(...MODEL_FLAG)
    .option("--level <level>", "of the ES", toShare, DEFAULT_LEVEL)
    .option("--window <days>", "days behind each forecast (default: every day, up to 1000)", toNumber)
    .option(...EXCLUDE_FLAG)
    .option("--trades <file>", "past trades: date, side, profit per contract")
    .option("--trade-columns <pairs>", "by name or number, such as date=Opened,side=2,profit=Net", toPairs)
    .option("--trade-instrument <name>", "the one to read from trades in several")
    .option("--fixed-contracts <count>", "to compare with (default: allowed loss / average loss)", toNumber)
    .option("--out <folder>", "with --trades: write a report with both equity curves there, as study does")
    .option("--json", "print JSON, with each trade and the equity curves");
  addSeriesFlags(addModelFlags(addStrictFlag(addCalendarFlags(command)))).action(
    (file: string | undefined, flags: Flags) => {
      checkUsage(file, flags);
      return file === undefined ? sizeFromEs(flags) : sizeFromFile(file, flags);
    },
  );
}

function checkUsage(file: string | undefined, flags: Flags): void {
  const refuse = (message: string): never => {
    throw new TailriskError("BAD_OPTION", message);
  };
  if ((file === undefined) === (flags.es === undefined))
    refuse("The size needs one ES. Give either a file of prices to forecast it from, or --es.");
  if (flags.trades === undefined) {
    if (flags.averageLoss === undefined)
      refuse("The size needs the strategy's average loss per contract. Give --average-loss or --trades.");
    if (flags.fixedContracts !== undefined || flags.tradeColumns)
      refuse("--fixed-contracts and --trade-columns are for a file of trades. Add --trades.");
    if (flags.tradeInstrument !== undefined)
      refuse("--trade-instrument is for a file of trades. Add --trades.");
    if (flags.out !== undefined) refuse("--out reports on past trades. Add --trades.");
  } else if (file === undefined)
    refuse("Each trade needs its own day's ES. Give a file of prices, not --es.");
  else if (file === "-" && flags.trades === "-") refuse("Standard input can hold one file. Name the other.");
}

function sizeFromEs(flags: Flags): void {
  const rule = given(flags, RULE_KEYS) as SizingRule;
  const expectedShortfall = flags.es as number;
  const positions = [{ expectedShortfall, contracts: positionSize({ ...rule, expectedShortfall }) }];
  if (expectedShortfall > LARGEST_USUAL_ES)
    printNotes([`Took the ES to be ${levelLabel(expectedShortfall)}. For a percentage, add the % sign.`]);
  if (flags.json) printJson({ rule, positions });
  else print(positionsTable("Position", positions, rule, "undated"));
}

async function sizeFromFile(file: string, flags: Flags): Promise<void> {
  if (flags.out !== undefined) await checkStudyFolder(flags.out);
  const series = await loadSeries(file, flags);
  checkSizable(series);
  const options = {
    model: modelOf(flags, series),
    levels: [flags.level],
    sides: SIDES,
    ...given(flags, ["window", "exclude", "calendar"]),
  };
  const forecasts = forecast(series, options);
  printFurtherNotes(series, notesOnForecast(series, options));
  const comparison =
    flags.trades === undefined
      ? undefined
      : await replay(flags.trades, series, options, flags, titleOf(file));
  const rule = given(comparison?.settings ?? (flags as SizingRule), RULE_KEYS);
  const positions = forecasts.map((risk) => positionOf(risk, series, rule));
  const { frequency } = series;
  const table = positionsTable(`For ${periodAt(forecasts[0].date, frequency)}`, positions, rule, frequency);
  if (flags.json) printJson({ rule, positions, comparison });
  else print(...(comparison ? [sizingTable(comparison)] : []), table);
  failIfStrict(flags, positions);
  const unsized = positions.find(({ contracts }) => Number.isNaN(contracts));
  if (!unsized) return;
  printError(
    unsized.status === "failed"
      ? "A forecast failed, so that side has no size. Look for flat stretches, or try another model."
      : "An ES is 100% or more, so that side has no size. Check --unit, and look for wrong prices.",
  );
  process.exitCode = 1;
}

/** Sizes the trades in the file at `path`, and writes their report if one is asked for. */
async function replay(
  path: string,
  series: Series,
  options: RollOptions & { model: Model },
  flags: Flags,
  title?: string,
): Promise<SizingComparison> {
  if (series.frequency === "undated") {
    throw new TailriskError(
      "BAD_FILE",
      "The returns have no dates to match the trades with. Add a date column.",
    );
  }
  const { trades, notes } = await readTrades(await loadBytes(path), {
    columns: flags.tradeColumns,
    ...given(flags, TABLE_OPTIONS),
    instrument: flags.tradeInstrument,
  }).catch((error) => {
    if (!(error instanceof TailriskError)) throw error;
    throw new TailriskError(error.code, error.message.replace(/--(instrument|columns)\b/g, "--trade-$1"));
  });
  printNotes(notes);
  // From the last day that is not after the first trade, as far as the window allows.
  const { length } = finishedDays(series).dates;
  const first = series.dates.findLastIndex((date) => date <= trades[0].date);
  const days = Math.max(1, length - Math.max(first, firstWindow(options, length, [options.model])));
  const { model, ...schedule } = { ...options, days };
  const studied = flags.out === undefined ? undefined : await study(series, { ...schedule, models: [model] });
  const comparison = compareSizing(trades, studied?.rolls[0] ?? roll(series, { ...schedule, model }), {
    ...given(flags, [...RULE_KEYS, "fixedContracts"]),
    unit: series.unit,
  });
  printNotes(comparison.notes);
  if (studied) {
    const paths = await writeStudy(flags.out as string, { ...studied, title, sizing: comparison });
    printNotes([`Wrote ${paths.join(", ")}.`]);
  }
  return comparison;
}
