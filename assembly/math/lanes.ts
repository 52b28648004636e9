// These short names for two-lane arithmetic let vector formulas read like scalar ones. The compiler inlines
// them all.

export function both(x: f64): v128 {
  return f64x2.splat(x);
}

export function lanes(low: f64, high: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(low), 1, high);
}

export function first(x: v128): f64 {
  return f64x2.extract_lane(x, 0);
}

export function second(x: v128): f64 {
  return f64x2.extract_lane(x, 1);
}

export function total(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** Returns a × b + c, rounded twice, because a fused multiply-add would differ between machines. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

export function square(x: v128): v128 {
  return f64x2.mul(x, x);
}

/**
 * Loads a table's entry into both lanes. V8 rebuilds a vector literal at each use; a load is one instruction.
 */
export function tabled(table: usize, index: i32): v128 {
  return v128.load64_splat(table + (usize(index) << 3));
}

/** Returns the middle two of four consecutive values. */
export function straddle(earlier: v128, later: v128): v128 {
  return v128.shuffle<f64>(earlier, later, 1, 2);
}

export function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}
