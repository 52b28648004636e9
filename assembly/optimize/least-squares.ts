import { Doubles, doubles } from "../doubles";
import { Cholesky } from "../math/cholesky";
import { combine, dot, longRunSum, rescale } from "../math/sums";

/** A regressor with less than this share of its own square left, given the earlier ones, is dropped. */
const COLLINEAR: f64 = 1e-11;
/** A sum of squares that has fallen to this share of its peak has lost three digits, and is recomputed. */
const CANCELLATION: f64 = 1e-3;

/** It solves least squares on a window of rows that moves forward, by updating the cross-products. */
export class SlidingRegression {
  coefficients: Doubles;
  private cholesky: Cholesky;
  /** This is the lower triangle of the cross-products of the regressors and, last, the target. */
  private products: Doubles;
  private peaks: Doubles;
  private residualWeights: Doubles;
  private from: i32 = 0;
  private to: i32 = 0;

  /** `columns` holds the `size` regressors and then the target, `stride` apart. */
  constructor(
    private columns: Doubles,
    private stride: i32,
    public size: i32,
  ) {
    this.coefficients = doubles(size);
    this.cholesky = new Cholesky(size);
    this.products = doubles((size + 1) * (size + 1));
    this.peaks = doubles(size + 1);
    this.residualWeights = doubles(size + 1);
  }

  get rank(): i32 {
    return this.cholesky.rank;
  }

  column(index: i32): Doubles {
    return this.columns.from(index * this.stride);
  }

  /** Returns Σ column i × column j over the rows fitted, for j ≤ i. */
  product(i: i32, j: i32): f64 {
    return this.products[i * (this.size + 1) + j];
  }

  setProduct(i: i32, j: i32, value: f64): void {
    this.products[i * (this.size + 1) + j] = value;
  }

  /** Fits rows `from` up to `to`. */
  fit(from: i32, to: i32): void {
    const slides = this.to > 0 && from >= this.from && to >= this.to && from - this.from + to - this.to <= 16;
    if (slides) {
      for (; this.to < to; this.to++) this.addRow(this.to, 1);
      for (; this.from < from; this.from++) this.addRow(this.from, -1);
    }
    if (!slides || this.hasLostDigits()) this.recompute(from, to);
    this.solve();
  }

  /** Fits the first `count` rows, once the caller has set every product of them. */
  fitProducts(count: i32): void {
    this.from = 0;
    this.to = count;
    this.solve();
  }

  /** Returns w′(X′X)⁻¹w for the weights w. */
  leverageOf(weights: Doubles): f64 {
    return dot(weights, this.solved(weights), this.size);
  }

  /** Returns (X′X)⁻¹w. */
  solved(weights: Doubles): Doubles {
    const solution = doubles(this.size);
    this.cholesky.solve(weights, solution);
    return solution;
  }

  private solve(): void {
    const size = this.size;
    this.cholesky.factor(this.products, size, size + 1, COLLINEAR);
    this.cholesky.solve(this.products.from(size * (size + 1)), this.coefficients);
  }

  predict(from: i32, count: i32, fitted: Doubles): void {
    combine(this.columns.from(from), this.stride, this.coefficients, this.size, count, fitted);
  }

  /** Writes the target less the fit, over the rows fitted. */
  fillResiduals(residuals: Doubles): void {
    const weights = this.residualWeights;
    rescale(this.coefficients, this.size, -1, 0, weights);
    weights[this.size] = 1;
    combine(
      this.columns.from(this.from),
      this.stride,
      weights,
      this.size + 1,
      this.to - this.from,
      residuals,
    );
  }

  /**
   * This follows Newey and West (1987), with Bartlett weights and no small-sample factor. It is NaN for a
   * dropped regressor.
   */
  neweyWestError(index: i32, residuals: Doubles, lags: i32): f64 {
    if (!this.cholesky.keeps(index)) return NaN;
    const rows = this.to - this.from;
    const inverse = doubles(this.size);
    const influence = doubles(rows);
    this.cholesky.inverseRow(index, inverse);
    combine(this.columns.from(this.from), this.stride, inverse, this.size, rows, influence);
    for (let t = 0; t < rows; t++) influence[t] *= residuals[t];
    return Math.sqrt(longRunSum(influence, rows, lags));
  }

  private addRow(row: i32, weight: f64): void {
    const width = this.size + 1;
    for (let i = 0; i < width; i++) {
      const value = weight * this.column(i)[row];
      for (let j = 0; j <= i; j++) this.products[i * width + j] += value * this.column(j)[row];
      this.peaks[i] = Math.max(this.peaks[i], this.product(i, i));
    }
  }

  private hasLostDigits(): bool {
    for (let i = 0; i <= this.size; i++)
      if (!(this.product(i, i) >= CANCELLATION * this.peaks[i])) return true;
    return false;
  }

  private recompute(from: i32, to: i32): void {
    const width = this.size + 1;
    for (let i = 0; i < width; i++) {
      for (let j = 0; j <= i; j++) {
        this.products[i * width + j] = dot(this.column(i).from(from), this.column(j).from(from), to - from);
      }
      this.peaks[i] = this.product(i, i);
    }
    this.from = from;
    this.to = to;
  }
}
