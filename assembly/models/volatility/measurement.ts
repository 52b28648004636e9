import { Doubles, doubles } from "../../doubles";
import { median } from "../../math/selection";
import { dot, sumOfSquaresAbout } from "../../math/sums";
import { SlidingRegression } from "../../optimize/least-squares";

/** The regressors, in the order of their coefficients ξ, φ, τ₁ and τ₂; then ln x. */
export enum Column {
  One,
  LogVariance,
  Shock,
  SquaredShock,
  LogMeasure,
}

const COEFFICIENTS = 4;

/** The coefficients, and the errors' standard deviation. */
export const MEASUREMENT_PARAMETERS = COEFFICIENTS + 1;

/**
 * Realized GARCH's measurement equation, ln x = ξ + φ ln h + τ₁z + τ₂(z² − 1) + u. Given h it is a regression,
 * so its parameters are solved for in each pass rather than searched for.
 */
export class Measurement {
  /** Each day's u. */
  errors: Doubles;
  errorVariance: f64 = 1;
  /** What standardizing the returns takes from the log of a variance. */
  logUnitSquared: f64 = 0;
  private regression: SlidingRegression;
  private logMeasures: Doubles;
  private days: i32 = 0;

  constructor(
    capacity: i32,
    private measures: Doubles,
  ) {
    const columns = doubles((COEFFICIENTS + 1) * (capacity + 1));
    this.regression = new SlidingRegression(columns, capacity + 1, COEFFICIENTS);
    this.logMeasures = doubles(capacity);
    this.errors = doubles(capacity);
    for (let t = 0; t < capacity; t++) this.logMeasures[t] = Math.log(measures[t]);
    this.column(Column.One).fill(1, capacity);
  }

  column(column: Column): Doubles {
    return this.regression.column(column);
  }

  coefficient(column: Column): f64 {
    return this.regression.coefficients[column];
  }

  /** Fills ln x for a window whose returns were divided by `unit`. Returns false if the measure is unusable. */
  load(start: i32, days: i32, unit: f64): bool {
    const logMeasure = this.column(Column.LogMeasure);
    logMeasure.copy(this.measures.from(start), days);
    const floor = Math.log(0.001 * median(logMeasure, days));
    const shift = 2 * Math.log(unit);
    for (let t = 0; t < days; t++) logMeasure[t] = Math.max(this.logMeasures[start + t], floor) - shift;
    logMeasure[days] = 0;
    this.days = days;
    this.logUnitSquared = shift;
    // A measure that never moves is fitted exactly, so that the likelihood has no maximum.
    return isFinite(floor) && sumOfSquaresAbout(logMeasure[0], logMeasure, days) > 1e-12;
  }

  /** Fits the regression, once the recursion has filled the regressors. */
  fit(): void {
    this.regression.refit(0, this.days);
    this.regression.fillResiduals(this.errors);
    this.errorVariance = dot(this.errors, this.errors, this.days) / this.days;
  }

  toParameters(parameters: Doubles): void {
    parameters.copy(this.regression.coefficients, COEFFICIENTS);
    parameters[Column.One] += (1 - parameters[Column.LogVariance]) * this.logUnitSquared;
    parameters[COEFFICIENTS] = Math.sqrt(this.errorVariance);
  }

  /** The variance of one of `toParameters`' values, for known regressors. */
  varianceOf(parameter: i32): f64 {
    if (parameter === COEFFICIENTS) return (0.5 * this.errorVariance) / this.days;
    return this.errorVariance * this.regression.leverageOf(this.weightsOf(parameter));
  }

  /** Adds what each day moves that value by, for known regressors. */
  addInfluences(parameter: i32, influences: Doubles): void {
    const errors = this.errors;
    const variance = this.errorVariance;
    if (parameter === COEFFICIENTS) {
      const divisor = 2 * Math.sqrt(variance) * this.days;
      for (let t = 0; t < this.days; t++) influences[t] += (errors[t] * errors[t] - variance) / divisor;
      return;
    }
    const solution = this.regression.solved(this.weightsOf(parameter));
    for (let i = 0; i < COEFFICIENTS; i++) {
      const regressor = this.column(i);
      for (let t = 0; t < this.days; t++) influences[t] += solution[i] * regressor[t] * errors[t];
    }
  }

  /** The log density of a day's u, less a constant. */
  logDensityOn(day: i32): f64 {
    return -0.5 * (Math.log(this.errorVariance) + (this.errors[day] * this.errors[day]) / this.errorVariance);
  }

  /** A reported coefficient's derivatives in the regression's own. */
  private weightsOf(parameter: i32): Doubles {
    const weights = doubles(COEFFICIENTS);
    weights[parameter] = 1;
    if (parameter === Column.One) weights[Column.LogVariance] = -this.logUnitSquared;
    return weights;
  }
}
