// Convolutions by the fast Fourier transform. A spectrum stays in bit-reversed order, which a product ignores.
import { Doubles, doubles } from "../doubles";
import { add, both, firsts, mul, mulAdd, seconds, sub } from "./lanes";

export class Spectrum {
  real: Doubles;
  imaginary: Doubles;

  constructor(length: i32) {
    this.real = doubles(length);
    this.imaginary = doubles(length);
  }
}

export class Fourier {
  private length: i32;
  /** The stage that joins halves of h values has its roots exp(iπj/h) at h + j. */
  private roots: Spectrum;
  private product: Spectrum;

  /** `capacity` is the most that `resize` will be given. */
  constructor(private capacity: i32) {
    const length = powerOfTwoFrom(capacity);
    const roots = new Spectrum(length);
    this.length = length;
    this.roots = roots;
    this.product = new Spectrum(length);
    roots.real[1] = 1;
    // These are of the angle π/h, which is halved from stage to stage.
    let cosine = 0.0;
    let sine = 1.0;
    for (let half = 2; half < length; half *= 2) {
      for (let i = half; i < 2 * half; i += 2) {
        const real = roots.real[i / 2];
        const imaginary = roots.imaginary[i / 2];
        roots.real[i] = real;
        roots.imaginary[i] = imaginary;
        roots.real[i + 1] = real * cosine - imaginary * sine;
        roots.imaginary[i + 1] = real * sine + imaginary * cosine;
      }
      cosine = Math.sqrt(0.5 * (1 + cosine));
      sine /= 2 * cosine;
    }
  }

  spectrum(): Spectrum {
    return new Spectrum(powerOfTwoFrom(this.capacity));
  }

  /** Sums wrap around at a length of at least `count`, so give it the two series' lengths together. */
  resize(count: i32): void {
    this.length = powerOfTwoFrom(count);
  }

  /** Transforms `count` values, followed by zeros. */
  transform(values: Doubles, count: i32, out: Spectrum): void {
    const length = this.length;
    out.real.copy(values, count);
    out.real.from(count).fill(0, length - count);
    out.imaginary.fill(0, length);
    const real = out.real;
    const imaginary = out.imaginary;
    const cosines = this.roots.real;
    const sines = this.roots.imaginary;
    for (let half = length / 2; half > 1; half /= 2) {
      for (let pair = 0; pair < length / 2; pair += 2) {
        const root = half + (pair & (half - 1));
        const high = pair + (pair & -half) + half;
        const low = high - half;
        const realGap = sub(real.pair(low), real.pair(high));
        const imaginaryGap = sub(imaginary.pair(low), imaginary.pair(high));
        real.setPair(low, add(real.pair(low), real.pair(high)));
        imaginary.setPair(low, add(imaginary.pair(low), imaginary.pair(high)));
        real.setPair(high, mulAdd(realGap, cosines.pair(root), mul(imaginaryGap, sines.pair(root))));
        imaginary.setPair(high, sub(mul(imaginaryGap, cosines.pair(root)), mul(realGap, sines.pair(root))));
      }
    }
    joinNeighbours(real, length);
    joinNeighbours(imaginary, length);
  }

  /** Returns Σ aᵢbₜ₋ᵢ for each t. The result lasts until the next product. */
  convolve(a: Spectrum, b: Spectrum): Doubles {
    return this.invertProduct(a, b, 1);
  }

  /** Returns Σ aₜ₊ᵢbᵢ for each t. The result lasts until the next product. */
  correlate(a: Spectrum, b: Spectrum): Doubles {
    return this.invertProduct(a, b, -1);
  }

  /** With a `sign` of −1, it takes the conjugate of b. */
  private invertProduct(a: Spectrum, b: Spectrum, sign: f64): Doubles {
    const length = this.length;
    const real = this.product.real;
    const imaginary = this.product.imaginary;
    for (let i = 0; i < length; i += 2) {
      const bReal = mul(b.real.pair(i), both(1.0 / length));
      const bImaginary = mul(b.imaginary.pair(i), both(sign / length));
      real.setPair(i, sub(mul(a.real.pair(i), bReal), mul(a.imaginary.pair(i), bImaginary)));
      imaginary.setPair(i, mulAdd(a.real.pair(i), bImaginary, mul(a.imaginary.pair(i), bReal)));
    }
    joinNeighbours(real, length);
    joinNeighbours(imaginary, length);
    const cosines = this.roots.real;
    const sines = this.roots.imaginary;
    for (let half = 2; half < length; half *= 2) {
      for (let pair = 0; pair < length / 2; pair += 2) {
        const root = half + (pair & (half - 1));
        const high = pair + (pair & -half) + half;
        const low = high - half;
        const cosine = cosines.pair(root);
        const sine = sines.pair(root);
        const turnedReal = sub(mul(real.pair(high), cosine), mul(imaginary.pair(high), sine));
        const turnedImaginary = mulAdd(real.pair(high), sine, mul(imaginary.pair(high), cosine));
        const lowReal = real.pair(low);
        const lowImaginary = imaginary.pair(low);
        real.setPair(low, add(lowReal, turnedReal));
        real.setPair(high, sub(lowReal, turnedReal));
        imaginary.setPair(low, add(lowImaginary, turnedImaginary));
        imaginary.setPair(high, sub(lowImaginary, turnedImaginary));
      }
    }
    return real;
  }
}

/** The stage whose only root is 1: each two neighbours become their sum and their difference. */
function joinNeighbours(values: Doubles, length: i32): void {
  for (let i = 0; i < length; i += 4) {
    const evens = firsts(values.pair(i), values.pair(i + 2));
    const odds = seconds(values.pair(i), values.pair(i + 2));
    values.setPair(i, firsts(add(evens, odds), sub(evens, odds)));
    values.setPair(i + 2, seconds(add(evens, odds), sub(evens, odds)));
  }
}

function powerOfTwoFrom(count: i32): i32 {
  return 1 << (32 - clz(max(count, 4) - 1));
}
