import { Doubles, doubles } from "../../doubles";
import { invert, multiply } from "../../math/matrix";
import { addMultiple } from "../../math/sums";
import { QuantileRows } from "./rows";
import { Vertex } from "./vertex";

/**
 * This limit guards against cycling. A pivot passes only a few rows, so `solve` raises it for long samples.
 */
const MOST_PIVOTS = 1000;
/**
 * This many pivots without a new low end the search, since among many tied rows only rounding is left to
 * gain.
 */
const MOST_IDLE_PIVOTS = 12;
const LEAST_SLOPE: f64 = 1e-8;
const NONE = i32.MIN_VALUE;

/**
 * It solves a quantile regression exactly, from vertex to vertex (Barrodale and Roberts, 1973). Ties among
 * the targets must have been broken. A rooted problem keeps its coefficients at or above zero.
 */
export class QuantileSimplex {
  /** It turns false once a solution has run out of pivots. */
  converged: bool = true;
  private matrix: Doubles = doubles(9);
  private inverse: Doubles = doubles(9);
  private rightSide: Doubles = doubles(3);
  private gradient: Doubles = doubles(3);
  private direction: Doubles = doubles(3);
  private previous: Vertex = new Vertex();
  /**
   * These describe the current step: the equation that leaves the basis, the initial slope and the length.
   */
  private leaving: i32 = 0;
  private slope: f64 = 0;
  private length: f64 = 0;

  constructor(private rows: QuantileRows) {}

  /**
   * Moves `vertex` to the optimum and returns the loss. The rows' subgradients are then the dual solution.
   */
  solve(vertex: Vertex): f64 {
    let before = Infinity;
    let lowest = Infinity;
    let idle = 0;
    const mostPivots = max(MOST_PIVOTS, this.rows.count / 4);
    for (let pivot = 0; pivot < mostPivots; pivot++) {
      const loss = this.evaluateLoss(vertex);
      const predicted = -this.slope * this.length;
      if (this.rows.rooted && loss > before) {
        // The roots bend the edges a little, so the minimum can lie between two vertices.
        const share = (0.5 * predicted) / (loss - before + predicted);
        this.stopShort(vertex, share);
        if (share * predicted > 1e-10 * loss) continue;
        const settled = this.evaluateLoss(vertex);
        this.chooseEdge(vertex);
        return settled;
      }
      before = loss;
      idle = loss < lowest ? 0 : idle + 1;
      lowest = Math.min(lowest, loss);
      this.previous.copy(vertex);
      if (!this.chooseEdge(vertex) || idle > MOST_IDLE_PIVOTS || !this.lineSearch(vertex)) return loss;
    }
    this.converged = false;
    return this.evaluateLoss(vertex);
  }

  /** Returns the loss at the vertex. The gradient leaves out the rows that the vertex fits exactly. */
  private evaluateLoss(vertex: Vertex): f64 {
    const rows = this.rows;
    if (!this.locate(vertex)) {
      vertex.holdAll();
      this.locate(vertex);
    }
    const loss = rows.evaluateLoss(vertex.coefficients, this.gradient);
    for (let k = 0; k < rows.size; k++) {
      const row = vertex.rows[k];
      if (row < 0) continue;
      rows.residuals[row] = 0;
      for (let j = 0; j < rows.size; j++) this.gradient[j] -= rows.subgradients[row] * rows.column(j)[row];
    }
    return loss;
  }

  /** Solves the vertex's equations. Returns false if they are singular, or break a bound. */
  private locate(vertex: Vertex): bool {
    const rows = this.rows;
    const size = rows.size;
    for (let k = 0; k < size; k++) {
      const row = vertex.rows[k];
      for (let j = 0; j < size; j++)
        this.matrix[k * size + j] = row < 0 ? f64(j === ~row) : rows.column(j)[row];
      this.rightSide[k] = row < 0 ? vertex.coefficients[~row] : rows.targets[row];
    }
    if (!invert(this.matrix, size, 1e-12, this.inverse)) return false;
    const solution = this.matrix;
    multiply(this.inverse, this.rightSide, size, solution);
    for (let k = 0; k < size; k++) if (vertex.rows[k] < 0) solution[~vertex.rows[k]] = this.rightSide[k];
    for (let j = 0; j < size; j++) if (rows.rooted && solution[j] < 0) return false;
    vertex.coefficients.copy(solution, size);
    return true;
  }

  /**
   * Picks the steepest edge down, along which one equation leaves the basis. Returns false at the optimum.
   */
  private chooseEdge(vertex: Vertex): bool {
    const rows = this.rows;
    const size = rows.size;
    let sign = 0.0;
    this.slope = -LEAST_SLOPE;
    for (let k = 0; k < size; k++) {
      let edgeSlope = 0.0;
      for (let j = 0; j < size; j++) edgeSlope += this.gradient[j] * this.inverse[j * size + k];
      const row = vertex.rows[k];
      const kink = row < 0 ? 0 : rows.kinkAt(row);
      const floored = row < 0 && rows.rooted && vertex.coefficients[~row] <= 0;
      const up = edgeSlope + rows.probability * kink;
      const down = floored ? 0 : (1 - rows.probability) * kink - edgeSlope;
      if (row >= 0) rows.subgradients[row] = -edgeSlope;
      if (Math.min(up, down) >= this.slope) continue;
      this.slope = Math.min(up, down);
      this.leaving = k;
      sign = up < down ? 1 : -1;
    }
    for (let j = 0; j < size; j++) this.direction[j] = sign * this.inverse[j * size + this.leaving];
    return sign !== 0;
  }

  /** Follows the edge until the loss turns up or a bound is met. That row or bound enters the basis. */
  private lineSearch(vertex: Vertex): bool {
    const rows = this.rows;
    let entering = NONE;
    let limit = Infinity;
    for (let j = 0; rows.rooted && j < rows.size; j++) {
      if (this.direction[j] > -1e-12 || vertex.coefficients[j] / -this.direction[j] >= limit) continue;
      limit = vertex.coefficients[j] / -this.direction[j];
      entering = ~j;
    }
    this.length = limit;
    rows.findCrossings(this.direction);
    let slope = this.slope;
    for (let i = 0; i < rows.crossingCount && rows.inverseSteps[i] * limit > 1; i++) {
      const row = rows.crossings[i];
      slope += Math.abs(rows.inverseSteps[i] * rows.residuals[row]) * rows.kinkAt(row);
      if (slope < 0 && i + 1 < rows.crossingCount) continue;
      entering = row;
      this.length = 1 / rows.inverseSteps[i];
      break;
    }
    if (entering === NONE) return false;
    vertex.rows[this.leaving] = entering;
    addMultiple(this.direction, rows.size, this.length, vertex.coefficients);
    for (let j = 0; rows.rooted && j < rows.size; j++) {
      if (j === ~entering || vertex.coefficients[j] < 0) vertex.coefficients[j] = 0;
    }
    return true;
  }

  /** Takes only a share of the last step, and holds there the coefficient that it moves most. */
  private stopShort(vertex: Vertex, share: f64): void {
    let most = 0;
    for (let j = 1; j < this.rows.size; j++) {
      if (Math.abs(this.direction[j]) > Math.abs(this.direction[most])) most = j;
    }
    this.length *= share;
    vertex.copy(this.previous);
    addMultiple(this.direction, this.rows.size, this.length, vertex.coefficients);
    vertex.rows[this.leaving] = ~most;
  }
}
