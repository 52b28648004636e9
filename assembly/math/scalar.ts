export function clamp(x: f64, least: f64, most: f64): f64 {
  return x < least ? least : x > most ? most : x;
}

/** Returns ⌊share × count⌋, safe from rounding, so that 1000 × (1 − 0.9) gives 100. */
export function countOf(share: f64, count: i32): i32 {
  return i32(Math.floor(share * count + 1e-9));
}
