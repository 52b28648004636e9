import { Doubles, doubles } from "../doubles";
import { add, both, first, mul, second, total } from "./lanes";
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

/** Returns the number of values below `x`, with those equal to it counted half. */
export function midRank(values: Doubles, count: i32, x: f64): f64 {
  const limit = f64x2.splat(x);
  // A lane that compares true is −1.
  let below = i64x2.splat(0);
  let notAbove = i64x2.splat(0);
  let i = 0;
  for (; i + 3 < count; i += 4) {
    const even = values.pair(i);
    const odd = values.pair(i + 2);
    below = i64x2.sub(below, i64x2.add(f64x2.lt(even, limit), f64x2.lt(odd, limit)));
    notAbove = i64x2.sub(notAbove, i64x2.add(f64x2.le(even, limit), f64x2.le(odd, limit)));
  }
  const halves = i64x2.add(below, notAbove);
  let total = i32(i64x2.extract_lane(halves, 0) + i64x2.extract_lane(halves, 1));
  for (; i < count; i++) total += i32(values[i] < x) + i32(values[i] <= x);
  return 0.5 * total;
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

/** Returns a bit for each of four values, set where factor × value is above the cut. */
function marksOfFour(values: Doubles, factor: v128, cut: v128): i32 {
  const low = f64x2.gt(mul(factor, values.pair(0)), cut);
  const high = f64x2.gt(mul(factor, values.pair(2)), cut);
  return i32x4.bitmask(v128.shuffle<i32>(low, high, 0, 2, 4, 6));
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

  /** Keeps at least the `needed` largest of `factor` × `sample`. */
  gather(sample: Doubles, size: i32, factor: f64, needed: i32): void {
    this.gatherAbove(sample, size, factor, this.cut);
    if (this.count < needed) this.gatherAbove(sample, size, factor, -Infinity);
    const above = partition(this.values, 0, this.count, this.upperCut, false);
    const smallest =
      above < needed
        ? selectLargest(this.values.from(above), this.count - above, needed - 1 - above)
        : selectLargest(this.values, above, needed - 1);
    this.count = needed;
    this.cut = smallest - 0.04 * Math.abs(smallest);
    this.upperCut = smallest + 0.04 * Math.abs(smallest);
  }

  gatherAbove(sample: Doubles, size: i32, factor: f64, cut: f64): void {
    const values = this.values;
    const factors = both(factor);
    const cuts = both(cut);
    let count = 0;
    let from = 0;
    // Few values pass, so they are marked first, with a bit each, and only the marked ones are copied.
    for (; from + MARKS <= size; from += MARKS) {
      const block = sample.from(from);
      let marks: u64 = 0;
      for (let i = MARKS - 8; i >= 0; i -= 8) {
        const low = inline.always(marksOfFour(block.from(i), factors, cuts));
        const high = inline.always(marksOfFour(block.from(i + 4), factors, cuts));
        marks = (marks << 8) | u64(low | (high << 4));
      }
      for (; marks !== 0; marks &= marks - 1) values[count++] = factor * block[i32(ctz(marks))];
    }
    for (let i = from; i < size; i++) {
      const value = factor * sample[i];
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
