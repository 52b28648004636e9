import { Doubles } from "../doubles";
import { add, both, mulAdd, square, sub, total } from "./lanes";

// Each sum has two accumulators, so that the additions do not wait for one another.
// `sum` and `rescale` take eight values a step. Shorter loops would be copied into each of their many callers, at a
// cost of 3 kB in the bundle.

export function sum(values: Doubles, count: i32): f64 {
  let even = both(0);
  let odd = both(0);
  let i = 0;
  for (; i + 7 < count; i += 8) {
    const block = values.from(i);
    even = add(add(even, block.pair(0)), block.pair(4));
    odd = add(add(odd, block.pair(2)), block.pair(6));
  }
  if (i + 3 < count) {
    even = add(even, values.pair(i));
    odd = add(odd, values.pair(i + 2));
    i += 4;
  }
  let result = total(add(even, odd));
  for (; i < count; i++) result += values[i];
  return result;
}

export function dot(a: Doubles, b: Doubles, count: i32): f64 {
  let even = both(0);
  let odd = both(0);
  let i = 0;
  for (; i + 3 < count; i += 4) {
    even = mulAdd(a.pair(i), b.pair(i), even);
    odd = mulAdd(a.pair(i + 2), b.pair(i + 2), odd);
  }
  let result = total(add(even, odd));
  for (; i < count; i++) result += a[i] * b[i];
  return result;
}

export function sumOfSquaresAbout(centre: f64, values: Doubles, count: i32): f64 {
  const centres = both(centre);
  let even = both(0);
  let odd = both(0);
  let i = 0;
  for (; i + 3 < count; i += 4) {
    even = add(even, square(sub(values.pair(i), centres)));
    odd = add(odd, square(sub(values.pair(i + 2), centres)));
  }
  let result = total(add(even, odd));
  for (; i < count; i++) result += (values[i] - centre) * (values[i] - centre);
  return result;
}

/** Sets `out` to factor × values + shift. */
export function rescale(values: Doubles, count: i32, factor: f64, shift: f64, out: Doubles): void {
  const factors = both(factor);
  const shifts = both(shift);
  let i = 0;
  for (; i + 7 < count; i += 8) {
    const block = values.from(i);
    const to = out.from(i);
    to.setPair(0, mulAdd(block.pair(0), factors, shifts));
    to.setPair(2, mulAdd(block.pair(2), factors, shifts));
    to.setPair(4, mulAdd(block.pair(4), factors, shifts));
    to.setPair(6, mulAdd(block.pair(6), factors, shifts));
  }
  for (; i < count; i++) out[i] = values[i] * factor + shift;
}

/** Adds factor × values to `out`. */
export function addMultiple(values: Doubles, count: i32, factor: f64, out: Doubles): void {
  const factors = both(factor);
  let i = 0;
  for (; i + 1 < count; i += 2) out.setPair(i, mulAdd(values.pair(i), factors, out.pair(i)));
  if (i < count) out[i] += values[i] * factor;
}

/** Sets `out` to the weighted sum of `size` columns, which lie `stride` apart. It takes eight rows at a time. */
export function combine(
  columns: Doubles,
  stride: i32,
  weights: Doubles,
  size: i32,
  count: i32,
  out: Doubles,
): void {
  let row = 0;
  for (; row + 7 < count; row += 8) {
    let a = both(0);
    let b = a;
    let c = a;
    let d = a;
    for (let j = 0, column = columns.from(row); j < size; j++, column = column.from(stride)) {
      const weight = both(weights[j]);
      a = mulAdd(column.pair(0), weight, a);
      b = mulAdd(column.pair(2), weight, b);
      c = mulAdd(column.pair(4), weight, c);
      d = mulAdd(column.pair(6), weight, d);
    }
    out.setPair(row, a);
    out.setPair(row + 2, b);
    out.setPair(row + 4, c);
    out.setPair(row + 6, d);
  }
  for (; row < count; row++) {
    out[row] = 0;
    for (let j = 0; j < size; j++) out[row] += columns[j * stride + row] * weights[j];
  }
}

/**
 * Returns Σx² plus Bartlett-weighted cross-products, which is Newey and West's variance of the sum of a
 * centred series.
 */
export function longRunSum(values: Doubles, count: i32, lags: i32): f64 {
  let result = dot(values, values, count);
  for (let lag = 1; lag <= lags && lag < count; lag++) {
    result += 2 * (1 - f64(lag) / (lags + 1)) * dot(values, values.from(lag), count - lag);
  }
  return result;
}
