import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { type Executor, forEachLimited } from "../execute/executor.js";
import { chooseExecutor } from "./choose-executor.js";
import type { Task, TaskResult } from "./tasks.js";
import type { StudyOptions } from "./types.js";

/** Takes a study's tasks through an executor, stage by stage, and reports progress over all of them. */
export class Runner {
  private readonly executor: Executor<Task, TaskResult>;
  private readonly totalCost: number;
  private begun = 0;
  private done = 0;
  private doneCost = 0;

  /** `costs` has an entry for every task of every stage, in order. */
  constructor(
    private readonly options: StudyOptions,
    private readonly costs: number[],
  ) {
    checkHooks(options);
    this.totalCost = costs.reduce((a, b) => a + b, 0);
    this.executor = chooseExecutor(options, this.totalCost);
  }

  /** Runs the next stage. The longest tasks go first, so that no thread is left with a long one at the end. */
  async run<Result extends TaskResult>(tasks: (() => Task)[]): Promise<Result[]> {
    const { signal, onProgress } = this.options;
    const costs = this.costs.slice(this.begun, this.begun + tasks.length);
    this.begun += tasks.length;
    const results = new Array<Result>(tasks.length);
    const runOne = async (index: number): Promise<void> => {
      results[index] = (await this.executor.run(tasks[index]())) as Result;
      this.done++;
      this.doneCost += costs[index];
      const total = this.costs.length;
      if (!signal?.aborted)
        onProgress?.({
          done: this.done,
          total,
          fraction: this.done === total ? 1 : this.doneCost / this.totalCost,
        });
    };
    await forEachLimited(
      [...tasks.keys()].sort((a, b) => costs[b] - costs[a]),
      this.executor.slots,
      runOne,
      signal,
    );
    return results;
  }

  close(): Promise<void> {
    return this.executor.close();
  }
}

function checkHooks({ signal, onProgress }: StudyOptions): void {
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw new TailriskError(
      "BAD_OPTION",
      `signal is ${shown(signal)}. Give an AbortSignal, such as controller.signal.`,
    );
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new TailriskError("BAD_OPTION", `onProgress is ${shown(onProgress)}. Give a function.`);
  }
}
