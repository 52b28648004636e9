import { DAY_MINUTES } from "../calendar.js";
import type { MinuteBars } from "./minute-bars.js";

/** A day with this many equal distances, making this share of them all, shows its bar by itself. */
const CLEAR_COUNT = 6;
const CLEAR_SHARE = 0.75;

/**
 * Each day's bar in minutes: the commonest distance between its stamps. A short or thinly traded day takes
 * the commonest of all days so far. Later days are not used, so there is no look-ahead.
 */
export function barSizes({ minutes, starts, ticks }: MinuteBars): Int32Array {
  const sizes = new Int32Array(ticks.length);
  const today = new Distances();
  const soFar = new Distances();
  for (let d = 0; d < sizes.length; d++) {
    today.clear();
    for (let i = starts[d] + 1; i < starts[d + 1]; i++) {
      const distance = Math.min(minutes[i] - minutes[i - 1], DAY_MINUTES);
      today.add(distance);
      soFar.add(distance);
    }
    const clear = today.most >= Math.max(CLEAR_COUNT, CLEAR_SHARE * (starts[d + 1] - starts[d] - 1));
    sizes[d] = clear ? today.commonest : ticks[d] ? 1 : soFar.commonest;
  }
  return sizes;
}

class Distances {
  private readonly counts = new Int32Array(DAY_MINUTES + 1);
  /** The shortest, where several are as common. */
  commonest = 1;
  most = 0;

  add(distance: number): void {
    const count = ++this.counts[distance];
    if (count > this.most || (count === this.most && distance < this.commonest)) {
      this.most = count;
      this.commonest = distance;
    }
  }

  clear(): void {
    this.counts.fill(0);
    this.most = 0;
  }
}
