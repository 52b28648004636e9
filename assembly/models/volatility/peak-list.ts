import { Doubles, doubles } from "../../doubles";
import { addMultiple } from "../../math/sums";
import { LocalLikelihood } from "./local-likelihood";

/** A mean has at most so many coordinates. */
export const MOST_COORDINATES = 3;
const MOST_PEAKS = 64;

/** A place where the likelihood may have a peak, as a move of the mean's coordinates from the optimum. */
export class Peak {
  move: Doubles = doubles(MOST_COORDINATES);
  gain: f64 = 0;
  /** The kinks of these near residuals fix the place. */
  kinks: StaticArray<i32> = new StaticArray<i32>(MOST_COORDINATES);
  kinkCount: i32 = 0;
}

/** It keeps the highest of the peaks that it is offered. */
export class PeakList {
  private peaks: StaticArray<Peak> = new StaticArray<Peak>(MOST_PEAKS);
  private count: i32 = 0;
  private between: Doubles = doubles(MOST_COORDINATES);

  constructor(private local: LocalLikelihood) {
    for (let i = 0; i < MOST_PEAKS; i++) this.peaks[i] = new Peak();
  }

  clear(): void {
    this.count = 0;
  }

  offer(peak: Peak): void {
    const isFull = this.count === MOST_PEAKS;
    const copy = isFull ? this.extreme(-1) : this.peaks[this.count++];
    if (isFull && copy.gain > peak.gain) return;
    copy.move.copy(peak.move, MOST_COORDINATES);
    copy.gain = peak.gain;
    copy.kinkCount = peak.kinkCount;
    for (let k = 0; k < peak.kinkCount; k++) copy.kinks[k] = peak.kinks[k];
  }

  /** Returns the highest peak that is left, and strikes out all within `radius` standard errors of it. */
  takeHighest(radius: f64): Peak | null {
    const highest = this.extreme(1);
    if (this.count === 0 || highest.gain === -Infinity) return null;
    for (let i = 0; i < this.count; i++) {
      this.between.copy(this.peaks[i].move, MOST_COORDINATES);
      addMultiple(highest.move, MOST_COORDINATES, -1, this.between);
      if (this.local.lengthOf(this.between) < radius) this.peaks[i].gain = -Infinity;
    }
    return highest;
  }

  /** The highest peak for a sign of 1, and the lowest for −1. */
  private extreme(sign: f64): Peak {
    let found = this.peaks[0];
    for (let i = 1; i < this.count; i++)
      if (sign * this.peaks[i].gain > sign * found.gain) found = this.peaks[i];
    return found;
  }
}
