import { Doubles, doubles } from "../doubles";
import { Descent } from "./descent";
import { Objective, Probe } from "./objective";

/** From one dip, at most so many others are tried, and a descent moves on at most so many times. */
const MOST_TRIES = 30;
const MOST_MOVES = 6;
const LEAST_GAIN: f64 = 1e-6;

/**
 * An objective can have many small dips in its first `size` coordinates, all in one basin. A descent ends in whichever
 * is nearest. This takes it on to the lowest, so that where it ends does not depend on where it began.
 */
export abstract class Ripples {
  /** `nextDip` sets these: those coordinates at a dip, and their block of the objective's Hessian there. */
  protected place: Doubles;
  protected sharpness: Doubles;
  private spare: Descent;

  constructor(
    private objective: Objective,
    protected size: i32,
  ) {
    this.place = doubles(size);
    this.sharpness = doubles(size * size);
    this.spare = new Descent(objective.region);
  }

  /** Maps the dips around an optimum. The objective's last evaluation was there, or a short step from it. */
  protected abstract survey(optimum: Probe): void;

  /** Goes through the dips that may be lower than the optimum, the likeliest first. Returns false after the last. */
  protected abstract nextDip(): bool;

  /** Takes a descent that has just converged, and returns the one to keep in its place. */
  cross(descent: Descent): Descent {
    for (let moves = 0; moves < MOST_MOVES && this.findLower(descent); moves++) {
      const lower = this.spare;
      this.spare = descent;
      descent = lower;
    }
    return descent;
  }

  /** Returns whether it has left `spare` in a lower dip than the descent's. */
  private findLower(descent: Descent): bool {
    const spare = this.spare;
    this.survey(descent.best);
    for (let tries = 0; tries < MOST_TRIES && this.nextDip(); tries++) {
      spare.beginBeside(descent, this.place, this.sharpness, this.size);
      while (spare.running) {
        this.objective.evaluate(spare.trial);
        spare.advance(descent.best.value);
        if (spare.isInBasinOf(descent)) spare.abandon();
      }
      if (spare.converged && spare.best.value < descent.best.value - LEAST_GAIN) return true;
    }
    return false;
  }
}
