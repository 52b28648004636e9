export { betaRatio } from "../math/beta";
export { chiSquareSurvival } from "../math/gamma";
export { normalCdf } from "../math/normal";

// Engines round `Math.log` and `Math.exp` differently; these give the same bits everywhere.

export function logOf(x: f64): f64 {
  return Math.log(x);
}

export function expm1Of(x: f64): f64 {
  return Math.expm1(x);
}
