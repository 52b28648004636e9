import { type Command, Option } from "commander";
import { type BatchInput, openInput } from "../../batch/inputs.js";
import { seriesOfJob } from "../../batch/load-series.js";
import { given } from "../../errors/given.js";
import { about, TailriskError } from "../../errors/tailrisk-error.js";
import { loadBytes, titleOf } from "../../files/read.js";
import { heldAmong, withNotes } from "../../portfolio/held.js";
import { PORTFOLIO_OPTIONS, portfolio } from "../../portfolio/portfolio.js";
import type { Portfolio, PortfolioOptions } from "../../portfolio/types.js";
import { fewNotes } from "../../present/by-instrument.js";
import { bookTable, holdingsTable, worstDaysTable } from "../../present/portfolio.js";
import type { ReadOptions } from "../../read/options.js";
import { readHoldings } from "../../read/read-holdings.js";
import { holdingsCsv } from "../../report/holdings-csv.js";
import { notesOnForecast } from "../../rolling/forecast-notes.js";
import type { Series } from "../../series/series.js";
import { bookStudy } from "../../study/book-study.js";
import { addSeriesFlags, readOptionsOf } from "../input.js";
import { addModelFlags, MODEL_FLAG, type ModelFlags, modelOf, modelOptionsOf } from "../model-flags.js";
import { print, printError, printJson, printNotes } from "../output.js";
import { withProgress } from "../progress.js";
import { addRiskFlags } from "../risk-flags.js";
import { addStrictFlag, failIfStrict, type StrictFlag } from "../strict.js";
import { toNumber, toPairs } from "../values.js";
import { checkStudyFolder, writeStudy } from "../write-files.js";

interface Flags extends ReadOptions, Omit<PortfolioOptions, "model">, ModelFlags, StrictFlag {
  holdings: string;
  holdingColumns?: Record<string, string>;
  model?: string;
  out?: string;
  json?: boolean;
  csv?: boolean;
  workers?: number;
}

export function addPortfolio(program: Command): void {
  const command = program
    .command("portfolio")
    .description("give a book's VaR and ES in money, and show where they come from")
    .argument("<prices>", "a wide or long table of several instruments, or a folder with a file for each")
    .requiredOption("--holdings <file>", "a table of instruments, each with a value, a quantity or a weight")
    .option("--holding-columns <pairs>", "by name or number, such as instrument=Symbol,quantity=3", toPairs)
    .option(...MODEL_FLAG)
    .option("--date <date>", "the day to forecast, from the days before it (default: the next trading day)")
    .option("--out <folder>", "write a study of the book, its report and holdings.csv there")
    .option("--workers <count>", "threads for that study (default: all cores)", toNumber)
    .option("--json", "print JSON, with every holding")
    .addOption(new Option("--csv", "print every holding as CSV").conflicts("json"));
  addRiskFlags(addStrictFlag(command), {
    position: "the money that weights are fractions of",
    hasSides: false,
  });
  addSeriesFlags(addModelFlags(command)).action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  if (path === "-" && flags.holdings === "-")
    throw new TailriskError("BAD_OPTION", "Standard input can hold one file. Name the other.");
  if (flags.instrument !== undefined)
    throw new TailriskError(
      "BAD_OPTION",
      "The holdings choose a portfolio's instruments. Leave out --instrument.",
    );
  if (flags.out !== undefined) await checkStudyFolder(flags.out, true);
  const statement = await readHoldings(await loadBytes(flags.holdings), {
    columns: flags.holdingColumns,
    decimal: flags.decimal,
  });
  printNotes(statement.notes);
  const input = await openInput(path, flags.out, readOptionsOf(flags));
  const instruments = input.instruments.map(({ name }) => name);
  const { holdings, names, notes } = heldAmong(statement.holdings, instruments);
  printNotes(notes);
  const prices = await loadPrices(input, names);
  // A book's profits have no realized measures, and the choice of an ensemble's members depends on that.
  const model = modelOf(flags, { ...Object.values(prices)[0], measures: undefined, bars: undefined });
  const isChosen = flags.model !== undefined || Object.keys(modelOptionsOf(flags)).length > 0;
  const options = { ...given(flags, PORTFOLIO_OPTIONS), model: isChosen ? model : undefined };
  const book = portfolio(prices, holdings, options);
  const result = withNotes(book, [...statement.notes, ...notes]);
  const exclude = flags.exclude?.filter((date) => date >= result.series.dates[0]);
  printNotes([...book.series.notes, ...notesOnForecast(result.series, { ...options, model, exclude })]);

  // Files come first: a reader such as `head` ends the process by closing the pipe.
  const paths = flags.out === undefined ? [] : await writeBook(flags.out, result, options, flags);
  const { frequency } = result.series;
  if (flags.json) printJson(result);
  else if (flags.csv) process.stdout.write(holdingsCsv(result));
  else
    print(bookTable(result, frequency), holdingsTable(result, frequency), worstDaysTable(result, frequency));
  if (paths.length > 0) printNotes([`Wrote ${paths.join(", ")}.`]);
  failIfStrict(flags, result.forecasts);
  if (result.forecasts.some(({ status }) => status === "failed")) {
    printError(
      "A forecast failed: the model finds no loss of a plausible size. Look for wrong prices, or try another model.",
    );
    process.exitCode = 1;
  }
}

/** Only the instruments that are held are read, so a fault in another does no harm. */
async function loadPrices(input: BatchInput, held: Set<string>): Promise<Record<string, Series>> {
  const prices: [string, Series][] = [];
  for (const { name, load } of input.instruments) {
    if (!held.has(name)) continue;
    const series = await load()
      .then(seriesOfJob)
      .catch((error) => {
        throw about(name, error);
      });
    prices.push([name, series]);
  }
  const notes = fewNotes(
    prices.map(([name, series]) => [name, series.notes.slice(1)]),
    "`tailrisk describe` shows all of an instrument's notes.",
  );
  printNotes([...input.notes, ...notes]);
  return Object.fromEntries(prices);
}

async function writeBook(
  folder: string,
  book: Portfolio,
  options: PortfolioOptions,
  flags: Flags,
): Promise<string[]> {
  const result = await withProgress((report) =>
    bookStudy(book, options, { workers: flags.workers, onProgress: ({ fraction }) => report(fraction) }),
  );
  return writeStudy(folder, { ...result, title: titleOf(flags.holdings) });
}
