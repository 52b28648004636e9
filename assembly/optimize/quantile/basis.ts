// A basis is always three equations, stored by rows. A regression on two columns holds its third coefficient at zero.
import { Doubles } from "../../doubles";
import { invert } from "../../math/matrix";

/** Cofactors keep eleven digits while the determinant is this share of the product of the rows' sizes. */
const LEAST_VOLUME: f64 = 1e-5;
const LEAST_PIVOT: f64 = 1e-12;

/** Returns false if the matrix is singular. It may overwrite the matrix. */
export function invertBasis(matrix: Doubles, inverse: Doubles): bool {
  const a = matrix;
  const b = matrix.from(3);
  const c = matrix.from(6);
  const first = b[1] * c[2] - b[2] * c[1];
  const second = b[2] * c[0] - b[0] * c[2];
  const third = b[0] * c[1] - b[1] * c[0];
  const determinant = a[0] * first + a[1] * second + a[2] * third;
  const least = LEAST_VOLUME * sizeOf(a) * sizeOf(b) * sizeOf(c) + LEAST_PIVOT;
  if (!(Math.abs(determinant) > least)) return invert(matrix, 3, LEAST_PIVOT, inverse);
  const factor = 1 / determinant;
  inverse[0] = factor * first;
  inverse[3] = factor * second;
  inverse[6] = factor * third;
  setCrossProduct(c, a, factor, inverse.from(1));
  setCrossProduct(a, b, factor, inverse.from(2));
  return true;
}

function sizeOf(row: Doubles): f64 {
  return Math.abs(row[0]) + Math.abs(row[1]) + Math.abs(row[2]);
}

function setCrossProduct(a: Doubles, b: Doubles, factor: f64, column: Doubles): void {
  column[0] = factor * (a[1] * b[2] - a[2] * b[1]);
  column[3] = factor * (a[2] * b[0] - a[0] * b[2]);
  column[6] = factor * (a[0] * b[1] - a[1] * b[0]);
}
