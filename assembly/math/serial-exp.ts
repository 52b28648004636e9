// An exp for a recursion that must wait for each result. A table shortens its series, and so more than halves the wait.
import { Doubles, doubles } from "../doubles";

const TABLE_BITS = 8;
const TABLE_SIZE = 1 << TABLE_BITS;
/** Adding 1.5 × 2⁵² leaves a rounded integer in the low bits. */
const ROUNDER: f64 = 6755399441055744.0;

/** Arguments come in multiples of this, so that a recursion can keep its state in them and save a product. */
export const EXP_STEP: f64 = Math.LN2 / TABLE_SIZE;

export function expTable(): Doubles {
  const table = doubles(TABLE_SIZE);
  for (let i = 0; i < TABLE_SIZE; i++) table[i] = Math.exp(i * EXP_STEP);
  return table;
}

// exp(steps × EXP_STEP) is wholeSteps × (1 + partOfStep), to 3e-16 relative. The two do not wait for each other.

/** The result must be a normal double. */
export function wholeSteps(table: Doubles, steps: f64): f64 {
  const bits = reinterpret<u64>(steps + ROUNDER);
  const entry = reinterpret<u64>(table[i32(bits) & (TABLE_SIZE - 1)]);
  return reinterpret<f64>(entry + ((bits >> TABLE_BITS) << 52));
}

export function partOfStep(steps: f64): f64 {
  const r = steps - nearest(steps);
  const squared = EXP_STEP * EXP_STEP;
  const low = EXP_STEP + (squared / 2) * r;
  const high = (squared * EXP_STEP) / 6 + ((squared * squared) / 24) * r;
  return low * r + high * (r * r * r);
}
