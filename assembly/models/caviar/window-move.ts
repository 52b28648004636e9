import { Doubles } from "../../doubles";
import { CaviarModel } from "./model";
import { ProfilePoint } from "./profile";

/** The allowances are so many times the fall that they are meant to cover. */
const SAFETY: f64 = 1.2;
/** A loss above this share of the opening could be a hit under some fit. */
const LARGE_SHARE: f64 = 0.6;

/**
 * How a window differs from the last one that was searched. A day that comes in can only raise the profile. It can fall
 * by the loss of the days that leave, because the recursion starts afresh after them, and through its new opening.
 */
export class WindowMove {
  /** It is −1 where nothing carries over. */
  days: i32 = -1;
  /** These four are in the new window's unit. */
  private lastUnit: f64 = 1;
  private lastOpening: f64 = 0;
  private droppedLoss: f64 = 0;
  private openingMove: f64 = 0;
  /** The days before the window's first large loss. */
  private quietDays: i32 = 0;
  /** These describe the window last moved to, in the returns' unit. */
  private start: i32 = 0;
  private deviation: f64 = 1;
  private opening: f64 = 0;

  constructor(
    private model: CaviarModel,
    private returns: Doubles,
    private lossSign: f64,
  ) {}

  /** The model must hold the window, which begins on the day `start`, divided by `deviation`. */
  to(start: i32, deviation: f64, warm: bool): void {
    const model = this.model;
    const opening = model.squared ? Math.sqrt(model.opening) : model.opening;
    let dropped = 0.0;
    for (let day = this.start; day < start; day++) {
      const excess = this.lossSign * this.returns[day] - this.opening;
      dropped += (f64(excess > 0) - model.probability) * excess;
    }
    let quietDays = 0;
    while (quietDays < model.days && model.losses[quietDays] < LARGE_SHARE * opening) quietDays++;
    this.days = warm && start >= this.start && start - this.start < model.days ? start - this.start : -1;
    this.lastUnit = this.deviation / deviation;
    this.lastOpening = this.opening / deviation;
    this.droppedLoss = dropped / deviation;
    this.openingMove = Math.abs(opening - this.lastOpening);
    this.quietDays = quietDays;
    this.start = start;
    this.deviation = deviation;
    this.opening = deviation * opening;
  }

  /** Turns a point's value on the last window into a lower bound for this one. */
  carry(point: ProfilePoint): void {
    const model = this.model;
    // The opening weighs on about 1/(1 − β₂) days, with a slope of nearly 1 on each hit among them.
    const hits = model.probability * Math.min(1 / (1 - point.decay), model.days);
    const spread = 1 + 2 * Math.sqrt(hits);
    // A higher start gains only on hits, by when it has faded. A lower one gains a little on every other day.
    const rise = this.lastOpening - this.afterDroppedDays(point);
    const restartWeight =
      rise > 0 ? spread * Math.exp(this.quietDays * (point.decay - 1)) : Math.min(hits, spread);
    const fall = this.droppedLoss + (hits + spread) * this.openingMove;
    point.value = this.lastUnit * point.value - SAFETY * fall - restartWeight * Math.abs(rise);
    point.slope *= this.lastUnit;
    point.isCarried = true;
    point.vertex.dropRows(this.days, model.days);
  }

  /** Returns the VaR that the point's fit gave to this window's first day, on the last window. */
  private afterDroppedDays(point: ProfilePoint): f64 {
    const model = this.model;
    const b = point.vertex.coefficients;
    let u = model.squared ? this.lastOpening * this.lastOpening : this.lastOpening;
    for (let day = this.start - this.days; day < this.start; day++) {
      const loss = (this.lossSign * this.returns[day]) / this.deviation;
      const slope = b[loss > 0 ? model.newsCount : 1];
      u += (1 - point.decay) * (b[0] + slope * (model.squared ? loss * loss : Math.abs(loss)) - u);
    }
    return model.squared ? Math.sqrt(u) : u;
  }
}
