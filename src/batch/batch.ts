import { type Executor, forEachLimited } from "../execute/executor.js";
import { HeldFileError } from "../files/write.js";
import type { BatchInput, Instrument } from "./inputs.js";
import { instrumentError } from "./instrument-error.js";
import { type Job, type JobResult, type JobSettings, keyOf, keyWithoutLines } from "./job.js";
import type { BatchOutput, InstrumentFolder, Outcome } from "./output.js";
import { ForeignFileError } from "./recorded-folder.js";
import { semaphore } from "./semaphore.js";
import { failure } from "./summary.js";

/** These are the host's faults, which every other instrument would meet too. */
const STOPS_THE_BATCH = ["QUEUE_FAILED", "UNSUPPORTED_ENGINE"];

/** While the files of two that ended together are written, a third is read, so that no thread waits. */
const SPARE_INSTRUMENTS = 3;

export interface Finished extends Outcome {
  name: string;
  /** Whether an earlier run had done it. */
  reused: boolean;
}

export interface BatchRun {
  input: BatchInput;
  output: BatchOutput;
  settings: JobSettings;
  executor: Executor<Job, JobResult>;
  onFinished(finished: Finished): void;
}

/** Studies each instrument that the output lacks, then writes the summary. Returns them in its order. */
export async function runBatch(run: BatchRun): Promise<Finished[]> {
  const { input, output, executor, onFinished } = run;
  const limited = semaphore(executor.slots);
  const runJob = (job: Job): Promise<JobResult> => limited(() => executor.run(job));
  const all: Finished[] = [];
  try {
    // Only a few are in hand at once, so memory does not depend on how much data there is.
    await forEachLimited(input.instruments, executor.slots + SPARE_INSTRUMENTS, async (instrument) => {
      const finished = await finish(instrument, output.folderOf(instrument.name), run.settings, runJob);
      onFinished(finished);
      all.push(finished);
    });
    all.sort((a, b) => (a.name < b.name ? -1 : 1));
    await output.writeSummary(all.map(({ summary }) => summary));
    return all;
  } finally {
    await output.close();
  }
}

async function finish(
  { name, load }: Instrument,
  folder: InstrumentFolder,
  settings: JobSettings,
  run: (job: Job) => Promise<JobResult>,
): Promise<Finished> {
  // Such an error may be temporary, so it is not recorded, and the next run tries again.
  const unrecordedFailure = (error: unknown): Finished => {
    const { files: _files, ...outcome } = failure(name, instrumentError(error).message);
    return { ...outcome, name, reused: false };
  };
  let job: Job;
  try {
    job = { ...settings, name, ...(await load()) };
  } catch (error) {
    return unrecordedFailure(error);
  }
  try {
    const key = keyWithoutLines(job);
    const earlier = await folder.complete();
    if (earlier && (earlier.key === key || earlier.key === keyOf(job)))
      return { ...earlier, name, reused: true };
    const result = await run(job).catch((error) =>
      STOPS_THE_BATCH.includes(error?.code) ? Promise.reject(error) : unrecordedFailure(error),
    );
    if (!("files" in result)) return result;
    const { summary, error, notes, warnings, namesLines, files } = result;
    // A feed may serve an error page for a day, which must not cost the earlier results.
    if (error !== undefined && (await folder.hasFiles()))
      return { name, summary, error, notes, warnings, reused: false };
    await folder.replace(
      { instrument: name, key: namesLines ? keyOf(job) : key, summary, error, notes, warnings },
      files,
    );
    return { name, summary, error, notes, warnings, reused: false };
  } catch (error) {
    if (error instanceof ForeignFileError || error instanceof HeldFileError) return unrecordedFailure(error);
    throw error;
  }
}
