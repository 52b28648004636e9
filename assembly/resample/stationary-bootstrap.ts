import { dayNumber } from "../backtest/columns";
import { Doubles, doubles } from "../doubles";
import { add, both, first, second, sub } from "../math/lanes";
import { Random } from "../math/random";
import { sum } from "../math/sums";
import { GeometricDraws } from "./geometric";

/**
 * The stationary bootstrap of Politis and Romano (1994) wraps round the end, with blocks of mean length
 * ⌊√days⌋. For each of the `count` series this returns a row of `resamples` values: its resampled mean less
 * its own.
 */
export function resampledMeanErrors(
  series: Doubles,
  count: i32,
  days: i32,
  resamples: i32,
  seed: f64,
): Doubles {
  const width = (count + 1) & ~1;
  const prefixes = centredPrefixSums(series, count, days, width);
  const errors = doubles(count * resamples);
  const random = new Random(seed);
  const lengths = new GeometricDraws(random, 1 / Math.floor(Math.sqrt(days)));
  const starts = new StaticArray<i32>(days);
  const ends = new StaticArray<i32>(days);
  for (let round = 0; round < resamples; round++) {
    let blocks = 0;
    for (let left = days; left > 0; blocks++) {
      const length = min(dayNumber(lengths.next()), left);
      const start = random.below(days);
      const end = start + length;
      // A centred series sums to zero, so a block that wraps needs no correction.
      starts[blocks] = start * width;
      ends[blocks] = select<i32>(end - days, end, end >= days) * width;
      left -= length;
    }
    for (let i = 0; i < count; i += 2) {
      let sums = both(0);
      for (let b = 0; b < blocks; b++)
        sums = add(sums, sub(prefixes.pair(ends[b] + i), prefixes.pair(starts[b] + i)));
      errors[i * resamples + round] = first(sums);
      if (i + 1 < count) errors[(i + 1) * resamples + round] = second(sums);
    }
  }
  return errors;
}

/**
 * Returns a row for each day, with each series' sum of earlier deviations from its mean, divided by `days`.
 */
function centredPrefixSums(series: Doubles, count: i32, days: i32, width: i32): Doubles {
  const prefixes = doubles(days * width);
  for (let i = 0; i < count; i++) {
    const values = series.from(i * days);
    const mean = sum(values, days) / days;
    for (let t = 1; t < days; t++)
      prefixes[t * width + i] = prefixes[(t - 1) * width + i] + (values[t - 1] - mean) / days;
  }
  return prefixes;
}
