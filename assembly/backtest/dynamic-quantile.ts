import { Doubles, doubles } from "../doubles";
import { Cholesky } from "../math/cholesky";
import { dot, rescale, sum } from "../math/sums";

const LAGS = 4;
/** Three regressors do not depend on the hits: a constant, the VaR and yesterday's squared return. */
const FIXED = 3;
const SIZE = FIXED + LAGS;

/**
 * This is the test of Engle and Manganelli (2004). Its cross-products cost a few operations a hit, not a day.
 */
export class DynamicQuantileTest {
  /** This is the regressors' rank in the last call of `measure`. */
  rank: i32 = 0;
  private rows: i32;
  private fixed: Doubles;
  private fixedProducts: Doubles = doubles(FIXED * FIXED);
  /** It holds the lower triangle of the cross-products. The last row is for the day's own hit. */
  private products: Doubles = doubles((SIZE + 1) * (SIZE + 1));
  private coefficients: Doubles = doubles(SIZE);
  private cholesky: Cholesky = new Cholesky(SIZE);

  constructor(losses: Doubles, valueAtRisk: Doubles, days: i32) {
    const rows = max(days - LAGS, 0);
    const fixed = doubles(FIXED * rows);
    for (let row = 0; row < rows; row++) {
      fixed[row] = 1;
      fixed[rows + row] = valueAtRisk[row + LAGS];
      fixed[2 * rows + row] = losses[row + LAGS - 1] * losses[row + LAGS - 1];
    }
    this.rows = rows;
    this.fixed = fixed;
    for (let i = 0; i < FIXED; i++) {
      if (i > 0) centre(fixed.from(i * rows), rows);
      for (let j = 0; j <= i; j++)
        this.fixedProducts[i * FIXED + j] = dot(fixed.from(i * rows), fixed.from(j * rows), rows);
    }
  }

  measure(hitDays: Doubles, hits: i32, p: f64): f64 {
    if (this.rows <= 2 * SIZE) return NaN;
    const products = this.products;
    const width = SIZE + 1;
    products.fill(0, width * width);
    for (let i = 0; i < FIXED; i++) products.from(i * width).copy(this.fixedProducts.from(i * FIXED), i + 1);
    for (let i = 0; i < hits; i++) this.addHit(hitDays, i);
    const target = products.from(SIZE * width);
    for (let j = 0; j < SIZE; j++) target[j] -= p * products[j * width];
    this.cholesky.factor(products, SIZE, width, 1e-10);
    this.cholesky.solve(target, this.coefficients);
    this.rank = this.cholesky.rank;
    return dot(target, this.coefficients, SIZE) / (p * (1 - p));
  }

  /** A hit stands in five rows, as each lag in turn. The longest lag comes first among the columns. */
  private addHit(hitDays: Doubles, index: i32): void {
    const day = i32(hitDays[index]);
    for (let lag = 0; lag <= LAGS; lag++) {
      const row = day + lag - LAGS;
      if (row < 0 || row >= this.rows) continue;
      const products = this.products.from((SIZE - lag) * (SIZE + 1));
      for (let j = 0; j < FIXED; j++) products[j] += this.fixed[j * this.rows + row];
      for (let earlier = index; earlier >= 0; earlier--) {
        const itsLag = lag + day - i32(hitDays[earlier]);
        if (itsLag > LAGS) break;
        products[SIZE - itsLag] += 1;
      }
    }
  }
}

/** A column that varies only by rounding becomes zero, and so drops out of the rank. */
function centre(column: Doubles, count: i32): void {
  const mean = sum(column, count) / count;
  rescale(column, count, 1, -mean, column);
  if (dot(column, column, count) < 1e-22 * count * mean * mean) column.fill(0, count);
}
