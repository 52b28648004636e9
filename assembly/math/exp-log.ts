// The two-lane exp and log are within 5e-16 relative. Hot loops call them through `inline.always`.
import { add, both, div, first, lanes, mul, mulAdd, second, square, sub, tabled } from "./lanes";

/** These coefficients are a Chebyshev fit of (exp r − 1 − r)/r² on |r| ≤ ln(2)/2. */
const EXP_SERIES = memory.data<f64>([
  0.5000000000000001, 0.16666666666666669, 0.041666666666624136, 0.008333333333330063, 0.001388888891720967,
  0.00019841269863050506, 2.4801521302241082e-5, 2.7557268464831627e-6, 2.7620085455018414e-7,
  2.510038319586702e-8,
]);
/** These coefficients are a Chebyshev fit of (2 atanh(s)/s − 2)/s² in s², on |s| ≤ 3 − 2√2. */
const LOG_SERIES = memory.data<f64>([
  0.666666666666667, 0.3999999999989945, 0.28571428626001427, 0.22222211130560726, 0.18182889433757515,
  0.15331711346672997, 0.14616576421644387,
]);
/** ln 2 is split in two. The first part has 32 bits, so that its product with an exponent is exact. */
const LN2 = memory.data<f64>([0.6931471803691238, 1.9082149292705877e-10]);
const LOG2_E = memory.data<f64>([1.4426950408889634]);
const ONE = memory.data<f64>([1]);
/** Adding 1.5 × 2⁵² leaves a rounded integer in the low bits. */
const ROUNDER = memory.data<f64>([6755399441055744.0]);
const EXP_RANGE = memory.data<f64>([-708, 708]);
const SQRT_HALF = memory.data<f64>([0.7071067811865476]);

/** Arguments beyond ±708 count as ±708. */
export function expPair(argument: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(argument, tabled(EXP_RANGE, 0)), tabled(EXP_RANGE, 1));
  const rounded = mulAdd(x, tabled(LOG2_E, 0), tabled(ROUNDER, 0));
  const k = sub(rounded, tabled(ROUNDER, 0));
  const r = sub(sub(x, mul(k, tabled(LN2, 0))), mul(k, tabled(LN2, 1)));
  const r2 = square(r);
  const r4 = square(r2);
  const low = mulAdd(linear(EXP_SERIES, 2, r), r2, linear(EXP_SERIES, 0, r));
  const middle = mulAdd(linear(EXP_SERIES, 6, r), r2, linear(EXP_SERIES, 4, r));
  const series = mulAdd(mulAdd(linear(EXP_SERIES, 8, r), r4, middle), r4, low);
  const twoToK = i64x2.add(i64x2.shl(rounded, 52), tabled(ONE, 0));
  return mulAdd(mulAdd(series, r2, r), twoToK, twoToK);
}

/** The arguments must be positive, finite and not subnormal. */
export function logPair(x: v128): v128 {
  const exponent = i64x2.shr_s(i64x2.sub(x, tabled(SQRT_HALF, 0)), 52);
  const mantissa = i64x2.sub(x, i64x2.shl(exponent, 52));
  const k = sub(i64x2.add(exponent, tabled(ROUNDER, 0)), tabled(ROUNDER, 0));
  const s = div(sub(mantissa, tabled(ONE, 0)), add(mantissa, tabled(ONE, 0)));
  const w = square(s);
  const w2 = square(w);
  const low = mulAdd(linear(LOG_SERIES, 2, w), w2, linear(LOG_SERIES, 0, w));
  const high = mulAdd(tabled(LOG_SERIES, 6), w2, linear(LOG_SERIES, 4, w));
  const small = mulAdd(mul(s, w), mulAdd(high, square(w2), low), mul(k, tabled(LN2, 1)));
  return mulAdd(k, tabled(LN2, 0), add(add(s, s), small));
}

function linear(series: usize, index: i32, x: v128): v128 {
  return mulAdd(tabled(series, index + 1), x, tabled(series, index));
}

// A sum of logs costs one log as a running product. Every few factors, `exponentOf` and `mantissaOf`
// move the product's binary exponent into an integer, so that it cannot overflow.

export function exponentOf(product: v128): v128 {
  return i64x2.sub(i64x2.shr_u(product, 52), i64x2.shr_u(tabled(ONE, 0), 52));
}

export function mantissaOf(product: v128): v128 {
  return v128.or(i64x2.shr_u(i64x2.shl(product, 12), 12), tabled(ONE, 0));
}

/** Returns the log of the whole product, over both lanes. */
export function logOfProduct(product: v128, exponent: v128): f64 {
  const twos = i64x2.extract_lane(exponent, 0) + i64x2.extract_lane(exponent, 1);
  return Math.log(first(product) * second(product)) + f64(twos) * Math.LN2;
}

/** Returns the log of each lane's own product. */
export function logsOfProducts(product: v128, exponent: v128): v128 {
  const twos = lanes(f64(i64x2.extract_lane(exponent, 0)), f64(i64x2.extract_lane(exponent, 1)));
  return mulAdd(twos, both(Math.LN2), logPair(product));
}
