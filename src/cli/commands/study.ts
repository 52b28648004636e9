import type { Command } from "commander";
import { titleOf } from "../../files/read.js";
import { quotedForecasts } from "../../present/answer.js";
import { study } from "../../study/study.js";
import { FILE_HELP, loadSeries, printFurtherNotes } from "../input.js";
import { fitNotes, noteLines, outputWidth, print, printJson, printNotes } from "../output.js";
import { briefSections } from "../print/brief-study.js";
import { studySections } from "../print/study.js";
import { withProgress } from "../progress.js";
import { addStrictFlag, failIfStrict, type StrictFlag } from "../strict.js";
import { addStudyFlags, designOf, type StudyFlags } from "../study-flags.js";
import { toNumber } from "../values.js";
import { checkStudyFolder, writeStudy } from "../write-files.js";

interface Flags extends StudyFlags, StrictFlag {
  details?: boolean;
  json?: boolean;
  out?: string;
  workers?: number;
}

export function addStudy(program: Command): void {
  const command = program
    .command("study")
    .description("roll many models over a file, backtest and rank them, and give tomorrow's VaR and ES")
    .argument("<file>", FILE_HELP)
    .option("--details", "print a table for each side and level, with every finding's p-value")
    .option("--out <folder>", "write forecasts.csv, study.json and report.html there")
    .option("--json", "print the whole study as JSON")
    .option("--workers <count>", "threads to use (default: all cores)", toNumber);
  addStudyFlags(addStrictFlag(command)).action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  if (flags.out !== undefined) await checkStudyFolder(flags.out);
  const isBrief = !flags.json && !flags.details && flags.preset === undefined;
  if (isBrief) fitNotes();
  const series = await loadSeries(file, flags);
  const options = { ...designOf(flags), workers: flags.workers };
  const result = await withProgress((report) =>
    study(series, { ...options, onProgress: ({ fraction }) => report(fraction) }),
  );
  printFurtherNotes(series, [...result.series.notes.slice(series.notes.length), ...result.notes]);
  // Files come first: a reader such as `head` ends the process by closing the pipe.
  const paths =
    flags.out === undefined ? [] : await writeStudy(flags.out, { ...result, title: titleOf(file) });
  const written = paths.length > 0 ? [`Wrote ${paths.join(", ")}.`] : [];
  if (flags.json) printJson(result);
  else if (isBrief) print(...briefSections(result, outputWidth(), noteLines() + written.length));
  else print(...studySections(result));
  printNotes(written);
  failIfStrict(flags, quotedForecasts(result));
}
