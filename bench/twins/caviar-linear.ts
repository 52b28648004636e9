// This is the profile of the symmetric and asymmetric CAViaR forms in plain JavaScript. Scalar code gains by
// filling all columns in one pass, and by summing the loss and gradient over the few hits alone.

const MOST_CROSSINGS = 8;

export class LinearRegression {
  readonly outcomes: Float64Array;
  readonly targets: Float64Array;
  readonly residuals: Float64Array;
  readonly columns: Float64Array[];
  opening: number;
  /** The place in the basis that the chosen edge frees. */
  leaving = 0;
  /** It holds the sums of the three columns, then that of the targets. */
  readonly sums = new Float64Array(4);
  /**
   * The basis lists the rows fitted exactly, or ~j to hold coefficient j. `inverse` inverts their equations.
   */
  readonly basis = Int32Array.of(~0, ~1, ~2);
  readonly inverse = new Float64Array(9);
  readonly coefficients = new Float64Array(3);
  readonly duals = new Float64Array(3);
  readonly gradient = new Float64Array(3);
  readonly direction = new Float64Array(3);
  readonly crossings = new Int32Array(MOST_CROSSINGS);
  readonly inverseSteps = new Float64Array(MOST_CROSSINGS);

  constructor(
    readonly losses: Float64Array,
    readonly size: number,
    readonly p: number,
  ) {
    const days = losses.length;
    this.outcomes = new Float64Array(days);
    for (let t = 0; t < days; t++) {
      const spread = t * t * Math.SQRT2;
      this.outcomes[t] = losses[t] + 1e-8 * (spread - Math.floor(spread) - 0.5);
    }
    this.targets = new Float64Array(days);
    this.residuals = new Float64Array(days);
    this.columns = [new Float64Array(days), new Float64Array(days), new Float64Array(days)];
    const early = losses.slice(0, 300).sort();
    this.opening = early[early.length - Math.max(1, Math.round(early.length * p + 1e-9))];
    this.coefficients[0] = Math.max(this.opening, 0.1);
  }

  fill(decay: number): void {
    const { losses, outcomes, targets, opening } = this;
    const [x0, x1, x2] = this.columns;
    const hasThirdColumn = this.size === 3;
    const weight = 1 - decay;
    let power = 1,
      a = 0,
      b = 0,
      s0 = 0,
      s1 = 0,
      s2 = 0,
      sum = 0;
    for (let t = 0, days = losses.length; t < days; t++) {
      const target = outcomes[t] - opening * power;
      targets[t] = target;
      x0[t] = 1 - power;
      x1[t] = a;
      sum += target;
      s0 += 1 - power;
      s1 += a;
      power = power > 1e-18 ? power * decay : 0;
      const move = Math.abs(losses[t]);
      if (hasThirdColumn) {
        x2[t] = b;
        s2 += b;
        a = decay * a + 0.5 * weight * (move - losses[t]);
        b = decay * b + 0.5 * weight * (move + losses[t]);
      } else a = decay * a + weight * move;
    }
    this.sums.set([s0, s1, s2, sum]);
  }

  /** Solves the vertex's equations by cofactors. A two-column regression holds its third coefficient at 0. */
  locate(): boolean {
    const { basis, columns, inverse, coefficients } = this;
    const m: number[] = [];
    const right: number[] = [];
    for (const row of basis) {
      for (let j = 0; j < 3; j++) m.push(row < 0 ? Number(j === ~row) : columns[j][row]);
      right.push(row < 0 ? coefficients[~row] : this.targets[row]);
    }
    for (let k = 0; k < 3; k++) {
      const u = 3 * ((k + 1) % 3),
        v = 3 * ((k + 2) % 3);
      for (let j = 0; j < 3; j++)
        inverse[3 * j + k] =
          m[u + ((j + 1) % 3)] * m[v + ((j + 2) % 3)] - m[u + ((j + 2) % 3)] * m[v + ((j + 1) % 3)];
    }
    const determinant = m[0] * inverse[0] + m[1] * inverse[3] + m[2] * inverse[6];
    if (!(Math.abs(determinant) > 1e-12)) return false;
    for (let i = 0; i < 9; i++) inverse[i] /= determinant;
    for (let j = 0; j < 3; j++)
      coefficients[j] =
        inverse[3 * j] * right[0] + inverse[3 * j + 1] * right[1] + inverse[3 * j + 2] * right[2];
    return true;
  }

  evaluateLoss(): number {
    const { targets, residuals, sums, gradient, p } = this;
    const [x0, x1, x2] = this.columns;
    const b0 = this.coefficients[0],
      b1 = this.coefficients[1],
      b2 = this.coefficients[2];
    const hasThirdColumn = this.size === 3;
    let loss = -p * (sums[3] - b0 * sums[0] - b1 * sums[1] - b2 * sums[2]);
    let g0 = p * sums[0],
      g1 = p * sums[1],
      g2 = p * sums[2];
    for (let t = 0, days = targets.length; t < days; t++) {
      let residual = targets[t] - b0 * x0[t] - b1 * x1[t];
      if (hasThirdColumn) residual -= b2 * x2[t];
      residuals[t] = residual;
      if (residual > 0) {
        loss += residual;
        g0 -= x0[t];
        g1 -= x1[t];
        g2 -= x2[t];
      }
    }
    gradient[0] = g0;
    gradient[1] = g1;
    gradient[2] = g2;
    for (const row of this.basis) {
      if (row < 0) continue;
      for (let j = 0; j < 3; j++) gradient[j] -= (p - Number(residuals[row] > 0)) * this.columns[j][row];
      residuals[row] = 0;
    }
    return loss;
  }

  findCrossings(): number {
    const { residuals, inverseSteps, crossings } = this;
    const [x0, x1, x2] = this.columns;
    const d0 = this.direction[0],
      d1 = this.direction[1],
      d2 = this.direction[2];
    const hasThirdColumn = this.size === 3;
    inverseSteps.fill(0);
    let count = 0,
      cut = 0;
    for (let t = 0, days = residuals.length; t < days; t++) {
      let rise = d0 * x0[t] + d1 * x1[t];
      if (hasThirdColumn) rise += d2 * x2[t];
      const residual = residuals[t];
      if (!(rise * residual > cut * residual * residual)) continue;
      const inverseStep = rise / residual;
      count = Math.min(count + 1, MOST_CROSSINGS);
      let place = count - 1;
      for (; place > 0 && inverseSteps[place - 1] < inverseStep; place--) {
        inverseSteps[place] = inverseSteps[place - 1];
        crossings[place] = crossings[place - 1];
      }
      inverseSteps[place] = inverseStep;
      crossings[place] = t;
      cut = inverseSteps[MOST_CROSSINGS - 1];
    }
    return count;
  }

  /** The jump in the loss's slope as the fit crosses a row. */
  kinkAt(_row: number): number {
    return 1;
  }

  /** Whether a held coefficient may not fall. */
  isFloored(_column: number): boolean {
    return false;
  }

  /** Points `direction` down the steepest edge, and returns its slope, or 0 at the optimum. */
  chooseEdge(): number {
    const { basis, inverse, gradient, p } = this;
    let slope = -1e-8,
      sign = 0;
    for (let k = 0; k < this.size; k++) {
      const edgeSlope =
        gradient[0] * inverse[k] + gradient[1] * inverse[3 + k] + gradient[2] * inverse[6 + k];
      const kink = basis[k] < 0 ? 0 : this.kinkAt(basis[k]);
      const up = edgeSlope + p * kink;
      const down = basis[k] < 0 && this.isFloored(~basis[k]) ? 0 : (1 - p) * kink - edgeSlope;
      this.duals[k] = -edgeSlope;
      if (Math.min(up, down) >= slope) continue;
      slope = Math.min(up, down);
      this.leaving = k;
      sign = up < down ? 1 : -1;
    }
    for (let j = 0; j < 3; j++) this.direction[j] = sign * inverse[3 * j + this.leaving];
    return sign === 0 ? 0 : slope;
  }

  lossAtVertex(): number {
    if (!this.locate()) {
      this.basis.set([~0, ~1, ~2]);
      this.locate();
    }
    return this.evaluateLoss();
  }

  solve(): number {
    for (let pivot = 0; pivot < 1000; pivot++) {
      const loss = this.lossAtVertex();
      let slope = this.chooseEdge();
      if (slope === 0) return loss;
      const count = this.findCrossings();
      for (let i = 0; i < count && slope < 0; i++) {
        this.basis[this.leaving] = this.crossings[i];
        slope += Math.abs(this.inverseSteps[i] * this.residuals[this.crossings[i]]);
      }
    }
    throw new Error("The twin's simplex ran out of pivots.");
  }

  slopeInDecay(decay: number): number {
    const { outcomes, residuals, p } = this;
    let change = 0,
      slope = 0;
    for (let t = 0, days = outcomes.length; t < days; t++) {
      const residual = residuals[t];
      if (residual < 0) slope += p * change;
      else slope += (residual > 0 ? p - 1 : this.duals[this.basis.indexOf(t)]) * change;
      change = outcomes[t] - residual + decay * change;
    }
    return slope;
  }
}
