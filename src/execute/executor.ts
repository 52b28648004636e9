/**
 * An executor runs tasks on this thread, on others or on other machines. Tasks and results are plain data.
 */
export interface Executor<Task, Result> {
  /** It can take this many tasks at once. */
  readonly slots: number;
  run(task: Task): Promise<Result>;
  /** Stops whatever is running, whose promises then reject or never settle. */
  close(): Promise<void>;
}

/** Runs `work` for each item, `slots` at a time and in order. It ends at the first failure, or on the signal. */
export async function forEachLimited<Item>(
  items: Iterable<Item>,
  slots: number,
  work: (item: Item) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted();
  const iterator = items[Symbol.iterator]();
  let stopped = false;
  const consume = async (): Promise<void> => {
    for (let next = iterator.next(); !next.done && !stopped; next = iterator.next()) await work(next.value);
  };
  let onAbort = (): void => {};
  try {
    await new Promise((resolve, reject) => {
      onAbort = () => {
        stopped = true;
        reject(signal?.reason);
      };
      signal?.addEventListener("abort", onAbort);
      Promise.all(Array.from({ length: slots }, consume)).then(resolve, reject);
    });
  } finally {
    stopped = true;
    signal?.removeEventListener("abort", onAbort);
  }
}
