import { Doubles, doubles } from "../doubles";
import { Law } from "../laws/law";
import { rescale, sum, sumOfSquaresAbout } from "../math/sums";
import { Objective } from "../optimize/objective";
import { Dates } from "./dates";
import { Outcome } from "./outcome";
import { Horizon, Simulator } from "./simulator";

/** The number of draws a day from a filter that simulates its own law. */
export const DRAWS = 20000;

/** What every filter is made from: columns of `days` values, the returns first, and its own settings. */
export class FilterInput {
  constructor(
    private columns: Doubles,
    public columnCount: i32,
    public days: i32,
    public settings: Doubles,
    public law: Law,
    /** Null unless the filter's catalogue entry asks for them. */
    public dates: Dates | null,
  ) {}

  column(index: i32): Doubles {
    return this.columns.from(index * this.days);
  }
}

/** A fit as users see it, in the returns' unit. NaN stands for what does not apply. */
export class Summary {
  parameters: Doubles;
  errors: Doubles;
  /** For a likelihood: standard errors that hold even if its law is wrong. */
  robustErrors: Doubles;
  logLikelihood: f64 = NaN;
  objective: f64 = NaN;
  adjustedR2: f64 = NaN;

  /** Whatever else the family reports, laid out as its catalogue entry reads it. */
  details: Doubles;

  constructor(
    public size: i32,
    public detailCount: i32 = 0,
  ) {
    this.details = doubles(detailCount);
    this.parameters = doubles(size);
    this.errors = doubles(size);
    this.robustErrors = doubles(size);
    this.errors.fill(NaN, size);
    this.robustErrors.fill(NaN, size);
  }
}

/** Gives each day of a window, and the day after it, a mean and a scale. Days count from the window's first. */
export abstract class Filter {
  /** (r − mean)/scale on the window's days that have a scale, set by `apply`. */
  residuals: Doubles;
  residualCount: i32 = 0;
  law: Law;
  dates: Dates | null;
  days: i32 = 0;
  /** The standard deviation of the window's returns, with divisor n. */
  windowDeviation: f64 = 0;
  /** What the last `estimate` minimised, in the returns' unit: a negative log likelihood or a loss. */
  optimum: f64 = NaN;

  protected returns: Doubles;
  protected start: i32 = 0;
  protected windowMean: f64 = 0;
  /** The unit in which a filter has loaded this window, so that `apply` need not load it again. NaN until it has. */
  protected loadedUnit: f64 = NaN;

  constructor(input: FilterInput) {
    this.residuals = doubles(input.days);
    this.law = input.law;
    this.dates = input.dates;
    this.returns = input.column(0);
  }

  /** Moves to a window. Returns false if its returns do not vary. */
  moveTo(start: i32, days: i32): bool {
    this.start = start;
    this.days = days;
    this.loadedUnit = NaN;
    const dates = this.dates;
    if (dates) dates.endWindowAt(start + days);
    this.windowMean = sum(this.window, days) / days;
    this.windowDeviation = Math.sqrt(sumOfSquaresAbout(this.windowMean, this.window, days) / days);
    return this.windowDeviation > 1e-9 * Math.abs(this.windowMean);
  }

  /** Fits the parameters to the window. On failure the last good ones stay. */
  abstract estimate(warm: bool): bool;

  /** Runs the window through the parameters in hand. */
  abstract apply(): Outcome;

  abstract meanOn(day: i32): f64;

  /** NaN on a day that has none, such as a lag. */
  abstract scaleOn(day: i32): f64;

  /** The scale as users see it. It differs for a filter whose scale is only in proportion to the standard deviation. */
  volatilityOn(day: i32): f64 {
    return this.scaleOn(day);
  }

  /** The law of a day's standardized return. */
  lawOn(_day: i32): Law {
    return this.law;
  }

  /** Only for a filter that simulates its own law: `DRAWS` standardized returns for a day. */
  drawsOn(_day: i32): Doubles {
    return unreachable();
  }

  /** Only for a filter whose catalogue entry allows horizons. */
  simulator(_horizon: Horizon): Simulator {
    return unreachable();
  }

  /** After `estimate` and `apply`. */
  abstract summarize(): Summary;

  /** What `estimate` minimises, loaded with the window. Null if there is none. */
  objective(): Objective | null {
    return null;
  }

  /** Passes that estimation has made over its windows. */
  passes(): i32 {
    return 0;
  }

  @inline
  get window(): Doubles {
    return this.returns.from(this.start);
  }

  /** Writes the window divided by `unit`, with a zero after it, so that a last pair never holds a later return. */
  protected standardize(unit: f64, out: Doubles): void {
    rescale(this.window, this.days, 1 / unit, 0, out);
    out[this.days] = 0;
  }
}
