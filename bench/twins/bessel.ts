// Like the kernel, this tables xK₀/K₁ and ln(eˣK₁) as polynomials of degree 8 in x², on eighths of each octave.
const TERMS = 9;
const FIRST_PIECE = (1023 - 36) * 8;
const PIECES = 112 * 8;
const ROW = 2 * TERMS + 1;

/** Returns both terms, slowly, by the trapezoid rule on ∫ exp(−x(cosh t − 1)) cosh(νt) dt. */
export function integratedBesselTerms(x: number): [number, number] {
  const step = 0.2 / Math.sqrt(1 + x / 4);
  let k0 = 0.5;
  let k1 = 0.5;
  for (let t = step, term = 1; term > 1e-19; t += step) {
    const coshMinusOne = 2 * Math.sinh(t / 2) ** 2;
    term = Math.exp(-x * coshMinusOne);
    k0 += term;
    k1 += term * (1 + coshMinusOne);
  }
  return [(x * k0) / k1, Math.log(k1 * step)];
}

/** Each piece has a row: its centre, then each term's coefficients in powers of x² − centre. */
export function besselTable(): Float64Array {
  const table = new Float64Array(PIECES * ROW);
  for (let piece = 0; piece < PIECES; piece++) {
    const radius = 2 ** ((piece >> 3) - 36) / 16;
    const centre = radius * (17 + 2 * (piece & 7));
    const nodes = Array.from({ length: TERMS }, (_, i) => radius * Math.cos((Math.PI * (i + 0.5)) / TERMS));
    const values = nodes.map((node) => integratedBesselTerms(Math.sqrt(centre + node)));
    const through = (term: number): number[] =>
      interpolate(
        nodes,
        values.map((pair) => pair[term]),
      );
    table.set([centre, ...through(0), ...through(1)], piece * ROW);
  }
  return table;
}

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** Returns the index at which the row for x² begins. */
export function rowOf(xSquared: number): number {
  float[0] = xSquared;
  return ROW * Math.min(Math.max((words[1] >> 17) - FIRST_PIECE, 0), PIECES - 1);
}

/** Evaluates term 0 or 1 of a row, by Estrin's scheme. */
export function termAt(table: Float64Array, row: number, term: number, xSquared: number): number {
  const at = row + 1 + term * TERMS;
  const d = xSquared - table[row];
  const d2 = d * d;
  const d4 = d2 * d2;
  const low = table[at] + table[at + 1] * d + (table[at + 2] + table[at + 3] * d) * d2;
  const high = table[at + 4] + table[at + 5] * d + (table[at + 6] + table[at + 7] * d) * d2;
  return low + (high + table[at + 8] * d4) * d4;
}

function interpolate(nodes: number[], c: number[]): number[] {
  for (let order = 1; order < TERMS; order++) {
    for (let i = TERMS - 1; i >= order; i--) c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  for (let order = TERMS - 2; order >= 0; order--) {
    for (let i = order; i < TERMS - 1; i++) c[i] -= nodes[order] * c[i + 1];
  }
  return c;
}
