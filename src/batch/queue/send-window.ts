const MOST_PIECES = 32;
const LONGEST_WAIT_MS = 1000;

/**
 * Limits the pieces of data in flight to those that the link carries in about a second, as TCP's congestion
 * window does. The renewal of a lock shares the link, and so never waits long behind them.
 */
export class SendWindow {
  private size = 1;
  private inFlight = 0;
  private readonly waiting: (() => void)[] = [];

  /** Pieces go in the order of the calls. */
  async carry<T>(send: () => Promise<T>): Promise<T> {
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      this.admit();
    });
    const start = performance.now();
    try {
      return await send();
    } finally {
      if (performance.now() - start > LONGEST_WAIT_MS) this.size = Math.ceil(this.size / 2);
      else if (this.waiting.length > 0) this.size = Math.min(this.size + 1, MOST_PIECES);
      this.inFlight--;
      this.admit();
    }
  }

  private admit(): void {
    while (this.inFlight < this.size && this.waiting.length > 0) {
      this.inFlight++;
      this.waiting.shift()?.();
    }
  }
}
