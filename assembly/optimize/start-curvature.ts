import { Doubles, doubles } from "../doubles";
import { Region } from "./objective";

/**
 * A rolling search comes back to each starting point every few windows, and measuring the Hessian there takes
 * longer than the descent that follows. So the last one measured is kept, and serves until the start has moved.
 */
export class StartCurvature {
  private point: Doubles;
  private matrix: Doubles;

  constructor(private region: Region) {
    this.point = doubles(region.size);
    this.matrix = doubles(region.size * region.size);
    this.forget();
  }

  forget(): void {
    this.point[0] = NaN;
  }

  keep(point: Doubles, matrix: Doubles): void {
    const size = this.region.size;
    this.point.copy(point, size);
    this.matrix.copy(matrix, size * size);
  }

  /** Writes the kept Hessian to `matrix`, and returns true, if it was measured within one step's reach of `point`. */
  recall(point: Doubles, matrix: Doubles): bool {
    const size = this.region.size;
    for (let i = 0; i < size; i++) {
      if (!(Math.abs(point[i] - this.point[i]) <= this.region.reach[i])) return false;
    }
    matrix.copy(this.matrix, size * size);
    return true;
  }
}
