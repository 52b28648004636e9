import { Doubles, doubles } from "../../doubles";
import { addMultiple } from "../../math/sums";
import { invertBasis } from "./basis";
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
/** A step that would pass more rows than this stops at the last, and goes on from there. */
const MOST_CROSSINGS = 8;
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
    const gradient = this.gradient;
    for (let k = 0; k < 3; k++) {
      const row = vertex.rows[k];
      if (row < 0) continue;
      const subgradient = rows.subgradients[row];
      rows.residuals[row] = 0;
      gradient[0] -= subgradient * rows.column(0)[row];
      gradient[1] -= subgradient * rows.column(1)[row];
      gradient[2] -= subgradient * rows.column(2)[row];
    }
    return loss;
  }

  /** Solves the vertex's equations. Returns false if they are singular, or break a bound. */
  private locate(vertex: Vertex): bool {
    const rows = this.rows;
    const matrix = this.matrix;
    const inverse = this.inverse;
    const rightSide = this.rightSide;
    for (let k = 0; k < 3; k++) {
      const row = vertex.rows[k];
      const equation = matrix.from(3 * k);
      equation[0] = row < 0 ? f64(row === ~0) : rows.column(0)[row];
      equation[1] = row < 0 ? f64(row === ~1) : rows.column(1)[row];
      equation[2] = row < 0 ? f64(row === ~2) : rows.column(2)[row];
      rightSide[k] = row < 0 ? vertex.coefficients[~row] : rows.targets[row];
    }
    if (!invertBasis(matrix, inverse)) return false;
    const solution = matrix;
    for (let j = 0; j < 3; j++) {
      const weights = inverse.from(3 * j);
      solution[j] = weights[0] * rightSide[0] + weights[1] * rightSide[1] + weights[2] * rightSide[2];
    }
    for (let k = 0; k < 3; k++) if (vertex.rows[k] < 0) solution[~vertex.rows[k]] = rightSide[k];
    if (rows.rooted && (solution[0] < 0 || solution[1] < 0)) return false;
    vertex.coefficients.copy(solution, 3);
    return true;
  }

  /**
   * Picks the steepest edge down, along which one equation leaves the basis. Returns false at the optimum.
   */
  private chooseEdge(vertex: Vertex): bool {
    const rows = this.rows;
    const gradient = this.gradient;
    let sign = 0.0;
    this.slope = -LEAST_SLOPE;
    for (let k = 0; k < rows.size; k++) {
      const edge = this.inverse.from(k);
      const edgeSlope = gradient[0] * edge[0] + gradient[1] * edge[3] + gradient[2] * edge[6];
      const row = vertex.rows[k];
      const kink = row < 0 ? 0 : rows.kinkAt(row);
      const floored = row < 0 && rows.rooted && vertex.coefficients[~row] <= 0;
      const up = edgeSlope + rows.probability * kink;
      const down = floored ? 0 : (1 - rows.probability) * kink - edgeSlope;
      if (row >= 0) rows.subgradients[row] = -edgeSlope;
      if (up >= this.slope && down >= this.slope) continue;
      this.slope = Math.min(up, down);
      this.leaving = k;
      sign = up < down ? 1 : -1;
    }
    if (sign === 0) return false;
    for (let j = 0; j < 3; j++) this.direction[j] = sign * this.inverse[3 * j + this.leaving];
    return true;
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
    for (let crossed = 1; rows.inverseStep * limit > 1; crossed++) {
      const row = rows.takeCrossing();
      const inverseStep = rows.inverseStep;
      slope += Math.abs(inverseStep * rows.residuals[row]) * rows.kinkAt(row);
      if (slope < 0 && crossed < MOST_CROSSINGS) {
        rows.findNextCrossing();
        if (rows.inverseStep > 0) continue;
      }
      entering = row;
      this.length = 1 / inverseStep;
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
