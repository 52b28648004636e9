// A log whose series is shortened by a table, and which needs no division. Its error is absolute, about 3e-16 near 1.
import { Doubles, doubles } from "../doubles";
import { add, both, firsts, mul, mulAdd, seconds, square, sub } from "./lanes";

/** The table's index is one byte: the first bits of the mantissa. */
const TABLE_BITS = 8;
const TABLE_SIZE = 1 << TABLE_BITS;
/** A small integer in the low bits of 2⁵² is added to it. */
const TWO_TO_52: f64 = 4503599627370496.0;
const EXPONENT_BIAS: f64 = 1023;

/** Holds 1/c and ln c for the centre c of each stretch of [1, 2). */
export function logTable(): Doubles {
  const table = doubles(2 * TABLE_SIZE);
  for (let i = 0; i < TABLE_SIZE; i++) {
    table[2 * i] = 1 / (1 + (i + 0.5) / TABLE_SIZE);
    table[2 * i + 1] = -Math.log(table[2 * i]);
  }
  return table;
}

/** Sets `out` to the logs of `values`, two at a time. They must be positive, finite and not subnormal. */
export function fillLogs(table: Doubles, values: Doubles, count: i32, out: Doubles): void {
  const one = both(1);
  for (let i = 0; i < count; i += 2) {
    const x = values.pair(i);
    const fraction = i64x2.shl(x, 12);
    const a = table.pair(2 * i8x16.extract_lane_u(fraction, 7));
    const b = table.pair(2 * i8x16.extract_lane_u(fraction, 15));
    const twos = sub(v128.or(i64x2.shr_u(x, 52), both(TWO_TO_52)), both(TWO_TO_52 + EXPONENT_BIAS));
    const r = sub(mul(v128.or(i64x2.shr_u(fraction, 12), one), firsts(a, b)), one);
    const rSquared = square(r);
    const series = mulAdd(
      mulAdd(both(1 / 5.0), r, both(-1 / 4.0)),
      rSquared,
      mulAdd(both(1 / 3.0), r, both(-0.5)),
    );
    out.setPair(i, add(mulAdd(twos, both(Math.LN2), seconds(a, b)), mulAdd(series, rSquared, r)));
  }
}
