import { setTimeout as sleep } from "node:timers/promises";
import type { Job as QueuedJob, Worker } from "bullmq";
import type { Executor } from "../../execute/executor.js";
import type { Job, JobResult } from "../job.js";
import { type Connection, OWN_BUILD } from "./connection.js";
import { jobFrom, pack, type Receipt, ticketFrom } from "./messages.js";
import { Parcels } from "./parcels.js";
import { Roster } from "./roster.js";
import {
  causeOf,
  isForbidden,
  isOutOfMemory,
  redisError,
  SILENT_SECONDS,
  watchForSilence,
} from "./trouble.js";

/**
 * Milliseconds. BullMQ renews a lock from the main thread's event loop, which the computation never enters,
 * so a job may take any time and the lock can be short: a dead worker's jobs are soon taken over.
 */
const LOCK = 12_000;
const LOCK_RENEWAL = 4000;
const STALL_CHECK = 4000;
const RETRY_PAUSE = 1000;
const FAREWELL = 2000;

interface WorkerRun {
  connection: Connection;
  executor: Executor<Job, JobResult>;
  log(line: string): void;
  /** Called once the worker takes jobs. When its promise resolves, those in hand are finished. */
  untilStopped(): Promise<void>;
}

/** Takes jobs until it is stopped. Throws on a fault that every further job would meet too. */
export async function runWorker({ connection, executor, log, untilStopped }: WorkerRun): Promise<void> {
  const { client, place } = connection;
  let giveUp = (_: unknown): void => {};
  const fatal = new Promise<never>((_, reject) => {
    giveUp = reject;
  });
  /** Each is said once, until a job gets through again. */
  const troubles = new Set<string>();
  const onError = (error: unknown): void => {
    const trouble = troubleOf(place, error);
    if (isForbidden(error)) giveUp(error);
    else if (!troubles.has(trouble)) log(trouble);
    troubles.add(trouble);
  };
  const roster = new Roster(connection, "worker", {
    onOtherBuild: (build) =>
      log(
        `A batch of ${build} is on the queue, or has left jobs there. This worker is build ${OWN_BUILD}, and takes none of its jobs. Install one build on all machines.`,
      ),
    onError,
  });
  const endWatch = watchForSilence(client, () => {
    if (client.status === "ready") onError(new Error(`nothing came for ${SILENT_SECONDS} s`));
    // A link that drops packets closes no socket, so this is what makes ioredis connect again.
    client.stream.destroy();
  });
  const parcels = new Parcels(connection);
  const worker = bullWorker(connection, executor.slots, (queued) =>
    take(queued, parcels, executor, log).catch((error) => {
      // Otherwise this worker would fail jobs as fast as they come, and others would never get them.
      if (error.code === "UNSUPPORTED_ENGINE" || isForbidden(error)) {
        worker.close().then(() => giveUp(error));
      }
      throw error;
    }),
  );
  worker.on("error", onError);
  worker.on("completed", () => troubles.clear());
  worker.on("failed", (queued, error) => {
    const name = queued?.data?.name;
    log(`${typeof name === "string" ? name : "A job"} failed: ${error.message}`);
  });
  try {
    await Promise.race([fatal, worker.waitUntilReady().then(() => roster.join())]);
    worker.run().catch(giveUp);
    await Promise.race([fatal, untilStopped()]);
    await Promise.race([fatal, worker.close(client.status !== "ready")]);
  } catch (error) {
    throw redisError(place, error);
  } finally {
    endWatch();
    const farewell = Promise.allSettled([worker.close(true), roster.leave()]);
    await Promise.race([farewell, sleep(FAREWELL, undefined, { ref: false })]);
    await executor.close();
    client.disconnect();
  }
}

function bullWorker(
  { bullmq, client, prefix }: Connection,
  concurrency: number,
  process: (queued: QueuedJob) => Promise<Receipt>,
): Worker {
  /** BullMQ asks again at once when Redis refuses to hand over a job, as a full or read-only one does. */
  class PatientWorker extends bullmq.Worker {
    protected override moveToActive(token: string, name?: string): Promise<QueuedJob> {
      return super
        .moveToActive(token, name)
        .catch((error) => sleep(RETRY_PAUSE).then(() => Promise.reject(error)));
    }
  }
  return new PatientWorker(OWN_BUILD, process, {
    connection: client,
    prefix,
    autorun: false,
    concurrency,
    lockDuration: LOCK,
    lockRenewTime: LOCK_RENEWAL,
    stalledInterval: STALL_CHECK,
    maxStalledCount: 2,
    runRetryDelay: RETRY_PAUSE,
  });
}

async function take(
  { id = "", data }: QueuedJob,
  parcels: Parcels,
  executor: Executor<Job, JobResult>,
  log: (line: string) => void,
): Promise<Receipt> {
  const { name, bytes } = ticketFrom(data);
  log(`Took ${name}.`);
  const job = await jobFrom(await parcels.fetch(id, "input", bytes));
  if (!job) {
    log(`Redis has lost the data of ${name}, so its batch must send them again.`);
    return "lost";
  }
  const result = await executor.run(job);
  const parcel = await pack(result);
  // The input is kept for the next worker, should this one die, unless its room is needed.
  const isStored = await parcels.store(id, "result", parcel, {
    onRefused: () => parcels.remove(id, "input"),
  });
  if (!isStored) log(`Redis is too full (maxmemory) for the result of ${name}.`);
  else
    log(
      result.error === undefined ? `Finished ${name}.` : `Finished ${name}, with an error: ${result.error}`,
    );
  return { bytes: parcel.length, isStored };
}

function troubleOf(place: string, error: unknown): string {
  if (isOutOfMemory(error))
    return `Redis at ${place} is full: it has reached its maxmemory. Waiting for room.`;
  // BullMQ gives numbers as codes when a job or its lock is gone.
  if (typeof (error as { code?: unknown }).code === "number" || /renew lock/.test(causeOf(error)))
    return "A job in hand is no longer this worker's: its lock lapsed, or Redis lost it. It will be queued again.";
  return `Trouble with Redis at ${place} (${causeOf(error)}). Trying again.`;
}
