import { Doubles } from "../doubles";
import { logPair } from "../math/exp-log";
import { add, both, div, mul, sub } from "../math/lanes";

/** The quantile loss is (hit − p)(loss − VaR). */
export function quantileLosses(losses: Doubles, valueAtRisk: Doubles, days: i32, p: f64, out: Doubles): void {
  for (let t = 0; t < days; t += 2) {
    const excess = sub(losses.pair(t), valueAtRisk.pair(t));
    out.setPair(t, sub(f64x2.pmax(excess, both(0)), mul(both(p), excess)));
  }
}

/** The FZ0 loss of Patton, Ziegel and Chen (2019) is hit (loss − VaR)/(p ES) + VaR/ES + ln ES − 1. */
export function jointLosses(
  losses: Doubles,
  valueAtRisk: Doubles,
  shortfall: Doubles,
  days: i32,
  p: f64,
  out: Doubles,
): void {
  for (let t = 0; t < days; t += 2) {
    const excess = f64x2.pmax(sub(losses.pair(t), valueAtRisk.pair(t)), both(0));
    const ratio = div(add(div(excess, both(p)), valueAtRisk.pair(t)), shortfall.pair(t));
    out.setPair(t, add(sub(ratio, both(1)), logPair(shortfall.pair(t))));
  }
}
