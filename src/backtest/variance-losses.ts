import { kernel } from "../core/instance.js";

export interface VarianceLosses {
  /** The days with a forecast. QLIKE also leaves out days whose realized variance is zero. */
  days: number;
  mse: number;
  mae: number;
  /** The mean of x − ln x − 1, for x = realized/forecast. */
  qlike: number;
}

/** Of forecast standard deviations, NaN where there is none, against realized variances, NaN on closed days. */
export function varianceLosses(volatility: Float64Array, realized: Float64Array): VarianceLosses {
  const { logOf } = kernel();
  let [days, moved, squares, sizes, qlike] = [0, 0, 0, 0, 0];
  for (let day = 0; day < volatility.length; day++) {
    const variance = volatility[day] * volatility[day];
    if (!(variance > 0 && realized[day] >= 0)) continue;
    const error = realized[day] - variance;
    days++;
    squares += error * error;
    sizes += Math.abs(error);
    if (realized[day] <= 0) continue;
    moved++;
    qlike += realized[day] / variance - logOf(realized[day] / variance) - 1;
  }
  return { days, mse: squares / days, mae: sizes / days, qlike: qlike / moved };
}
