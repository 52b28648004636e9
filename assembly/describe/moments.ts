import { Doubles, doubles } from "../doubles";
import { square } from "../math/lanes";
import { dot, rescale, sum, sumOfSquaresAbout } from "../math/sums";
import { SlidingRegression } from "../optimize/least-squares";

@unmanaged
class Moments {
  minimum: f64;
  maximum: f64;
  mean: f64;
  /** The divisor is n − 1. */
  standardDeviation: f64;
  // These two are NaN for flat values.
  skewness: f64;
  excessKurtosis: f64;
}

/** Values whose spread is under 1e-10 of their level differ by rounding alone. */
function isFlat(mean: f64, centredSquares: f64, count: i32): bool {
  return centredSquares <= 1e-20 * count * mean * mean;
}

function squaresOf(values: Doubles, count: i32): Doubles {
  const squares = doubles(count);
  for (let i = 0; i < count; i += 2) squares.setPair(i, square(values.pair(i)));
  return squares;
}

/** Gives the values mean 0 and variance 1, in place. Returns the `Moments` that they had. */
export function standardizeSample(values: Doubles, count: i32): Doubles {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < count; i++) {
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  const mean = least === most ? least : sum(values, count) / count;
  const centredSquares = sumOfSquaresAbout(mean, values, count);
  const factor = isFlat(mean, centredSquares, count) ? NaN : Math.sqrt(count / centredSquares);
  rescale(values, count, 1, -mean, values);
  rescale(values, count, factor, 0, values);
  const squares = squaresOf(values, count);
  const out = doubles(i32(offsetof<Moments>() / sizeof<f64>()));
  const moments = changetype<Moments>(out);
  moments.minimum = least;
  moments.maximum = most;
  moments.mean = mean;
  moments.standardDeviation = Math.sqrt(centredSquares / (count - 1));
  moments.skewness = dot(squares, values, count) / count;
  moments.excessKurtosis = dot(squares, squares, count) / count - 3;
  return out;
}

/**
 * Engle's statistic is rows × R², from regressing the squared values on their own lags. It is NaN if the
 * regression is singular.
 */
export function archLm(centred: Doubles, count: i32, lags: i32): f64 {
  const rows = count - lags;
  const squares = squaresOf(centred, count);
  const target = squares.from(lags);
  const mean = sum(target, rows) / rows;
  const variation = sumOfSquaresAbout(mean, target, rows);
  if (isFlat(mean, variation, rows)) return NaN;

  const regression = new SlidingRegression(doubles((lags + 2) * rows), rows, lags + 1);
  regression.column(0).fill(1, rows);
  for (let lag = 0; lag <= lags; lag++)
    rescale(squares.from(lag), rows, 1, -mean, regression.column(lag + 1));
  regression.fit(0, rows);
  if (regression.rank <= lags) return NaN;
  const fitted = doubles(rows);
  regression.predict(0, rows, fitted);
  return (rows * dot(fitted, fitted, rows)) / variation;
}
