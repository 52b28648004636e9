import type { Command } from "commander";
import { titleOf } from "../../files/read.js";
import { quotedForecasts } from "../../present/answer.js";
import { study } from "../../study/study.js";
import { FILE_HELP, loadSeries } from "../input.js";
import { print, printJson, printNotes } from "../output.js";
import { studySections } from "../print/study.js";
import { withProgress } from "../progress.js";
import { addStrictFlag, failIfStrict, type StrictFlag } from "../strict.js";
import { addStudyFlags, designOf, type StudyFlags } from "../study-flags.js";
import { toNumber } from "../values.js";
import { checkStudyFolder, writeStudy } from "../write-files.js";

interface Flags extends StudyFlags, StrictFlag {
  json?: boolean;
  out?: string;
  workers?: number;
}

export function addStudy(program: Command): void {
  const command = program
    .command("study")
    .description("roll many models over a file, backtest and rank them, and give tomorrow's VaR and ES")
    .argument("<file>", FILE_HELP)
    .option("--out <folder>", "write forecasts.csv, study.json and report.html there")
    .option("--json", "print the whole study as JSON")
    .option("--workers <count>", "threads to use (default: all cores)", toNumber);
  addStudyFlags(addStrictFlag(command)).action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  if (flags.out !== undefined) await checkStudyFolder(flags.out);
  const series = await loadSeries(file, flags);
  const options = { ...designOf(flags), workers: flags.workers };
  const result = await withProgress((report) =>
    study(series, { ...options, onProgress: ({ fraction }) => report(fraction) }),
  );
  printNotes([...result.series.notes.slice(series.notes.length), ...result.notes]);
  // Files come first: a reader such as `head` ends the process by closing the pipe.
  const paths =
    flags.out === undefined ? [] : await writeStudy(flags.out, { ...result, title: titleOf(file) });
  if (flags.json) printJson(result);
  else print(...studySections(result));
  if (paths.length > 0) printNotes([`Wrote ${paths.join(", ")}.`]);
  failIfStrict(flags, quotedForecasts(result));
}
