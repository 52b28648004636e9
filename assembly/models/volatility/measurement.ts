import { Doubles, doubles } from "../../doubles";
import { add, both, mulAdd, sub, total } from "../../math/lanes";
import { median, midRank, minimum } from "../../math/selection";
import { dot, sum, sumOfSquaresAbout } from "../../math/sums";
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
/** A measure counts as at least this share of the window's median, so that its log is finite. */
const LEAST_SHARE: f64 = 0.001;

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
    const logs = this.logMeasures.from(start);
    const floor = this.floorOf(start, days);
    const shift = 2 * Math.log(unit);
    for (let t = 0; t < days; t += 2)
      logMeasure.setPair(t, sub(f64x2.pmax(logs.pair(t), both(floor)), both(shift)));
    logMeasure[days] = 0;
    this.days = days;
    this.logUnitSquared = shift;
    this.regression.setProduct(Column.One, Column.One, days);
    this.regression.setProduct(Column.LogMeasure, Column.One, sum(logMeasure, days));
    // A measure that never moves is fitted exactly, so that the likelihood has no maximum.
    return isFinite(floor) && sumOfSquaresAbout(logMeasure[0], logMeasure, days) > 1e-12;
  }

  /** Returns the least ln x that the window may hold. The median is sought only if its floor could bind. */
  private floorOf(start: i32, days: i32): f64 {
    const measures = this.measures.from(start);
    const least = minimum(measures, days);
    if (least > 0 && midRank(measures, days, least / LEAST_SHARE) > 0.75 * days + 1)
      return Math.log(least) - 1;
    this.errors.copy(measures, days);
    return Math.log(LEAST_SHARE * median(this.errors, days));
  }

  /** Fits the regression, once the recursion has filled the regressors. */
  fit(): void {
    this.sumProducts();
    this.regression.fitProducts(this.days);
    this.regression.fillResiduals(this.errors);
    this.errorVariance = dot(this.errors, this.errors, this.days) / this.days;
  }

  /** One pass gathers every product that depends on h. Here q = z² − 1. */
  private sumProducts(): void {
    const days = this.days;
    const logVariances = this.column(Column.LogVariance);
    const shocks = this.column(Column.Shock);
    const squaredShocks = this.column(Column.SquaredShock);
    const logMeasures = this.column(Column.LogMeasure);
    // The lane beside an odd last day must add nothing.
    const tomorrow = logVariances[days];
    logVariances[days] = shocks[days] = squaredShocks[days] = 0;
    let sumH = both(0);
    let sumZ = sumH;
    let sumQ = sumH;
    let sumHH = sumH;
    let sumZH = sumH;
    let sumQH = sumH;
    let sumQZ = sumH;
    let sumQQ = sumH;
    let sumXH = sumH;
    let sumXZ = sumH;
    let sumXQ = sumH;
    for (let t = 0; t < days; t += 2) {
      const h = logVariances.pair(t);
      const z = shocks.pair(t);
      const q = squaredShocks.pair(t);
      const x = logMeasures.pair(t);
      sumH = add(sumH, h);
      sumZ = add(sumZ, z);
      sumQ = add(sumQ, q);
      sumHH = mulAdd(h, h, sumHH);
      sumZH = mulAdd(z, h, sumZH);
      sumQH = mulAdd(q, h, sumQH);
      sumQZ = mulAdd(q, z, sumQZ);
      sumQQ = mulAdd(q, q, sumQQ);
      sumXH = mulAdd(x, h, sumXH);
      sumXZ = mulAdd(x, z, sumXZ);
      sumXQ = mulAdd(x, q, sumXQ);
    }
    logVariances[days] = tomorrow;
    const regression = this.regression;
    regression.setProduct(Column.LogVariance, Column.One, total(sumH));
    regression.setProduct(Column.LogVariance, Column.LogVariance, total(sumHH));
    regression.setProduct(Column.Shock, Column.One, total(sumZ));
    regression.setProduct(Column.Shock, Column.LogVariance, total(sumZH));
    regression.setProduct(Column.Shock, Column.Shock, total(sumQ) + days);
    regression.setProduct(Column.SquaredShock, Column.One, total(sumQ));
    regression.setProduct(Column.SquaredShock, Column.LogVariance, total(sumQH));
    regression.setProduct(Column.SquaredShock, Column.Shock, total(sumQZ));
    regression.setProduct(Column.SquaredShock, Column.SquaredShock, total(sumQQ));
    regression.setProduct(Column.LogMeasure, Column.LogVariance, total(sumXH));
    regression.setProduct(Column.LogMeasure, Column.Shock, total(sumXZ));
    regression.setProduct(Column.LogMeasure, Column.SquaredShock, total(sumXQ));
  }

  /** After `fit`: Σ ln h over the window. */
  get sumOfLogVariances(): f64 {
    return this.regression.product(Column.LogVariance, Column.One);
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
