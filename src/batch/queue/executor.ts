import type { JobsOptions, Queue } from "bullmq";
import { TailriskError } from "../../errors/tailrisk-error.js";
import type { Executor } from "../../execute/executor.js";
import { type Job, type JobResult, keyOf } from "../job.js";
import { type Connection, OWN_BUILD } from "./connection.js";
import { Endings } from "./endings.js";
import { packJob, receiptFrom, resultFrom, type Ticket } from "./messages.js";
import { DAY_SECONDS, Parcels } from "./parcels.js";
import { Roster } from "./roster.js";
import { fullError, isOutOfMemory, redisError, silentError, watchForSilence } from "./trouble.js";

/** Jobs are removed as their results are taken. The ages are for those of a submitter that never came back. */
const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: "exponential", delay: 1000 },
  removeOnComplete: { age: DAY_SECONDS },
  removeOnFail: { age: DAY_SECONDS },
};

/** A job is queued this often if Redis loses its data or has no room for them. */
const MOST_ROUNDS = 5;

/** A Redis with no room for this much is full, whatever the instrument. */
const SMALL_BYTES = 2 ** 16;

/** Hands jobs to `tailrisk worker`s. A job's id is its key, so a restarted batch finds the jobs that it left. */
export class QueueExecutor implements Executor<Job, JobResult> {
  private readonly queue: Queue;
  private readonly parcels: Parcels;
  private readonly endings: Endings;
  private readonly roster: Roster;
  private readonly endWatch: () => void;
  /** The bytes that each of this batch's jobs in Redis is expected to need for its result. */
  private readonly queued = new Map<string, number>();
  private readonly rejecters = new Set<(error: unknown) => void>();
  private failure?: TailriskError;
  private hadWorker = true;
  private hasNotedRoom = false;
  private isExhausted = false;

  static async open(
    connection: Connection,
    slots: number,
    note: (line: string) => void,
  ): Promise<QueueExecutor> {
    const executor = new QueueExecutor(connection, slots, note);
    try {
      await executor.unlessFailed(() => executor.roster.join());
      return executor;
    } catch (error) {
      await executor.close();
      throw error;
    }
  }

  private constructor(
    private readonly connection: Connection,
    readonly slots: number,
    private readonly note: (line: string) => void,
  ) {
    const { bullmq, client, prefix, place } = connection;
    this.queue = new bullmq.Queue(OWN_BUILD, {
      connection: client,
      prefix,
      streams: { events: { maxLen: 100 } },
    });
    // A lost connection shows itself as silence.
    this.queue.on("error", () => {});
    this.endWatch = watchForSilence(client, () => this.fail(silentError(place)));
    this.parcels = new Parcels(connection);
    this.endings = new Endings(this.queue, this.fail);
    this.roster = new Roster(connection, "batch", {
      onOtherBuild: (build) =>
        note(
          `A worker of ${build} takes no jobs of this batch, which is build ${OWN_BUILD}. Install one build on all machines.`,
        ),
      onSigned: (hasWorker) => this.lookAround(hasWorker),
      onError: this.fail,
    });
  }

  run(job: Job): Promise<JobResult> {
    const id = `job-${keyOf(job)}`;
    return this.unlessFailed(() => this.resultOf(id, job).finally(() => this.queued.delete(id)));
  }

  async close(): Promise<void> {
    this.fail(new TailriskError("QUEUE_FAILED", "The batch was stopped."));
    this.endWatch();
    this.roster.stop();
    this.connection.client.disconnect();
  }

  private async resultOf(id: string, job: Job): Promise<JobResult> {
    // One that failed for an earlier batch gets a new try.
    if ((await this.queue.getJobState(id)) === "failed") await this.remove(id);
    let [resultBytes, lacksRoom] = [0, false];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const receipt = receiptFrom(await this.returnValueOf(id, job, resultBytes));
      const isStored = receipt !== "lost" && receipt.isStored;
      const parcel = isStored && (await this.parcels.fetch(id, "result", receipt.bytes));
      await this.remove(id);
      const result = parcel && (await resultFrom(parcel));
      if (result) return result;
      lacksRoom = receipt !== "lost" && !isStored;
      if (receipt !== "lost") resultBytes = receipt.bytes;
    }
    if (lacksRoom) throw await this.noRoomError(resultBytes);
    throw new TailriskError(
      "WORKER_FAILED",
      `Redis lost its data ${MOST_ROUNDS} times. Set maxmemory-policy to noeviction there. The same command tries it again.`,
    );
  }

  /** Keeps the job on the queue until a worker has ended it. */
  private async returnValueOf(id: string, job: Job, resultBytes: number): Promise<unknown> {
    for (; ; await this.endings.of(id)) {
      const state = await this.queue.getJobState(id);
      const ended = (state === "completed" || state === "failed") && (await this.queue.getJob(id));
      if (ended && state === "failed") {
        await this.remove(id);
        throw workerError(ended.failedReason);
      }
      if (ended) return ended.returnvalue;
      // Also after Redis has lost the job, or another batch has taken its result.
      if (state === "unknown") await this.submit(id, job, resultBytes);
      // No worker can take a job from a Redis past its limit, so waiting jobs must make way.
      else if (this.isExhausted && (await this.queue.remove(id))) await this.remove(id);
      else if (!this.queued.has(id)) this.queued.set(id, 0);
    }
  }

  private async submit(id: string, job: Job, resultBytes: number): Promise<void> {
    this.queued.delete(id);
    const input = await packJob(job);
    const bytes = Math.max(input.length, resultBytes);
    const isStored = await this.parcels.store(id, "input", input, {
      spare: () => [...this.queued.values()].reduce((sum, other) => sum + other, bytes - input.length),
      isRoomComing: () => this.queued.size > 0,
      onReserved: () => this.queued.set(id, bytes),
      onRefused: () => this.noteRoom(),
    });
    if (!isStored) throw await this.noRoomError(bytes);
    const ticket: Ticket = { name: job.name, bytes: input.length };
    await this.queue.add("study", ticket, { ...JOB_OPTIONS, jobId: id }).catch((error) => {
      // The job is then still unknown, and waits for room again.
      if (isOutOfMemory(error)) return this.remove(id);
      throw error;
    });
  }

  private async remove(id: string): Promise<void> {
    await Promise.all([this.parcels.remove(id, "input", "result"), this.queue.remove(id)]);
    this.queued.delete(id);
  }

  private async lookAround(hasWorker: boolean): Promise<void> {
    const { place, where } = this.connection;
    if (this.hadWorker && !hasWorker)
      this.note(
        `No worker is on the queue at ${place} (${where}) for this build. Waiting for \`tailrisk worker --redis\`.`,
      );
    this.hadWorker = hasWorker;
    this.isExhausted = (await this.parcels.room()).isExhausted;
  }

  private noteRoom(): void {
    if (!this.hasNotedRoom)
      this.note(`Redis at ${this.connection.place} is nearly full (maxmemory), so jobs wait for room there.`);
    this.hasNotedRoom = true;
  }

  /** A full Redis stops the batch. One that is too small for an instrument costs that instrument alone. */
  private async noRoomError(bytes: number): Promise<TailriskError> {
    if (this.queued.size === 0 && (await this.parcels.room()).bytes < SMALL_BYTES)
      return fullError(this.connection.place);
    return new TailriskError(
      "LIMIT_EXCEEDED",
      `Redis is too full for its ${Math.ceil(bytes / 1e5) / 10} MB. Raise Redis's maxmemory, or run this instrument without --redis.`,
    );
  }

  /** A command to a silent Redis never ends, so the failure must come from outside it. */
  private unlessFailed<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.rejecters.add(reject);
      work()
        .then(resolve, (error) => reject(redisError(this.connection.place, error)))
        .finally(() => this.rejecters.delete(reject));
    });
  }

  private readonly fail = (error: unknown): void => {
    this.failure ??= redisError(this.connection.place, error);
    for (const reject of this.rejecters) reject(this.failure);
  };
}

function workerError(reason: string): TailriskError {
  return new TailriskError(
    "WORKER_FAILED",
    /^job stalled/.test(reason)
      ? "Three times, the worker that held it died or lost Redis. See the workers' logs. The same command tries it again."
      : reason,
  );
}
