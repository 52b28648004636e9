// Draws and derivatives that share no code with the kernel.
import { drawNig } from "../support/nig.js";

/** For each law: its parameters, and a draw from it with mean 0 and variance 1. */
export const PLAIN_LAWS = {
  normal: [{}, (random) => random.normal()],
  t: [{ shape: 6 }, (random) => random.student(6)],
  sstd: [
    { skew: 0.8, shape: 6 },
    (random) => {
      const size = Math.abs(random.student(6));
      const w = random.uniform() < 0.64 / 1.64 ? 0.8 * size : -size / 0.8;
      // E|t| is 3/4 with 6 degrees of freedom and variance 1.
      const mean = 0.75 * (0.8 - 1.25);
      return (w - mean) / Math.sqrt(0.64 + 1.5625 - 1 - mean ** 2);
    },
  ],
  ged: [
    { shape: 4 / 3 },
    (random) => {
      // By rejection from the density exp(−|x|^(4/3)), whose variance is Γ(9/4)/Γ(3/4).
      for (;;) {
        const x = 24 * (random.uniform() - 0.5);
        if (random.uniform() < Math.exp(-(Math.abs(x) ** (4 / 3))))
          return x / Math.sqrt(1.1330031 / 1.2254167);
      }
    },
  ],
  nig: [
    { skew: -0.2, shape: 2 },
    (random) => {
      const eta = Math.atanh(-0.2);
      const y = drawNig(random, [0, 0, Math.log(2 * Math.cosh(eta)), eta]);
      return ((y - Math.sinh(eta)) * Math.SQRT2) / Math.cosh(eta);
    },
  ],
};

export const moved = (point, index, by) => point.map((value, i) => (i === index ? value + by : value));

/** By Gauss–Jordan, for a positive definite matrix. */
export function inverseOf(matrix) {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  for (let k = 0; k < size; k++) {
    rows[k] = rows[k].map((value) => value / rows[k][k]);
    for (let i = 0; i < size; i++)
      if (i !== k) rows[i] = rows[i].map((value, j) => value - rows[i][k] * rows[k][j]);
  }
  return rows.map((row) => row.slice(size));
}

/** Standard errors from a log likelihood's whole Hessian, by second differences. */
export function hessianErrors(logLikelihood, point, steps) {
  const information = point.map((_, i) =>
    point.map((_, j) => {
      const at = (a, b) => logLikelihood(moved(moved(point, i, a * steps[i]), j, b * steps[j]));
      return (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / 4;
    }),
  );
  return inverseOf(information).map((row, i) => steps[i] * Math.sqrt(row[i]));
}

/** Hits within 3.5 binomial standard deviations of their expected number. */
export function isNominal({ returns }, { side, level, valueAtRisk }) {
  const hits = returns.filter((r, t) => (side === "long" ? -r : r) > valueAtRisk[t]).length;
  const expected = returns.length * (1 - level);
  return Math.abs(hits - expected) < 3.5 * Math.sqrt(expected * level);
}
