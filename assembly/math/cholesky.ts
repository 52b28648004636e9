import { Doubles, doubles } from "../doubles";

/**
 * It factors a small symmetric matrix as L D Lᵀ. Rows that depend on earlier ones are dropped, and solve to
 * 0.
 */
export class Cholesky {
  /** The last `factor` kept this many rows. */
  rank: i32 = 0;
  private size: i32 = 0;
  private lower: Doubles;
  private pivots: Doubles;
  private inversePivots: Doubles;

  constructor(capacity: i32) {
    this.lower = doubles(capacity * capacity);
    this.pivots = doubles(capacity);
    this.inversePivots = doubles(capacity);
  }

  /**
   * Reads the lower triangle of `matrix`, whose rows are `stride` apart. A row is dropped if its bit in
   * `omitted` is set, or its pivot is under `tolerance` times its diagonal element.
   */
  factor(matrix: Doubles, size: i32, stride: i32, tolerance: f64, omitted: u32 = 0): void {
    this.size = size;
    this.rank = 0;
    for (let i = 0; i < size; i++) {
      const row = this.lower.from(i * size);
      let pivot = matrix[i * stride + i];
      for (let j = 0; j < i; j++) {
        const other = this.lower.from(j * size);
        let element = matrix[i * stride + j];
        for (let k = 0; k < j; k++) element -= row[k] * other[k] * this.pivots[k];
        row[j] = element * this.inversePivots[j];
        pivot -= row[j] * element;
      }
      const kept = !((omitted >> i) & 1) && pivot > tolerance * Math.abs(matrix[i * stride + i]);
      this.pivots[i] = kept ? pivot : 0;
      this.inversePivots[i] = kept ? 1 / pivot : 0;
      this.rank += i32(kept);
    }
  }

  keeps(row: i32): bool {
    return this.pivots[row] > 0;
  }

  /** `solution` may be `rightSide` itself. */
  solve(rightSide: Doubles, solution: Doubles): void {
    const size = this.size;
    for (let i = 0; i < size; i++) {
      let value = rightSide[i];
      for (let j = 0; j < i; j++) value -= this.lower[i * size + j] * solution[j];
      solution[i] = value;
    }
    for (let i = size - 1; i >= 0; i--) {
      let value = solution[i] * this.inversePivots[i];
      for (let j = i + 1; j < size; j++) value -= this.lower[j * size + i] * solution[j];
      solution[i] = value;
    }
  }

  /** Writes row `index` of the inverse. */
  inverseRow(index: i32, row: Doubles): void {
    row.fill(0, this.size);
    row[index] = 1;
    this.solve(row, row);
  }
}
