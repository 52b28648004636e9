import { Doubles } from "../../doubles";
import { ScoreFit } from "./score-fit";
import { ScoreLikelihood } from "./score-likelihood";

/** A fit needs this many nonzero returns. */
export const FEWEST_MOVES = 10;
/** The window's last so many days show whether a slot is still part of the session. */
const RECENT_DAYS = 22;

/** A slot is one interval of the trading day, with its returns across days and their fit. */
export class Slot<L extends ScoreLikelihood> {
  /** This share of the slot's law enters the day's, and 0 leaves it out. It changes only at a refit. */
  weight: f64 = 0;
  private wasFitted: bool = false;

  constructor(
    public returns: Doubles,
    public fit: ScoreFit<L>,
  ) {}

  /** A slot that trades on half of the recent days or more has weight 1; a rarer one, its share of them. */
  updateWeight(start: i32, days: i32): void {
    let recent = 0;
    let moved = 0;
    for (let t = 0; t < days; t++) {
      const value = this.returns[start + t];
      if (isNaN(value)) continue;
      moved += i32(value !== 0);
      recent += i32(t >= days - RECENT_DAYS);
    }
    this.wasFitted = this.weight > 0;
    this.weight = moved < FEWEST_MOVES ? 0 : 2 * recent >= RECENT_DAYS ? 1 : f64(recent) / RECENT_DAYS;
  }

  /** The slot's μ and δ are multiplied by this. An NIG law's mean and variance scale by the same factor. */
  get share(): f64 {
    return this.weight * this.fit.likelihood.movingShare;
  }

  /** A slot that the last window left out has no optimum for a warm start. */
  canResume(warm: bool): bool {
    return warm && this.wasFitted;
  }
}
