import { setTimeout as sleep } from "node:timers/promises";
import type { JobsOptions, Queue } from "bullmq";
import { TailriskError } from "../../errors/tailrisk-error.js";
import type { Executor } from "../../execute/executor.js";
import { type Job, type JobResult, keyOf } from "../job.js";
import { type Connection, causeOf, within } from "./connection.js";
import { jobMessage, resultFrom } from "./messages.js";

/** In milliseconds. */
const ANSWER_TIMEOUT = 30_000;
const WORKER_CHECK_INTERVAL = 3000;
const DAY_SECONDS = 86_400;

/** Jobs are removed as their results are taken. The ages are for those of a submitter that never came back. */
const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: "exponential", delay: 1000 },
  removeOnComplete: { age: DAY_SECONDS },
  removeOnFail: { age: DAY_SECONDS },
};

/** Hands jobs to `tailrisk worker`s. A job's id is its key, so a restarted batch finds the jobs that it left. */
export class QueueExecutor implements Executor<Job, JobResult> {
  private readonly queue: Queue;
  private readonly watch: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly connection: Connection,
    readonly slots: number,
    onNoWorker: () => void,
  ) {
    this.queue = new connection.bullmq.Queue(connection.queue, {
      connection: connection.client,
      streams: { events: { maxLen: 100 } },
    });
    // A lost connection shows itself as a command that is not answered.
    this.queue.on("error", () => {});
    let hadWorkers = true;
    this.watch = setInterval(async () => {
      const hasWorkers = (await this.queue.getWorkersCount().catch(() => 1)) > 0;
      if (hadWorkers && !hasWorkers) onNoWorker();
      hadWorkers = hasWorkers;
    }, WORKER_CHECK_INTERVAL);
  }

  async run(job: Job): Promise<JobResult> {
    const id = `job-${keyOf(job)}`;
    // One that failed for an earlier batch gets a new try.
    if ((await this.ask(this.queue.getJobState(id))) === "failed") await this.ask(this.queue.remove(id));
    for (let pause = 5; !this.closed; pause = Math.min(1.2 * pause, 200)) {
      const state = await this.ask(this.queue.getJobState(id));
      const ended = (state === "completed" || state === "failed") && (await this.ask(this.queue.getJob(id)));
      if (ended) {
        await this.ask(this.queue.remove(id));
        if (state === "completed") return resultFrom(ended.data);
        throw new TailriskError("WORKER_FAILED", ended.failedReason);
      }
      // Also after Redis has lost the job, or another batch has taken its result.
      if (state === "unknown")
        await this.ask(this.queue.add("study", await jobMessage(job), { ...JOB_OPTIONS, jobId: id }));
      await sleep(pause);
    }
    throw new TailriskError("QUEUE_FAILED", "The batch was stopped.");
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.watch);
    this.connection.client.disconnect();
  }

  private async ask<T>(command: Promise<T>): Promise<T> {
    try {
      return await within(ANSWER_TIMEOUT, command);
    } catch (error) {
      throw new TailriskError(
        "QUEUE_FAILED",
        `Redis at ${this.connection.place} failed (${causeOf(error)}). Once it is back, the same command goes on from here.`,
      );
    }
  }
}
