import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";

/** Milliseconds. */
const SHORTEST_PAUSE = 5;
const LONGEST_PAUSE = 200;
const LONGEST_WAIT = 5000;

/** Learns which jobs have ended with one question for all, since one for each would fill a slow link. */
export class Endings {
  private readonly waiting = new Map<string, { since: number; wake(): void }>();
  private pause = SHORTEST_PAUSE;
  private isPolling = false;

  constructor(
    private readonly queue: Queue,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Resolves when the job ends, or after a few seconds, since Redis may have lost it. */
  of(id: string): Promise<void> {
    return new Promise((wake) => {
      this.waiting.set(id, { since: performance.now(), wake });
      this.pause = SHORTEST_PAUSE;
      if (!this.isPolling) this.poll().catch(this.onError);
    });
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    while (this.waiting.size > 0) {
      await sleep(this.pause);
      this.pause = Math.min(1.2 * this.pause, LONGEST_PAUSE);
      const ended = new Set(await this.queue.getRanges(["completed", "failed"], 0, -1));
      for (const [id, { since, wake }] of this.waiting) {
        if (!ended.has(id) && performance.now() - since < LONGEST_WAIT) continue;
        this.waiting.delete(id);
        wake();
      }
    }
    this.isPolling = false;
  }
}
