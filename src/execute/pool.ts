import { TailriskError } from "../errors/tailrisk-error.js";
import type { Executor } from "./executor.js";
import { type Reply, resultOf, type StartThread, type Thread } from "./thread.js";

const ATTEMPTS = 2;

/** A task ends with a reply, or with its thread's death, which may come before the task was begun. */
type Outcome = Reply | { death: string; wasBegun: boolean };

interface PooledThread {
  thread: Thread;
  /** Each ends one of the thread's tasks, which it runs in this order. */
  pending: ((outcome: Outcome) => void)[];
}

/** The pool starts threads as they are needed. A task whose thread dies is tried once more, on a new one. */
export class ThreadPool<Task, Result> implements Executor<Task, Result> {
  readonly slots: number;
  /** It turns true once any thread has replied. */
  hasWorked = false;
  private readonly threads = new Set<PooledThread>();
  private closed = false;

  constructor(
    private readonly size: number,
    private readonly start: StartThread,
    /** Each thread gets this as its first message. */
    private readonly greeting: unknown,
    /** With two, a thread has its next task at hand, and does not wait for the caller between short ones. */
    tasksPerThread = 1,
  ) {
    this.slots = size * tasksPerThread;
  }

  async run(task: Task): Promise<Result> {
    let cause = "the pool was closed";
    for (let attempt = 0; attempt < ATTEMPTS && !this.closed; ) {
      const outcome = await this.send(task).catch((error) => ({ death: String(error), wasBegun: true }));
      if (!("death" in outcome)) return resultOf(outcome) as Result;
      cause = outcome.death;
      if (outcome.wasBegun) attempt++;
    }
    throw new TailriskError(
      "WORKER_FAILED",
      `A worker stopped, and so did the one that took over (${cause}). Set workers to 1 to do without them.`,
    );
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.threads].map((pooled) => this.remove(pooled)));
  }

  private send(task: Task): Promise<Outcome> {
    return new Promise((resolve) => {
      const [leastBusy] = [...this.threads].sort((a, b) => a.pending.length - b.pending.length);
      const needsThread = this.threads.size < this.size && leastBusy?.pending.length !== 0;
      const pooled = needsThread ? this.addThread() : leastBusy;
      pooled.thread.post(task);
      pooled.pending.push(resolve);
    });
  }

  private addThread(): PooledThread {
    const onReply = (reply: Reply): void => {
      this.hasWorked = true;
      pooled.pending.shift()?.(reply);
    };
    const onDeath = (death: string): void => {
      this.remove(pooled);
      for (const [place, end] of pooled.pending.splice(0).entries()) end({ death, wasBegun: place === 0 });
    };
    const pooled: PooledThread = { thread: this.start(onReply, onDeath), pending: [] };
    this.threads.add(pooled);
    pooled.thread.post(this.greeting);
    return pooled;
  }

  private remove(pooled: PooledThread): Promise<unknown> | undefined {
    return this.threads.delete(pooled) ? pooled.thread.stop() : undefined;
  }
}
