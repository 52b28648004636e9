import type { Command } from "commander";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { csv } from "../../format/csv.js";
import type { ReadOptions } from "../../read/options.js";
import { MEASURE_NAMES } from "../../series/series.js";
import { addSeriesFlags, FILE_HELP, loadSeries, printFurtherNotes } from "../input.js";
import { printJson } from "../output.js";

export function addMeasures(program: Command): void {
  const command = program
    .command("measures")
    .description("print each day's return and realized measures, as CSV")
    .argument("<file>", FILE_HELP)
    .option("--json", "print JSON");
  addSeriesFlags(command).action(async (file: string, flags: ReadOptions & { json?: boolean }) => {
    const series = await loadSeries(file, flags);
    printFurtherNotes(series);
    const { dates, returns, unit, measures, notes } = series;
    if (!measures) {
      throw new TailriskError(
        "MODEL_NEEDS_DATA",
        "The file has one price a day. Realized measures need intraday bars.",
      );
    }
    const names = MEASURE_NAMES.filter((name) => measures[name]);
    const all = Object.fromEntries(names.map((name) => [name, measures[name]]));
    if (flags.json) return printJson({ dates, returns, unit, measures: all, notes });
    const rows = dates.map((date, day) => [
      date,
      returns[day],
      ...names.map((name) => measures[name]?.[day]),
    ]);
    process.stdout.write(csv(["date", "return", ...names], rows));
  });
}
