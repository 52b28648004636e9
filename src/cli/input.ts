import type { Command } from "commander";
import { given } from "../errors/given.js";
import { loadBytes } from "../files/read.js";
import { READ_OPTIONS, type ReadOptions } from "../read/options.js";
import { readSeries } from "../read/read-series.js";
import { describeBars } from "../series/bars/describe-bars.js";
import type { Series } from "../series/series.js";
import { printNotes } from "./output.js";
import { withBars } from "./print/short-notes.js";
import { addSwitch, toNumber, toPairs } from "./values.js";

export const FILE_HELP = "a file of prices, bars or returns; - reads standard input";

/** For any table. */
export function addTableFlags(command: Command): Command {
  return command
    .optionsGroup("Reading the file:")
    .option("--columns <pairs>", "columns by name or number, such as close=Last,date=2", toPairs)
    .option("--instrument <name>", "the one to read from a table of several")
    .option("--date-order <order>", "ymd, dmy, mdy, or roc for Taiwan's years")
    .option("--date-origin <program>", "of dates that count days: excel, r, stata, matlab or python")
    .option("--decimal <mark>", "point or comma")
    .option("--encoding <name>", "such as utf-16le, gbk or big5");
}

export function addSeriesFlags(command: Command): Command {
  addTableFlags(command)
    .option("--from <date>", "use returns from this date on")
    .option("--to <date>", "use returns up to and including this date")
    .option("--unit <unit>", "of a file's returns and measures: fraction, percent or money")
    .option(
      "--return-type <type>",
      "of a file's returns: log or simple (default: by the column's name, else log)",
    )
    .option("--time-zone <zone>", "for epochs and stamps with offsets, such as America/New_York")
    .optionsGroup("Intraday bars:")
    .option("--interval <minutes>", "of the returns behind realized measures (default 5)", toNumber)
    .option("--overnight", "start each day's first return at the previous close")
    .option("--session <hours>", "keep only these hours, such as 09:30-11:30,13:00-15:00")
    .option("--day-ends <time>", "when the trading day ends, such as 17:00");
  return addSwitch(command, "--kernel", "correct realized variance for microstructure noise");
}

export function readOptionsOf(flags: ReadOptions): ReadOptions {
  return given(flags, READ_OPTIONS);
}

/** Reads the series, and says what was read. */
export async function loadSeries(path: string, flags: ReadOptions): Promise<Series> {
  return announced(await readSeries(await loadBytes(path), readOptionsOf(flags)));
}

export function announced(series: Series): Series {
  printNotes(series.notes);
  return series;
}

/** Follows `announced` once the work has given its own notes, one of which may share the line on bars. */
export function printFurtherNotes(series: Series, notes: readonly string[] = []): void {
  printNotes(withBars(describeBars(series), notes));
}
