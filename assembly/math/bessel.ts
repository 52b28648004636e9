// K₀ and K₁ are modified Bessel functions of the second kind. The NIG law needs xK₀/K₁ and ln(eˣK₁) at every
// step, so those two are tabled side by side, as polynomials in x² on eighths of each of its octaves. A filter
// has x² sooner than x, and need not wait for the root.
import { add, both, lanes, mul, mulAdd, second, square, sub } from "./lanes";

const TERMS = 9;
const LEAST_OCTAVE = -36;
const OCTAVES = 112;
const PIECES = 8 * OCTAVES;
/** The top bits of x² identify its piece: the exponent, and three bits of the mantissa. */
const PIECE_SHIFT: u64 = 49;
const FIRST_PIECE: u64 = u64(1023 + LEAST_OCTAVE) << 3;

const TABLE = memory.data(PIECES * TERMS * 16, 16);
const NODES = memory.data(TERMS * 8, 8);
let tabulated = false;

/**
 * Returns eˣK₀(x) and eˣK₁(x), by the trapezoid rule on ∫ exp(−x(cosh t − 1)) cosh(νt) dt. On this integrand
 * the rule converges exponentially as the step shrinks.
 */
export function scaledBesselK(x: f64): v128 {
  const step = 0.22 / Math.sqrt(1 + x / 6);
  let sums = both(0.5);
  for (let t = 1; t < 5000; t++) {
    const half = Math.sinh(0.5 * step * t);
    const coshMinusOne = 2 * half * half;
    const term = Math.exp(-x * coshMinusOne);
    sums = add(sums, lanes(term, term * (1 + coshMinusOne)));
    if (x * coshMinusOne > 42) break;
  }
  return mul(sums, both(step));
}

/**
 * This must be called before `besselTerms`. The table lies in static memory, so it outlives a reset of the
 * heap.
 */
export function tabulateBessel(): void {
  if (tabulated) return;
  tabulated = true;
  for (let piece = 0; piece < PIECES; piece++) fitPiece(piece);
}

/**
 * Takes x². Returns xK₀(x)/K₁(x) and ln(eˣK₁(x)), within 1e-13 for x from 2⁻¹⁸ to 2³⁸. Any other x counts as
 * the nearer end of that range.
 */
export function besselTerms(xSquared: f64): v128 {
  const least = FIRST_PIECE << PIECE_SHIFT;
  const bits = min<u64>(
    max<u64>(reinterpret<u64>(xSquared), least),
    least + (u64(PIECES) << PIECE_SHIFT) - 1,
  );
  const pieceId = bits >> PIECE_SHIFT;
  const at = TABLE + usize(pieceId - FIRST_PIECE) * TERMS * 16;
  const d = both(reinterpret<f64>(bits) - centreOf(pieceId));
  // Estrin's scheme keeps the chain of dependent operations short.
  const d2 = square(d);
  const d4 = square(d2);
  const low = mulAdd(
    mulAdd(v128.load(at, 48), d, v128.load(at, 32)),
    d2,
    mulAdd(v128.load(at, 16), d, v128.load(at)),
  );
  const high = mulAdd(
    mulAdd(v128.load(at, 112), d, v128.load(at, 96)),
    d2,
    mulAdd(v128.load(at, 80), d, v128.load(at, 64)),
  );
  return mulAdd(mulAdd(v128.load(at, 128), d4, high), d4, low);
}

/** Returns ln(eˣK₁(x)) for any x > 0. */
export function logScaledK1(x: f64): f64 {
  if (x >= 1e11) return 0.5 * Math.log((0.5 * Math.PI) / x) + 0.375 / x;
  return x > 1e-5 ? second(besselTerms(x * x)) : Math.log(second(scaledBesselK(x)));
}

function centreOf(pieceId: u64): f64 {
  return reinterpret<f64>(((pieceId << 1) | 1) << (PIECE_SHIFT - 1));
}

/** Interpolates at Chebyshev nodes: divided differences, then powers of x² − centre (Björck and Pereyra). */
function fitPiece(piece: i32): void {
  const pieceId = FIRST_PIECE + piece;
  const centre = centreOf(pieceId);
  const radius = centre - reinterpret<f64>(pieceId << PIECE_SHIFT);
  const at = TABLE + piece * TERMS * 16;
  for (let i = 0; i < TERMS; i++) {
    const xSquared = centre + radius * Math.cos((Math.PI * (i + 0.5)) / TERMS);
    const x = Math.sqrt(xSquared);
    const k = scaledBesselK(x);
    store<f64>(NODES + i * 8, xSquared - centre);
    v128.store(at + i * 16, lanes((x * f64x2.extract_lane(k, 0)) / second(k), Math.log(second(k))));
  }
  for (let order = 1; order < TERMS; order++) {
    for (let i = TERMS - 1; i >= order; i--) {
      const width = load<f64>(NODES + i * 8) - load<f64>(NODES + (i - order) * 8);
      v128.store(
        at + i * 16,
        f64x2.div(sub(v128.load(at + i * 16), v128.load(at + (i - 1) * 16)), both(width)),
      );
    }
  }
  for (let order = TERMS - 2; order >= 0; order--) {
    const node = both(load<f64>(NODES + order * 8));
    for (let i = order; i < TERMS - 1; i++) {
      v128.store(at + i * 16, sub(v128.load(at + i * 16), mul(node, v128.load(at + (i + 1) * 16))));
    }
  }
}
