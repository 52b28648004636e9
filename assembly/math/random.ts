import { power } from "./powers";

/** SplitMix64 advances its counter by 2⁶⁴ over the golden ratio. */
export const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/** This is the SplitMix64 finalizer (Steele, Lea and Flood, 2014). */
export function mix(value: u64): u64 {
  const a = (value ^ (value >> 30)) * 0xbf58_476d_1ce4_e5b9;
  const b = (a ^ (a >> 27)) * 0x94d0_49bb_1331_11eb;
  return b ^ (b >> 31);
}

/** The draws are seeded, and the same on every machine. */
export class Random {
  private counter: u64 = 0;
  private spareNormal: f64 = NaN;

  constructor(seed: f64, stream: i32 = 0) {
    this.restart(seed, stream);
  }

  /** Streams of one seed are independent. */
  restart(seed: f64, stream: i32 = 0): void {
    this.counter = mix(mix(reinterpret<u64>(seed) + GOLDEN) + u64(stream));
    this.spareNormal = NaN;
  }

  @inline
  bits(): u64 {
    const counter = this.counter + GOLDEN;
    this.counter = counter;
    return inline.always(mix(counter));
  }

  /**
   * Skips the next `count` words and returns the first one's counter, so that a hot loop can make them in
   * registers. Each word is `mix` of the counter, which then grows by GOLDEN.
   */
  @inline
  reserve(count: i32): u64 {
    const next = this.counter + GOLDEN;
    this.counter += u64(count) * GOLDEN;
    return next;
  }

  /** The draw lies strictly between 0 and 1. */
  @inline
  uniform(): f64 {
    return (f64(i64(this.bits() >> 12)) + 0.5) * 2.220446049250313e-16;
  }

  /** Draws an integer from 0 to `count` − 1. The bias is under count/2³². */
  @inline
  below(count: i32): i32 {
    return i32(((this.bits() >> 32) * u64(count)) >> 32);
  }

  /** This is Marsaglia's polar method. */
  normal(): f64 {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!isNaN(spare)) return spare;
    let x = 0.0;
    let y = 0.0;
    let radius = 1.0;
    while (radius >= 1) {
      x = 2 * this.uniform() - 1;
      y = 2 * this.uniform() - 1;
      radius = x * x + y * y;
    }
    const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
    this.spareNormal = y * factor;
    return x * factor;
  }

  /** The law has scale 1. The method is that of Marsaglia and Tsang (2000). */
  gamma(shape: f64): f64 {
    if (shape < 1) return this.gamma(shape + 1) * power(this.uniform(), 1 / shape);
    const d = shape - 1.0 / 3;
    const c = 1 / Math.sqrt(9 * d);
    while (true) {
      const x = this.normal();
      const root = 1 + c * x;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v)))
        return d * v;
    }
  }

  /** The law has mean 1 and variance 1/shape. The method is that of Michael, Schucany and Haas (1976). */
  inverseGaussian(shape: f64): f64 {
    const x = this.normal();
    const half = (0.5 * x * x) / shape;
    const larger = 1 + half + Math.sqrt(half * (half + 2));
    return this.uniform() * (1 + larger) < larger ? 1 / larger : larger;
  }
}
