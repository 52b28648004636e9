import { Doubles, doubles } from "../doubles";
import { Random } from "../math/random";
import { clamp } from "../math/scalar";
import { Filter } from "../models/filter";
import { Outcome } from "../models/outcome";

/** A tail probability stays this far from 0 and 1, so that its log and its normal quantile are finite. */
const LEAST_PROBABILITY: f64 = 1e-12;

/** What every tail is made from. */
export class TailInput {
  constructor(
    /** The most residuals that it will see. */
    public capacity: i32,
    /** Turns a return into a loss: −1 for a long position, 1 for a short one. */
    public lossSign: f64,
    /** 1 − level, for each level. */
    public probabilities: Doubles,
    public levelCount: i32,
    public settings: Doubles,
  ) {}

  withCapacity(capacity: i32): TailInput {
    return new TailInput(capacity, this.lossSign, this.probabilities, this.levelCount, this.settings);
  }
}

/** The law of one side's standardized loss: its VaR and ES at each level, and its distribution function. */
export abstract class Tail {
  valueAtRisk: Doubles;
  shortfall: Doubles;
  /** False if its losses are in the returns' unit, so that the filter's mean and scale do not apply. */
  isStandardized: bool = true;

  constructor(public input: TailInput) {
    this.valueAtRisk = doubles(input.levelCount);
    this.shortfall = doubles(input.levelCount);
  }

  /** Called whenever the filter has been estimated and applied. */
  abstract estimate(filter: Filter): Outcome;

  /** In place of `estimate`, for longer horizons: draws an even `count` of standardized returns. */
  drawInnovations(_filter: Filter, _random: Random, _out: Doubles, _count: i32): Outcome {
    return Outcome.Failed;
  }

  /** Called before each forecast, for a tail that changes from day to day. */
  moveTo(_filter: Filter, _day: i32): Outcome {
    return Outcome.Ok;
  }

  /** Called before the filter moves to a window on which this tail may not be estimated again. */
  keepSample(_filter: Filter): void {}

  /** After `moveTo`: the probability of a loss at least this large. NaN if the tail has no distribution. */
  probabilityOf(loss: f64): f64 {
    return isNaN(loss) ? NaN : clamp(this.survival(loss), LEAST_PROBABILITY, 1 - LEAST_PROBABILITY);
  }

  /** As `probabilityOf`, without its bounds. */
  protected survival(_loss: f64): f64 {
    return NaN;
  }
}
