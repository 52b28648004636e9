// These matrices are small, square and stored by rows.
import { Doubles } from "../doubles";
import { addMultiple, dot } from "./sums";

export function multiply(matrix: Doubles, vector: Doubles, size: i32, product: Doubles): void {
  for (let i = 0; i < size; i++) product[i] = dot(matrix.from(i * size), vector, size);
}

export function quadraticForm(matrix: Doubles, vector: Doubles, size: i32): f64 {
  let result = 0.0;
  for (let i = 0; i < size; i++) result += vector[i] * dot(matrix.from(i * size), vector, size);
  return result;
}

/** Adds weight × vector vectorᵀ to `matrix`. */
export function addOuter(vector: Doubles, size: i32, weight: f64, matrix: Doubles): void {
  for (let i = 0; i < size; i++) addMultiple(vector, size, weight * vector[i], matrix.from(i * size));
}

export function symmetrize(matrix: Doubles, size: i32): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const mean = 0.5 * (matrix[i * size + j] + matrix[j * size + i]);
      matrix[i * size + j] = mean;
      matrix[j * size + i] = mean;
    }
  }
}

/** Jacobi's method leaves the eigenvalues on the diagonal and the eigenvectors in the rows of `vectors`. */
export function diagonalize(matrix: Doubles, size: i32, vectors: Doubles): void {
  setIdentity(vectors, size);
  for (let sweep = 0, rotated = true; rotated && sweep < 30; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const off = matrix[p * size + q];
        const gap = matrix[q * size + q] - matrix[p * size + p];
        if (!(Math.abs(off) > 1e-10 * (Math.abs(matrix[p * size + p]) + Math.abs(matrix[q * size + q]))))
          continue;
        const tangent = (2 * off) / (gap + copysign<f64>(Math.sqrt(gap * gap + 4 * off * off), gap));
        const cosine = 1 / Math.sqrt(1 + tangent * tangent);
        const sine = tangent * cosine;
        rotate(matrix.from(p * size), matrix.from(q * size), size, 1, cosine, sine);
        rotate(matrix.from(p), matrix.from(q), size, size, cosine, sine);
        rotate(vectors.from(p * size), vectors.from(q * size), size, 1, cosine, sine);
        rotated = true;
      }
    }
  }
}

function rotate(a: Doubles, b: Doubles, count: i32, stride: i32, cosine: f64, sine: f64): void {
  for (let i = 0; i < count * stride; i += stride) {
    const before = a[i];
    a[i] = cosine * before - sine * b[i];
    b[i] = sine * before + cosine * b[i];
  }
}

/**
 * Inverts by Gauss–Jordan elimination with row pivoting, which overwrites `matrix`. Returns false if a pivot
 * is under `tolerance`.
 */
export function invert(matrix: Doubles, size: i32, tolerance: f64, inverse: Doubles): bool {
  setIdentity(inverse, size);
  for (let k = 0; k < size; k++) {
    let largest = k;
    for (let i = k + 1; i < size; i++) {
      if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[largest * size + k])) largest = i;
    }
    if (largest !== k) {
      rotate(matrix.from(k * size), matrix.from(largest * size), size, 1, 0, 1);
      rotate(inverse.from(k * size), inverse.from(largest * size), size, 1, 0, 1);
    }
    const pivot = matrix[k * size + k];
    if (!(Math.abs(pivot) > tolerance)) return false;
    for (let j = 0; j < size; j++) {
      matrix[k * size + j] /= pivot;
      inverse[k * size + j] /= pivot;
    }
    for (let i = 0; i < size; i++) {
      const factor = i === k ? 0 : matrix[i * size + k];
      for (let j = 0; j < size; j++) {
        matrix[i * size + j] -= factor * matrix[k * size + j];
        inverse[i * size + j] -= factor * inverse[k * size + j];
      }
    }
  }
  return true;
}

function setIdentity(matrix: Doubles, size: i32): void {
  matrix.fill(0, size * size);
  for (let i = 0; i < size; i++) matrix[i * size + i] = 1;
}
