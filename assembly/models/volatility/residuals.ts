import { Doubles } from "../../doubles";

/**
 * A window's residuals ε = r − m, in standardized units: what a `Mean` hands to a `Recursion`. They are
 * `values` less `offset`, so that a constant mean needs no pass of its own over the window.
 */
export class Residuals {
  offset: f64 = 0;
  /** The means of ε and of ε² over the window. The recursions start from the second, S. */
  mean: f64 = 0;
  meanSquare: f64 = 1;

  constructor(public values: Doubles) {}
}

/** ε on the days t and t + 1. A loop keeps `values` and `offset` in locals, so that they are loaded once. */
export function residualPair(values: Doubles, offset: v128, t: i32): v128 {
  return f64x2.sub(values.pair(t), offset);
}
