import { Doubles } from "../../doubles";
import { CaviarModel } from "./model";
import { ProfilePoint } from "./profile";

/** The allowances are so many times the fall that they are meant to cover. */
const SAFETY: f64 = 1.5;

/**
 * How a window differs from the last one that was searched. A day that comes in can only raise the profile. It can fall
 * only by the loss of the days that leave, and through the recursion's new opening.
 */
export class WindowMove {
  /** It is −1 where nothing carries over. */
  days: i32 = -1;
  /** These three are in the new window's unit. */
  private lastUnit: f64 = 1;
  private droppedLoss: f64 = 0;
  private openingMove: f64 = 0;
  /** These describe the last window, in the returns' unit. */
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
    const opening = deviation * (model.squared ? Math.sqrt(model.opening) : model.opening);
    let dropped = 0.0;
    for (let day = this.start; day < start; day++) {
      const excess = this.lossSign * this.returns[day] - this.opening;
      dropped += (f64(excess > 0) - model.probability) * excess;
    }
    this.days = warm && start >= this.start && start - this.start < model.days ? start - this.start : -1;
    this.lastUnit = this.deviation / deviation;
    this.droppedLoss = dropped / deviation;
    this.openingMove = Math.abs(opening - this.opening) / deviation;
    this.start = start;
    this.deviation = deviation;
    this.opening = opening;
  }

  /** Turns a point's value on the last window into a lower bound for this one. */
  carry(point: ProfilePoint): void {
    const model = this.model;
    // The opening weighs on about 1/(1 − β₂) days, with a slope of nearly 1 on each hit among them.
    const hits = model.probability * Math.min(1 / (1 - point.decay), model.days);
    const openingWeight = 1 + hits + 2 * Math.sqrt(hits);
    point.value =
      this.lastUnit * point.value - SAFETY * (this.droppedLoss + openingWeight * this.openingMove);
    point.slope *= this.lastUnit;
    point.isCarried = true;
    point.vertex.dropRows(this.days, model.days);
  }
}
