// An exp whose series is shortened by a table. It does not guard its range: the result must be a normal double.
import { Doubles, doubles } from "../doubles";
import { add, both, lanes, mul, mulAdd, square, sub } from "./lanes";

/** The table's index is one byte. */
const TABLE_BITS = 8;
const TABLE_SIZE = 1 << TABLE_BITS;
/** Adding 1.5 × 2⁵² leaves a rounded integer in the low bits. */
const ROUNDER: f64 = 6755399441055744.0;

/** Arguments come in multiples of this, so that a recursion can keep its state in them and save a product. */
export const EXP_STEP: f64 = Math.LN2 / TABLE_SIZE;
/** The series of exp(r × EXP_STEP) − 1, from r² to r⁴. */
const SECOND: f64 = (EXP_STEP * EXP_STEP) / 2;
const THIRD: f64 = (SECOND * EXP_STEP) / 3;
const FOURTH: f64 = (THIRD * EXP_STEP) / 4;

export function expTable(): Doubles {
  const table = doubles(TABLE_SIZE);
  for (let i = 0; i < TABLE_SIZE; i++) table[i] = Math.exp(i * EXP_STEP);
  return table;
}

// exp(steps × EXP_STEP) is wholeSteps × (1 + partOfStep). The two do not wait for each other, which suits a recursion.

export function wholeSteps(table: Doubles, steps: f64): f64 {
  const bits = reinterpret<u64>(steps + ROUNDER);
  const entry = reinterpret<u64>(table[i32(bits) & (TABLE_SIZE - 1)]);
  return reinterpret<f64>(entry + ((bits >> TABLE_BITS) << 52));
}

export function partOfStep(steps: f64): f64 {
  const r = steps - nearest(steps);
  return (EXP_STEP + SECOND * r) * r + (THIRD + FOURTH * r) * (r * r * r);
}

/** Sets `out` to exp(factor × values), two at a time. */
export function fillExps(table: Doubles, values: Doubles, count: i32, factor: f64, out: Doubles): void {
  const toSteps = both(factor / EXP_STEP);
  const rounder = both(ROUNDER);
  for (let i = 0; i < count; i += 2) {
    const steps = mul(toSteps, values.pair(i));
    const bits = add(steps, rounder);
    const r = sub(steps, sub(bits, rounder));
    const entries = lanes(table[i8x16.extract_lane_u(bits, 0)], table[i8x16.extract_lane_u(bits, 8)]);
    const whole = i64x2.add(entries, i64x2.shl(i64x2.shr_u(bits, TABLE_BITS), 52));
    const low = mulAdd(both(SECOND), r, both(EXP_STEP));
    const series = mulAdd(mulAdd(both(FOURTH), r, both(THIRD)), square(r), low);
    out.setPair(i, mulAdd(mul(whole, r), series, whole));
  }
}
