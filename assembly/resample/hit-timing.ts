// These permutation tests ask when the hits fell, given how many there were.
import { dayNumber } from "../backtest/columns";
import { DynamicQuantileTest } from "../backtest/dynamic-quantile";
import { Doubles, doubles } from "../doubles";
import { Random } from "../math/random";

const CLOSENESS = 0;
const LULLS = 1;
const DYNAMIC_QUANTILE = 2;
const LOW_FORECASTS = 3;
const TEST_COUNT = 4;
/** Closeness pairs each hit with this many of those that follow it. */
const NEIGHBOURS = 2;

/** Each statistic is large when the hits are not spread at random. */
export class HitTiming {
  private dynamicQuantile: DynamicQuantileTest;
  /** It holds, for each day, the number of days with a higher VaR, and half of those with the same. */
  private lowness: Doubles;

  /** `sorted` holds the VaRs in rising order. */
  constructor(
    losses: Doubles,
    valueAtRisk: Doubles,
    sorted: Doubles,
    public days: i32,
  ) {
    this.dynamicQuantile = new DynamicQuantileTest(losses, valueAtRisk, days);
    const lowness = doubles(days);
    for (let day = 0; day < days; day++) {
      const value = valueAtRisk[day];
      const below = countBelow(sorted, days, value, false);
      const isTied = below + 1 < days && sorted[below + 1] === value;
      lowness[day] = days - 0.5 * (below + (isTied ? countBelow(sorted, days, value, true) : below + 1));
    }
    this.lowness = lowness;
  }

  measure(test: i32, hitDays: Doubles, hits: i32): f64 {
    if (test === CLOSENESS) return closeness(hitDays, hits);
    if (test === LULLS) return squaredSpells(hitDays, hits, this.days);
    // At the observed rate, the number of hits adds nothing to the statistic.
    if (test === DYNAMIC_QUANTILE) return this.dynamicQuantile.measure(hitDays, hits, f64(hits) / this.days);
    assert(test === LOW_FORECASTS);
    const lowness = this.lowness;
    let total = 0.0;
    for (let i = 0; i < hits; i++) total += lowness[dayNumber(hitDays[i])];
    return total;
  }
}

function countBelow(sorted: Doubles, count: i32, value: f64, orEqual: bool): i32 {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    const isBelow = orEqual ? sorted[middle] <= value : sorted[middle] < value;
    low = select(middle + 1, low, isBelow);
    high = select(high, middle, isBelow);
  }
  return low;
}

/** Returns the sum of 1/(distance in days) over pairs of nearby hits. */
function closeness(hitDays: Doubles, hits: i32): f64 {
  let total = 0.0;
  for (let apart = 1; apart <= NEIGHBOURS; apart++)
    for (let i = apart; i < hits; i++) total += 1 / (hitDays[i] - hitDays[i - apart]);
  return total;
}

/** This is Greenwood's statistic, on the spells between hits and at both ends. */
function squaredSpells(hitDays: Doubles, hits: i32, days: i32): f64 {
  let total = 0.0;
  let previous = -1.0;
  for (let i = 0; i <= hits; i++) {
    const day = i < hits ? hitDays[i] : f64(days);
    total += (day - previous) * (day - previous);
    previous = day;
  }
  return total;
}

/**
 * Returns each test's p-value, in the order that src/core/hit-tests.ts reads. A test stops once `enough`
 * shuffles have matched or passed the data, which keeps its size (Besag and Clifford, 1991). An undefined
 * statistic gets 1.
 */
export function timingPValues(
  timing: HitTiming,
  hitDays: Doubles,
  hits: i32,
  shuffles: i32,
  enough: i32,
  seed: f64,
): Doubles {
  const random = new Random(seed);
  const observed = doubles(TEST_COUNT);
  const beyond = doubles(TEST_COUNT);
  const pValues = doubles(TEST_COUNT);
  const taken = doubles((timing.days + 63) >> 6);
  const shuffled = doubles(hits + 4);
  for (let test = 0; test < TEST_COUNT; test++) observed[test] = timing.measure(test, hitDays, hits);
  let open = TEST_COUNT;
  for (let round = 1; round <= shuffles && open > 0; round++) {
    drawDays(timing.days, hits, random, changetype<usize>(taken), shuffled);
    for (let test = 0; test < TEST_COUNT; test++) {
      if (beyond[test] === enough) continue;
      const isBelow = timing.measure(test, shuffled, hits) < observed[test] * (1 - 1e-9) - 1e-9;
      beyond[test] += f64(!isBelow);
      const isDone = beyond[test] === enough;
      pValues[test] = isDone ? f64(enough) / round : (1 + beyond[test]) / (1 + round);
      open -= i32(isDone);
    }
  }
  return pValues;
}

/**
 * Draws `count` different days by Floyd's algorithm, and writes them in order. `taken` has a bit for each
 * day, and is zero before and after.
 */
function drawDays(days: i32, count: i32, random: Random, taken: usize, out: Doubles): void {
  for (let last = days - count; last < days; last++) {
    const drawn = random.below(last + 1);
    const isTaken = (load<u8>(taken + (drawn >> 3)) >> u8(drawn & 7)) & 1;
    const day = isTaken ? last : drawn;
    store<u8>(taken + (day >> 3), load<u8>(taken + (day >> 3)) | (1 << u8(day & 7)));
  }
  for (let word = 0, written = 0; written < count; word++) {
    let bits = load<u64>(taken + 8 * word);
    let next = out.from(written);
    written += i32(popcnt(bits));
    // Four days at a time spare a branch on each. What is written past the last is overwritten by the next word's.
    do {
      next[0] = 64 * word + i32(ctz(bits));
      bits &= bits - 1;
      next[1] = 64 * word + i32(ctz(bits));
      bits &= bits - 1;
      next[2] = 64 * word + i32(ctz(bits));
      bits &= bits - 1;
      next[3] = 64 * word + i32(ctz(bits));
      bits &= bits - 1;
      next = next.from(4);
    } while (bits !== 0);
    store<u64>(taken + 8 * word, 0);
  }
}
