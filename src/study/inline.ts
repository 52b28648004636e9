import { startBlock } from "../core/block.js";
import { withOwnWorkspace } from "../core/workspace.js";
import type { Executor } from "../execute/executor.js";
import { runTask, type Task, type TaskResult } from "./tasks.js";

/** Milliseconds of work between turns of the event loop. */
const SLICE = 25;

/** Runs tasks on the caller's thread, pausing often enough for a signal or a progress bar to be seen. */
export class InlineExecutor implements Executor<Task, TaskResult> {
  readonly slots = 1;
  private closed = false;
  private lastPause = performance.now();

  async run(task: Task): Promise<TaskResult> {
    if (this.isDue()) await this.pause();
    if (!("block" in task)) return runTask(task);
    return withOwnWorkspace(async (space) => {
      const run = startBlock(space, task.block);
      for (let i = 0; i < run.count; i++) {
        run.forecast(i);
        if (this.isDue()) await this.pause();
      }
      return run.result();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
  }

  private isDue(): boolean {
    return performance.now() - this.lastPause > SLICE;
  }

  /** Waits for a message rather than a timer, since browsers slow timers down, above all in a hidden tab. */
  private async pause(): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(undefined);
    });
    port1.close();
    if (this.closed) throw new Error("The study was stopped.");
    this.lastPause = performance.now();
  }
}
