import { Doubles } from "../doubles";

/**
 * Nolde and Ziegel (2017) test that both identification functions have mean zero. This returns their Wald statistic,
 * or NaN where the two are proportional.
 */
export function calibration(
  losses: Doubles,
  valueAtRisk: Doubles,
  shortfall: Doubles,
  days: i32,
  p: f64,
): f64 {
  let a = 0.0;
  let b = 0.0;
  let aa = 0.0;
  let ab = 0.0;
  let bb = 0.0;
  for (let day = 0; day < days; day++) {
    const excess = losses[day] > valueAtRisk[day] ? losses[day] - valueAtRisk[day] : 0;
    const ofRisk = excess > 0 ? p - 1 : p;
    const ofShortfall = valueAtRisk[day] - shortfall[day] + excess / p;
    a += ofRisk;
    b += ofShortfall;
    aa += ofRisk * ofRisk;
    ab += ofRisk * ofShortfall;
    bb += ofShortfall * ofShortfall;
  }
  const determinant = aa * bb - ab * ab;
  return determinant > 1e-12 * aa * bb ? (a * a * bb - 2 * a * b * ab + b * b * aa) / determinant : NaN;
}
