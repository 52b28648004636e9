import workerSource from "../../build/worker-source.js";
import { kernelModule } from "../core/module.js";
import type { Executor } from "../execute/executor.js";
import { ThreadPool } from "../execute/pool.js";
import type { StartThread } from "../execute/thread.js";
import { isBrowser, threadsRunning, workerCount } from "../execute/threads.js";
import { InlineExecutor } from "./inline.js";
import type { Task, TaskResult } from "./tasks.js";
import type { StudyOptions } from "./types.js";

/** Microseconds of work that repay starting one more thread. */
const WORK_PER_THREAD = 100_000;
/** A block takes only milliseconds, so a thread would wait for its next one for much of its time. */
const TASKS_PER_THREAD = 2;

let suppliedThreads: StartThread | undefined;

export function setThreads(threads: StartThread): void {
  suppliedThreads = threads;
}

/** Chooses threads if the work is long enough to repay starting them. `cost` is a rough time in microseconds. */
export function chooseExecutor({ workers }: StudyOptions, cost: number): Executor<Task, TaskResult> {
  const size = Math.min(workerCount(workers), Math.floor(cost / WORK_PER_THREAD));
  const threads = suppliedThreads ?? threadsRunning(workerSource);
  // In a browser even one worker is worth having: it keeps the page responsive.
  const fewest = isBrowser() && workers !== 1 ? 1 : 2;
  if (size < fewest || !threads) return new InlineExecutor();
  const pool = new ThreadPool<Task, TaskResult>(size, threads, kernelModule(), TASKS_PER_THREAD);
  return workers === undefined && !suppliedThreads ? withFallback(pool) : pool;
}

/** A sandbox or a security policy may leave threads unable to start. Unless they were asked for, do without. */
function withFallback(pool: ThreadPool<Task, TaskResult>): Executor<Task, TaskResult> {
  const inline = new InlineExecutor();
  let unusable = false;
  return {
    slots: pool.slots,
    async run(task) {
      try {
        if (!unusable) return await pool.run(task);
      } catch (error) {
        if (pool.hasWorked) throw error;
        unusable = true;
      }
      return inline.run(task);
    },
    async close() {
      await Promise.all([pool.close(), inline.close()]);
    },
  };
}
