// These bootstrap tests ask whether ES is too small.
import { Doubles, doubles } from "../doubles";
import { add, both, first, lanes, second } from "../math/lanes";
import { GOLDEN, mix, Random } from "../math/random";
import { sum } from "../math/sums";

/**
 * For a sample this small, 32 random bits give three indices, as digits in the base of its size. The bias is
 * under 2⁻¹⁰.
 */
const SMALL_SAMPLE = 128;

/** It stores each value beside its square, so that one addition gathers both moments. */
class Resampler {
  private table: Doubles;
  /** For a small sample it holds the sum of every two entries, so that one look-up serves two digits. */
  private sumsOfTwo: Doubles;

  constructor(
    values: Doubles,
    private count: i32,
    centre: f64,
  ) {
    const table = doubles(2 * count);
    for (let i = 0; i < count; i++)
      table.setPair(2 * i, lanes(values[i] - centre, (values[i] - centre) * (values[i] - centre)));
    this.table = table;
    const paired = count <= SMALL_SAMPLE ? count : 0;
    const sumsOfTwo = doubles(2 * paired * paired);
    for (let i = 0; i < paired; i++) {
      for (let j = 0; j < paired; j++)
        sumsOfTwo.setPair(2 * (i * paired + j), add(table.pair(2 * i), table.pair(2 * j)));
    }
    this.sumsOfTwo = sumsOfTwo;
  }

  /** Returns the sum and the sum of squares of `draws` values, drawn with replacement. */
  @inline
  draw(draws: i32, random: Random): v128 {
    const table = this.table;
    const sumsOfTwo = this.sumsOfTwo;
    const base = u64(this.count);
    const baseSquared = base * base;
    let even = both(0);
    let odd = both(0);
    // Each batch takes six draws from one 64-bit word.
    const batches = this.count <= SMALL_SAMPLE ? draws / 6 : 0;
    let left = draws - 6 * batches;
    let counter = random.reserve(batches + ((left + 1) >> 1));
    for (let batch = batches; batch > 0; batch--, counter += GOLDEN) {
      const bits = inline.always(mix(counter));
      const high = (bits >> 32) * baseSquared;
      const low = u64(u32(bits)) * baseSquared;
      even = add(even, add(entry(sumsOfTwo, high), entry(table, u64(u32(high)) * base)));
      odd = add(odd, add(entry(sumsOfTwo, low), entry(table, u64(u32(low)) * base)));
    }
    for (; left > 0; left -= 2, counter += GOLDEN) {
      const bits = inline.always(mix(counter));
      even = add(even, entry(table, (bits >> 32) * base));
      if (left > 1) odd = add(odd, entry(table, u64(u32(bits)) * base));
    }
    return add(even, odd);
  }
}

function entry(table: Doubles, digits: u64): v128 {
  return table.pair(2 * i32(digits >> 32));
}

/** Returns the share of centred resamples whose t is at least `observed` (McNeil and Frey, 2000). */
export function studentizedPValue(
  values: Doubles,
  count: i32,
  observed: f64,
  resamples: i32,
  seed: f64,
): f64 {
  const random = new Random(seed);
  const resampler = new Resampler(values, count, sum(values, count) / count);
  // The test t ≥ observed is made on signed squares, which spares a root and a division.
  const threshold = observed * Math.abs(observed);
  let beyond = 0;
  let used = 0;
  for (let round = 0; round < resamples; round++) {
    const sums = resampler.draw(count, random);
    const total = first(sums);
    const spread = count * second(sums) - total * total;
    const hasSpread = i32(spread > 1e-12 * total * total);
    used += hasSpread;
    beyond += hasSpread & i32(total * Math.abs(total) * (count - 1) >= threshold * spread);
  }
  return f64(1 + beyond) / (1 + used);
}

/**
 * Resamples `days` terms, of which `count` are `values` and the rest zero. Returns the share whose sum
 * exceeds the sample's by at least `excess`. Only the days that are not zero are drawn.
 */
export function sparseSumPValue(
  values: Doubles,
  count: i32,
  days: i32,
  excess: f64,
  resamples: i32,
  seed: f64,
): f64 {
  const random = new Random(seed);
  const resampler = new Resampler(values, count, 0);
  const threshold = sum(values, count) + excess;
  const binomial = binomialCdf(days, f64(count) / days);
  let beyond = 0;
  // Evenly spaced quantiles of the binomial law stand in for draws from it.
  for (let round = 0, draws = 0; round < resamples; round++) {
    while (draws < days && binomial[draws] < (round + 0.5) / resamples) draws++;
    beyond += i32(first(resampler.draw(draws, random)) >= threshold);
  }
  return f64(1 + beyond) / (1 + resamples);
}

function binomialCdf(trials: i32, p: f64): Doubles {
  const cdf = doubles(trials);
  const logOdds = Math.log(p / (1 - p));
  let logMass = trials * Math.log1p(-p);
  let total = 0.0;
  for (let k = 0; p < 1 && k < trials; k++) {
    total += Math.exp(logMass);
    cdf[k] = total;
    if (total > 1 - 1e-9) break;
    logMass += logOdds + Math.log(f64(trials - k) / (k + 1));
  }
  return cdf;
}
