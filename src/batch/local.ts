import { pathToFileURL } from "node:url";
import { kernelModule } from "../core/module.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Executor } from "../execute/executor.js";
import { ThreadPool } from "../execute/pool.js";
import { threadsRunning, workerCount } from "../execute/threads.js";
import type { Job, JobResult } from "./job.js";

/** One instrument at a time on each of this machine's threads. The main thread stays free for files and locks. */
export function localExecutor<Task = Job, Result = JobResult>(
  workers: number | undefined,
  youngMegabytes?: number,
): Executor<Task, Result> {
  // The command is built as CommonJS, beside this script.
  const threads = threadsRunning(new URL("batch-thread.cjs", pathToFileURL(__filename)), youngMegabytes);
  if (!threads)
    throw new TailriskError(
      "UNSUPPORTED_ENGINE",
      "This Node is too old to run many instruments. Use 20.16 or later.",
    );
  const pool = new ThreadPool<Task, Result>(workerCount(workers), threads, kernelModule());
  return { slots: pool.slots, run: (job) => pool.run(job).catch(withBatchRemedy), close: () => pool.close() };
}

/** The pool's own remedy, to do without threads, is not open to a batch. */
function withBatchRemedy(cause: unknown): never {
  if (!(cause instanceof TailriskError) || cause.code !== "WORKER_FAILED") throw cause;
  throw new TailriskError(
    "WORKER_FAILED",
    "Its thread stopped, and so did the one that took over. If memory is short, lower --workers. The same command tries it again.",
    { cause },
  );
}
