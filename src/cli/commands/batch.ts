import type { Command } from "commander";
import { type Finished, runBatch } from "../../batch/batch.js";
import { checkSettings } from "../../batch/check-settings.js";
import { openInput } from "../../batch/inputs.js";
import type { Job, JobResult } from "../../batch/job.js";
import { localExecutor } from "../../batch/local.js";
import { BatchOutput } from "../../batch/output.js";
import { connect } from "../../batch/queue/connection.js";
import { QueueExecutor } from "../../batch/queue/executor.js";
import { checkInteger } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import type { Executor } from "../../execute/executor.js";
import { counted } from "../../format/counts.js";
import type { TextTable } from "../../format/table.js";
import { subjectOf } from "../../present/warnings.js";
import { readOptionsOf } from "../input.js";
import { print, printError, printJson, printNotes } from "../output.js";
import { withProgress } from "../progress.js";
import { addStrictFlag, failIfStrictOnInstruments, type StrictFlag } from "../strict.js";
import { addStudyFlags, designOf, type StudyFlags } from "../study-flags.js";
import { toNumber } from "../values.js";
import { DEFAULT_QUEUE } from "./worker.js";

const ERRORS_SHOWN = 5;
const WARNED_SHOWN = 5;

interface Flags extends StudyFlags, StrictFlag {
  out: string;
  reports?: boolean;
  workers?: number;
  redis?: string;
  queue?: string;
  inFlight?: number;
  json?: boolean;
}

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description("study many instruments, on this machine or many; it resumes where it stopped")
    .argument("<input>", "a folder of files, or one long or wide table of several instruments")
    .requiredOption("--out <folder>", "for summary.csv and each instrument's results")
    .option("--reports", "write report.html for each instrument too")
    .option("--workers <count>", "threads to use (default: all cores)", toNumber)
    .option("--redis <url>", "hand the work to `tailrisk worker`s through this Redis")
    .option(
      "--queue <name>",
      `with --redis: to keep batches and their workers apart (default ${DEFAULT_QUEUE})`,
    )
    .option(
      "--in-flight <count>",
      "with --redis: jobs queued at once; twice the workers' threads (default 16)",
      toNumber,
    )
    .option("--json", "print the closing counts and the warnings as JSON");
  addStudyFlags(addStrictFlag(command)).action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  if (flags.out === "") throw new TailriskError("BAD_OPTION", "--out is empty. Name a folder.");
  const settings = { read: readOptionsOf(flags), design: designOf(flags), reports: flags.reports ?? false };
  checkSettings(settings);
  const executor = await executorOf(flags);
  try {
    const input = await openInput(path, flags.out, settings.read);
    const output = new BatchOutput(flags.out);
    await output.open(() =>
      printNotes([`${flags.out} is locked. Waiting a few seconds, in case that batch was killed.`]),
    );
    printNotes(input.notes);
    const count = input.instruments.length;
    let [done, reused] = [0, 0];
    const all = await withProgress((report) =>
      runBatch({
        input,
        output,
        settings,
        executor,
        onFinished: (finished) => {
          done++;
          reused += Number(finished.reused);
          // What an earlier run did says nothing of the time left.
          report((done - reused) / Math.max(count - reused, 1), `${done} of ${count}`);
        },
      }),
    );
    conclude(all, output.summaryPath, flags);
  } finally {
    await executor.close();
  }
}

async function executorOf({ redis, queue, inFlight, workers }: Flags): Promise<Executor<Job, JobResult>> {
  if (redis === undefined) {
    if (queue === undefined && inFlight === undefined) return localExecutor(workers);
    throw new TailriskError(
      "BAD_OPTION",
      "--queue and --in-flight are for a queue. Add --redis, or leave them out.",
    );
  }
  const slots = checkInteger(inFlight ?? 16, "inFlight", 1, 10_000);
  if (workers !== undefined) printNotes(["With --redis, each `tailrisk worker` sets its own --workers."]);
  const connection = await connect({ redis, queue: queue ?? DEFAULT_QUEUE });
  return QueueExecutor.open(connection, slots, (line) => printNotes([line]));
}

function conclude(all: Finished[], summary: string, flags: Flags): void {
  const failed = all.filter(({ error }) => error !== undefined);
  const reused = all.filter((finished) => finished.reused).length;
  const noted = all.filter(({ notes }) => notes > 0).length;
  if (noted > 0)
    printNotes([
      `${counted(noted, "instrument")} with notes, such as dropped rows: see each one's study.json.`,
    ]);
  for (const { name, error } of failed.slice(0, ERRORS_SHOWN)) printError(`${name}: ${error}`);
  if (failed.length > ERRORS_SHOWN) printError(`${failed.length - ERRORS_SHOWN} more are in the summary.`);
  const warned = all.filter(({ warnings }) => warnings.length > 0);
  if (flags.json) {
    const warnings = warned.flatMap(({ name, warnings }) =>
      warnings.map((one) => ({ instrument: name, ...one })),
    );
    printJson({
      instruments: all.length,
      reused,
      failed: failed.length,
      summary,
      warned: warned.length,
      warnings,
    });
  } else {
    print(
      `${counted(all.length, "instrument")}: ${reused} done already, ${failed.length} with an error, ${warned.length} with a warning.`,
      ...warnedTable(warned),
      `Wrote ${summary}`,
    );
  }
  failIfStrictOnInstruments(flags, warned);
  if (failed.length > 0) process.exitCode = 1;
}

function warnedTable(warned: Finished[]): TextTable[] {
  if (warned.length === 0) return [];
  const more = warned.length - WARNED_SHOWN;
  return [
    {
      header: ["instrument", "warnings"],
      textColumns: [0, 1],
      rows: warned
        .slice(0, WARNED_SHOWN)
        .map(({ name, warnings }) => [name, warnings.map(subjectOf).join(", ")]),
      caption: `The summary's last column explains each${more > 0 ? `, and those of ${counted(more, "more instrument")}` : ""}.`,
    },
  ];
}
