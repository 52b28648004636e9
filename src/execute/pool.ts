import { TailriskError } from "../errors/tailrisk-error.js";
import type { Executor } from "./executor.js";
import { type Reply, resultOf, type StartThread, type Thread } from "./thread.js";

const ATTEMPTS = 2;

interface PooledThread {
  thread: Thread;
  /**
   * It is set while the thread is busy, and ends the task with a reply or with the cause of the thread's
   * death.
   */
  settle?: (outcome: Reply | string) => void;
}

/** The pool starts threads as they are needed. A task whose thread dies is tried once more, on a new one. */
export class ThreadPool<Task, Result> implements Executor<Task, Result> {
  /** It turns true once any thread has replied. */
  hasWorked = false;
  private readonly threads = new Set<PooledThread>();
  private closed = false;

  constructor(
    readonly slots: number,
    private readonly start: StartThread,
    /** Each thread gets this as its first message. */
    private readonly greeting: unknown,
  ) {}

  async run(task: Task): Promise<Result> {
    let cause = "the pool was closed";
    for (let attempt = 0; attempt < ATTEMPTS && !this.closed; attempt++) {
      const outcome = await this.send(task).catch(String);
      if (typeof outcome !== "string") return resultOf(outcome) as Result;
      cause = outcome;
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

  private send(task: Task): Promise<Reply | string> {
    return new Promise((resolve) => {
      const pooled = [...this.threads].find(({ settle }) => !settle) ?? this.addThread();
      pooled.settle = (outcome) => {
        pooled.settle = undefined;
        resolve(outcome);
      };
      pooled.thread.post(task);
    });
  }

  private addThread(): PooledThread {
    const onReply = (reply: Reply): void => {
      this.hasWorked = true;
      pooled.settle?.(reply);
    };
    const onDeath = (cause: string): void => {
      this.remove(pooled);
      pooled.settle?.(cause);
    };
    const pooled: PooledThread = { thread: this.start(onReply, onDeath) };
    this.threads.add(pooled);
    pooled.thread.post(this.greeting);
    return pooled;
  }

  private remove(pooled: PooledThread): Promise<unknown> | undefined {
    return this.threads.delete(pooled) ? pooled.thread.stop() : undefined;
  }
}
