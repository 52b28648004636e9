import { Doubles, doubles } from "../doubles";
import { selectLargest } from "../math/selection";
import { rescale, sum, sumOfSquaresAbout } from "../math/sums";

@unmanaged
class TailPoint {
  threshold: f64;
  excessCount: f64;
  meanExcess: f64;
  /** This is the standard error of the mean excess. */
  standardError: f64;
  hillEstimate: f64;
}

const POINT_SIZE = i32(offsetof<TailPoint>() / sizeof<f64>());

/**
 * Returns a `TailPoint` for the threshold x₍rank + 1₎ of the losses `sign` × `returns`, at each of the
 * `ranks`. The ranks must fall, because each selection searches only the losses above the last.
 */
export function tailCurves(returns: Doubles, count: i32, sign: f64, ranks: Doubles, points: i32): Doubles {
  const out = doubles(POINT_SIZE * points);
  const losses = doubles(count);
  rescale(returns, count, sign, 0, losses);
  let candidates = count;
  for (let point = 0; point < points; point++) {
    const rank = i32(ranks[point]);
    const threshold = selectLargest(losses, candidates, rank);
    candidates = rank;
    const above = doubles(rank);
    let excesses = 0;
    let logSum = 0.0;
    for (let i = 0; i < rank; i++) {
      // A loss that ties with the threshold is no excess.
      if (losses[i] === threshold) continue;
      above[excesses++] = losses[i];
      logSum += Math.log(losses[i] / threshold);
    }
    const mean = sum(above, excesses) / excesses;
    const row = changetype<TailPoint>(out.from(POINT_SIZE * point));
    row.threshold = threshold;
    row.excessCount = excesses;
    row.meanExcess = mean - threshold;
    row.standardError = Math.sqrt(sumOfSquaresAbout(mean, above, excesses) / (excesses - 1) / excesses);
    row.hillEstimate = logSum / excesses;
  }
  return out;
}
