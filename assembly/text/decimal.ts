// A study's files hold about a million numbers, and JavaScript's own spelling of them would be most of their cost.

/** Between these powers of two, JavaScript writes no exponent, and the power of ten that is needed is exact. */
const LEAST_EXPONENT = -19;
const MOST_EXPONENT = 49;
/** In units of the last digit. The arithmetic errs by under 2e-8, so it cannot settle a closer call. */
const TOO_CLOSE: f64 = 1e-6;

const POWERS_OF_TEN: StaticArray<f64> = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
];

const MINUS: u8 = 45;
const POINT: u8 = 46;
const EIGHT_ZEROS: u64 = 0x3030_3030_3030_3030;

/**
 * Writes what JavaScript's `String` gives: the shortest decimal that reads back as `value`, and of those the
 * nearest. It returns the end, or 0 for a number that it leaves to JavaScript: zero, a very small or large one, or
 * a near tie. It writes at most 25 bytes.
 */
export function spellDecimal(value: f64, out: usize): usize {
  const size = Math.abs(value);
  const biased = reinterpret<u64>(size) >> 52;
  const exponent = i32(biased) - 1023;
  if (exponent < LEAST_EXPONENT || exponent > MOST_EXPONENT) return 0;

  // 1233/4096 is log₁₀ 2. The scaled number lies from 1e16 to 2e17, and is held as high × 1e8 + low.
  const decimals = 16 - ((exponent * 1233) >> 12);
  const scale = POWERS_OF_TEN[decimals];
  const scaled = size * scale;
  const high = Math.floor(scaled * 1e-8);
  const low = scaled - high * 1e8 + productError(size, scale);

  // Whatever lies within half a gap between doubles reads back as the value. That is from 1.1 to 11.1, so it takes
  // in the nearest whole number, and at most one multiple of 100. The gap below a power of two is narrower, but
  // that is such a multiple itself.
  const reach = reinterpret<f64>((biased - 53) << 52) * scale;
  const hundreds = 100 * nearest(low * 0.01);
  const tens = 10 * nearest(low * 0.1);
  const ones = nearest(low);
  const toHundreds = Math.abs(low - hundreds);
  const toTens = Math.abs(low - tens);
  if (Math.abs(toHundreds - reach) < TOO_CLOSE || Math.abs(toTens - reach) < TOO_CLOSE) return 0;
  if (toTens > 5 - TOO_CLOSE || Math.abs(low - ones) > 0.5 - TOO_CLOSE) return 0;
  const rounded = select(i64(hundreds), select(i64(tens), i64(ones), toTens < reach), toHundreds < reach);

  store<u8>(out, MINUS);
  return writeDigits(i64(high) * 100_000_000 + rounded, decimals, out + usize(value < 0));
}

/** Returns exactly what rounding takes from a × b (Dekker, 1971). */
function productError(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(value: f64): f64 {
  const spread = value * 134_217_729;
  return spread - (spread - value);
}

/** Writes a number of 17 or 18 digits over 10^decimals, without its trailing zeros. */
function writeDigits(digits: u64, decimals: i32, out: usize): usize {
  const point = out + max(17 + i32(digits >= 100_000_000_000_000_000) - decimals, 1);
  let end = point + 1 + decimals;
  // The digits go in from the right, after zeros. Then the whole part moves left, to make room for the point.
  const high = u32(digits / 100_000_000);
  store<u64>(out, EIGHT_ZEROS);
  store<u16>(end - 18, u16(eightDigits(high / 100_000_000) >> 48));
  store<u64>(end - 16, eightDigits(high % 100_000_000));
  store<u64>(end - 8, eightDigits(u32(digits) - high * 100_000_000));
  for (let at = out; at < point; at++) store<u8>(at, load<u8>(at + 1));
  store<u8>(point, POINT);
  for (let zeros: usize = 8; zeros === 8; end -= zeros)
    zeros = usize(clz(load<u64>(end - 8) ^ EIGHT_ZEROS) >> 3);
  return end - usize(end - 1 === point);
}

/** Halves the digits three times within one word. 10486/2²⁰ divides by 100, and 103/2¹⁰ by 10. */
function eightDigits(value: u32): u64 {
  const fours = u64(value / 10_000) | (u64(value % 10_000) << 32);
  const firstTwos = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
  const twos = firstTwos | ((fours - 100 * firstTwos) << 16);
  const firstOnes = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
  return firstOnes | ((twos - 10 * firstOnes) << 8) | EIGHT_ZEROS;
}
