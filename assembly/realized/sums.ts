import { Doubles } from "../doubles";
import { add, both, lanes, mul, mulAdd, square, total } from "../math/lanes";

/**
 * Sums each day's returns into the five measures. Day d holds the returns from `starts[d]` up to
 * `starts[d + 1]`, and `returns` begins at `starts[0]`. `out` has a row of `stride` for each of rv, rq,
 * bpv, rsPlus and rsMinus.
 */
export function sumDays(
  returns: Doubles,
  starts: Doubles,
  days: i32,
  corrected: bool,
  out: Doubles,
  stride: i32,
): void {
  for (let day = 0; day < days; day++) {
    const r = returns.from(i32(starts[day] - starts[0]));
    const count = i32(starts[day + 1] - starts[day]);
    sumDay(r, count, out.from(day), stride);
    if (corrected) correctNoise(r, count, out.from(day), stride);
  }
}

function sumDay(r: Doubles, count: i32, out: Doubles, stride: i32): void {
  const zero = both(0);
  let squares = zero;
  let fourths = zero;
  let products = zero;
  let gains = zero;
  let i = 0;
  // Taking two pairs in each iteration halves the chain of dependent additions.
  for (; i + 4 < count; i += 4) {
    const block = r.from(i);
    const a = block.pair(0);
    const b = block.pair(2);
    const a2 = square(a);
    const b2 = square(b);
    squares = add(squares, add(a2, b2));
    fourths = add(fourths, add(square(a2), square(b2)));
    products = add(products, add(f64x2.abs(mul(a, block.pair(1))), f64x2.abs(mul(b, block.pair(3)))));
    gains = add(gains, add(v128.and(a2, f64x2.gt(a, zero)), v128.and(b2, f64x2.gt(b, zero))));
  }
  for (; i < count; i += 2) {
    const a = pairWithin(r, i, count);
    const a2 = square(a);
    squares = add(squares, a2);
    fourths = add(fourths, square(a2));
    products = add(products, f64x2.abs(mul(a, pairWithin(r, i + 1, count))));
    gains = add(gains, v128.and(a2, f64x2.gt(a, zero)));
  }
  out[stride] = (f64(count) / 3) * total(fourths);
  out[2 * stride] = (Math.PI / 2) * total(products);
  storeVariance(total(squares), total(gains), out, stride);
}

/** Each r² becomes r² + r × the next r, which damps the bounce between bid and ask. */
function correctNoise(r: Doubles, count: i32, out: Doubles, stride: i32): void {
  const zero = both(0);
  let terms = zero;
  let gains = zero;
  for (let i = 0; i < count; i += 2) {
    const a = pairWithin(r, i, count);
    const term = mulAdd(a, pairWithin(r, i + 1, count), square(a));
    terms = add(terms, term);
    gains = add(gains, v128.and(term, f64x2.gt(a, zero)));
  }
  storeVariance(total(terms), total(gains), out, stride);
}

function storeVariance(rv: f64, gains: f64, out: Doubles, stride: i32): void {
  const rsPlus = min(max(gains, 0), rv);
  out[0] = rv;
  out[3 * stride] = rsPlus;
  out[4 * stride] = rv - rsPlus;
}

/** Loads a pair, with zeros past the day's end. */
function pairWithin(r: Doubles, index: i32, count: i32): v128 {
  return index + 1 < count ? r.pair(index) : lanes(index < count ? r[index] : 0, 0);
}
