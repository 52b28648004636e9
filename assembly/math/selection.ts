import { Doubles, doubles } from "../doubles";
import { add, both, first, second, total } from "./lanes";
import { sum } from "./sums";

/** Reorders so that `values[rank]` has only larger or equal values before it, and returns it. */
export function selectLargest(values: Doubles, count: i32, rank: i32): f64 {
  let from = 0;
  let to = count;
  while (to - from > 1) {
    const a = values[from];
    const b = values[(from + to) >> 1];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
    const above = partition(values, from, to, pivot, false);
    if (rank < above) {
      to = above;
    } else if (above > from) {
      from = above;
    } else {
      // The pivot is the largest: step over its ties. The NaN test keeps the loop finite.
      from = partition(values, from, to, pivot, true);
      if (rank < from || isNaN(pivot)) break;
    }
  }
  return values[rank];
}

/** It reorders the values as it selects. */
export function median(values: Doubles, count: i32): f64 {
  const half = count >> 1;
  const lower = selectLargest(values, count, half);
  return count & 1 ? lower : 0.5 * (lower + selectLargest(values, half, half - 1));
}

export function minimum(values: Doubles, count: i32): f64 {
  let least = both(values[count - 1]);
  for (let i = 0; i + 1 < count; i += 2) least = f64x2.pmin(least, values.pair(i));
  return Math.min(first(least), second(least));
}

/**
 * Returns the upper halves of four doubles. Read as floats they keep the doubles' order, though close ones tie and
 * the very largest are NaN. So one comparison can settle four values, and what it leaves open is compared in full.
 */
function upperHalves(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(low, high, 1, 3, 5, 7);
}

/** Returns the number of values below `x`, with those equal to it counted half. */
export function midRank(values: Doubles, count: i32, x: f64): f64 {
  const limit = upperHalves(both(x), both(x));
  // A lane that compares true is −1.
  let below = i32x4.splat(0);
  let above = below;
  let settled = 0;
  for (; settled + 7 < count; settled += 8) {
    const block = values.from(settled);
    const a = upperHalves(block.pair(0), block.pair(2));
    const b = upperHalves(block.pair(4), block.pair(6));
    below = i32x4.sub(below, i32x4.add(f32x4.lt(a, limit), f32x4.lt(b, limit)));
    above = i32x4.sub(above, i32x4.add(f32x4.gt(a, limit), f32x4.gt(b, limit)));
  }
  if (totalOfCounts(i32x4.add(below, above)) < settled) settled = 0;
  let halves = settled > 0 ? 2 * totalOfCounts(below) : 0;
  for (let i = settled; i < count; i++) halves += i32(values[i] < x) + i32(values[i] <= x);
  return 0.5 * halves;
}

function totalOfCounts(counts: v128): i32 {
  const pairs = i32x4.add(counts, v128.shuffle<i32>(counts, counts, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

/** Up to this many values, comparing every pair on two lanes is quicker than splitting them. */
const MOST_COMPARED = 128;

/** Returns the sum, over all pairs of values, of the lesser. It reorders them. */
export function sumOfPairMinima(values: Doubles, count: i32): f64 {
  if (count > MOST_COMPARED) {
    const half = count >> 1;
    selectLargest(values, count, half);
    const lower = values.from(half);
    const across = half * sum(lower, count - half);
    return across + sumOfPairMinima(values, half) + sumOfPairMinima(lower, count - half);
  }
  // Four values at a time meet all those before them, and then each other.
  let sums = both(0);
  let result = 0.0;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    const a = both(values[i]);
    const b = both(values[i + 1]);
    const c = both(values[i + 2]);
    const d = both(values[i + 3]);
    for (let j = 0; j < i; j += 2) {
      const earlier = values.pair(j);
      const ofFirstTwo = add(f64x2.pmin(a, earlier), f64x2.pmin(b, earlier));
      sums = add(sums, add(ofFirstTwo, add(f64x2.pmin(c, earlier), f64x2.pmin(d, earlier))));
    }
    sums = add(sums, add(f64x2.pmin(c, values.pair(i)), f64x2.pmin(d, values.pair(i))));
    result += first(add(f64x2.pmin(a, b), f64x2.pmin(c, d)));
  }
  for (; i < count; i++) for (let j = 0; j < i; j++) result += Math.min(values[i], values[j]);
  return result + total(sums);
}

/** Moves the values above `pivot` to the front, without a branch to mispredict. Returns their end. */
function partition(values: Doubles, from: i32, to: i32, pivot: f64, withTies: bool): i32 {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += withTies ? i32(value >= pivot) : i32(value > pivot);
  }
  return end;
}

/** The bits of a word. */
const MARKS = 64;

/** Returns a lane for each of eight values, set where sign × value is surely under the cut. */
function areUnder(values: Doubles, signs: v128, cuts: v128): v128 {
  const a = f32x4.mul(signs, upperHalves(values.pair(0), values.pair(2)));
  const b = f32x4.mul(signs, upperHalves(values.pair(4), values.pair(6)));
  return i16x8.narrow_i32x4_s(f32x4.lt(a, cuts), f32x4.lt(b, cuts));
}

/**
 * It finds the upper order statistics of successive samples, and is fastest when each is much like the last.
 */
export class LargestValues {
  /** After `at(rank)`, the first `rank` of these values are the largest. */
  values: Doubles;
  count: i32 = 0;
  /** These lie a little under and over the smallest value that the last sample needed. */
  private cut: f64 = -Infinity;
  private upperCut: f64 = Infinity;

  constructor(capacity: i32) {
    this.values = doubles(capacity);
  }

  /** Keeps at least the `needed` largest of `sign` × `sample`, for a sign of ±1. */
  gather(sample: Doubles, size: i32, sign: f64, needed: i32): void {
    this.gatherAbove(sample, size, sign, this.cut);
    if (this.count < needed) this.gatherAbove(sample, size, sign, -Infinity);
    const above = partition(this.values, 0, this.count, this.upperCut, false);
    const smallest =
      above < needed
        ? selectLargest(this.values.from(above), this.count - above, needed - 1 - above)
        : selectLargest(this.values, above, needed - 1);
    this.count = needed;
    // The margin allows for a small change of scale, and for a move of a few ranks.
    const margin = (0.008 + 1 / f64(needed)) * Math.abs(smallest);
    this.cut = smallest - 2 * margin;
    this.upperCut = smallest + margin;
  }

  gatherAbove(sample: Doubles, size: i32, sign: f64, cut: f64): void {
    const values = this.values;
    const signs = f32x4.splat(f32(sign));
    const cuts = upperHalves(both(cut), both(cut));
    let count = 0;
    let from = 0;
    // Few values pass, so the others are ruled out first, with a bit each, and only the rest are copied.
    for (; from + MARKS <= size; from += MARKS) {
      const block = sample.from(from);
      let under: u64 = 0;
      for (let i = MARKS - 16; i >= 0; i -= 16) {
        const sixteen = block.from(i);
        const low = inline.always(areUnder(sixteen, signs, cuts));
        const high = inline.always(areUnder(sixteen.from(8), signs, cuts));
        under = (under << 16) | u64(u32(i8x16.bitmask(i8x16.narrow_i16x8_s(low, high))));
      }
      for (let marks = ~under; marks !== 0; marks &= marks - 1) {
        const value = sign * block[i32(ctz(marks))];
        values[count] = value;
        count += i32(value > cut);
      }
    }
    for (let i = from; i < size; i++) {
      const value = sign * sample[i];
      values[count] = value;
      count += i32(value > cut);
    }
    this.count = count;
  }

  /** Returns x₍rank + 1₎, where x₍₁₎ is the largest. */
  at(rank: i32): f64 {
    return selectLargest(this.values, this.count, rank);
  }

  /** Returns the sum of the values before that rank. It must follow `at(rank)` or `gather`. */
  sumBefore(rank: i32): f64 {
    return sum(this.values, rank);
  }
}
