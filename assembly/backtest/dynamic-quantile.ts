import { Doubles, doubles } from "../doubles";
import { Cholesky } from "../math/cholesky";
import { add, both, lanes } from "../math/lanes";
import { dot, rescale, sum } from "../math/sums";
import { dayNumber } from "./columns";

const LAGS = 4;
/** Three regressors do not depend on the hits: a constant, the VaR and yesterday's squared return. */
const FIXED = 3;
const SIZE = FIXED + LAGS;
const WIDTH = SIZE + 1;

/**
 * This is the test of Engle and Manganelli (2004). Its cross-products cost a few operations a hit, not a day.
 */
export class DynamicQuantileTest {
  /** This is the regressors' rank in the last call of `measure`. */
  rank: i32 = 0;
  private rows: i32;
  /** It holds each day's VaR beside the squared return before it, both centred. Days that are no row hold zeros. */
  private regressors: Doubles;
  /** It holds the lower triangle of the cross-products. The longest lag comes first, and the day's own hit last. */
  private products: Doubles = doubles(WIDTH * WIDTH);
  private pairsByGap: Doubles = doubles(LAGS + 1);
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
    this.regressors = doubles(2 * (days + LAGS));
    for (let i = 0; i < FIXED; i++) {
      if (i > 0) centre(fixed.from(i * rows), rows);
      for (let j = 0; j <= i; j++)
        this.products[i * WIDTH + j] = dot(fixed.from(i * rows), fixed.from(j * rows), rows);
    }
    for (let row = 0; row < rows; row++)
      this.regressors.setPair(2 * (row + LAGS), lanes(fixed[rows + row], fixed[2 * rows + row]));
  }

  measure(hitDays: Doubles, hits: i32, p: f64): f64 {
    if (this.rows <= 2 * SIZE) return NaN;
    const products = this.products;
    this.sumRegressors(hitDays, hits);
    this.countHits(hitDays, hits);
    const target = this.productsOf(0);
    for (let j = 0; j < SIZE; j++) target[j] -= p * products[j * WIDTH];
    this.cholesky.factor(products, SIZE, WIDTH, 1e-10);
    this.cholesky.solve(target, this.coefficients);
    this.rank = this.cholesky.rank;
    return dot(target, this.coefficients, SIZE) / (p * (1 - p));
  }

  /** A hit stands in the rows of five days, as each lag in turn. */
  private sumRegressors(hitDays: Doubles, hits: i32): void {
    const regressors = this.regressors;
    let lag0 = both(0);
    let lag1 = lag0;
    let lag2 = lag0;
    let lag3 = lag0;
    let lag4 = lag0;
    for (let i = 0; i < hits; i++) {
      const ahead = regressors.from(2 * dayNumber(hitDays[i]));
      lag0 = add(lag0, ahead.pair(0));
      lag1 = add(lag1, ahead.pair(2));
      lag2 = add(lag2, ahead.pair(4));
      lag3 = add(lag3, ahead.pair(6));
      lag4 = add(lag4, ahead.pair(8));
    }
    this.productsOf(0).setPair(1, lag0);
    this.productsOf(1).setPair(1, lag1);
    this.productsOf(2).setPair(1, lag2);
    this.productsOf(3).setPair(1, lag3);
    this.productsOf(4).setPair(1, lag4);
  }

  /** Fills each lag's products with the constant, with itself and with the longer lags. */
  private countHits(hitDays: Doubles, hits: i32): void {
    // Byte g − 1 of `recent` is 1 after a hit g days before. Bytes overflow, so their sums are taken in rounds.
    const byGap = this.pairsByGap;
    byGap.fill(0, LAGS + 1);
    byGap[0] = hits;
    let recent: u64 = 0;
    for (let i = 1; i < hits; ) {
      let pairs: u32 = 0;
      for (let end = min(i + 255, hits), previous = dayNumber(hitDays[i - 1]); i < end; i++) {
        const day = dayNumber(hitDays[i]);
        recent = ((recent << 8) | 1) << (8 * min(day - previous - 1, LAGS));
        pairs += u32(recent);
        previous = day;
      }
      for (let gap = 1; gap <= LAGS; gap++, pairs >>= 8) byGap[gap] += pairs & 255;
    }
    for (let lag = 0; lag <= LAGS; lag++) {
      const products = this.productsOf(lag);
      products[0] = hits;
      for (let gap = 0; lag + gap <= LAGS; gap++) products[SIZE - lag - gap] = byGap[gap];
    }
    for (let i = 0; i < hits && hitDays[i] < LAGS; i++) this.discount(hitDays, i);
    for (let i = hits - 1; i >= 0 && hitDays[i] >= this.rows; i--) this.discount(hitDays, i);
  }

  /** Takes back what a hit near an end has added to days that are no rows. */
  private discount(hitDays: Doubles, hit: i32): void {
    for (let lag = 0; lag <= LAGS; lag++) {
      if (this.isRow(hitDays[hit] + lag)) continue;
      const products = this.productsOf(lag);
      products[0] -= 1;
      for (let earlier = hit; earlier >= 0; earlier--) {
        const longerLag = lag + i32(hitDays[hit] - hitDays[earlier]);
        if (longerLag > LAGS) break;
        products[SIZE - longerLag] -= 1;
      }
    }
  }

  private isRow(day: f64): bool {
    return day >= LAGS && day < this.rows + LAGS;
  }

  private productsOf(lag: i32): Doubles {
    return this.products.from((SIZE - lag) * WIDTH);
  }
}

/** A column that varies only by rounding becomes zero, and so drops out of the rank. */
function centre(column: Doubles, count: i32): void {
  const mean = sum(column, count) / count;
  rescale(column, count, 1, -mean, column);
  if (dot(column, column, count) < 1e-22 * count * mean * mean) column.fill(0, count);
}
