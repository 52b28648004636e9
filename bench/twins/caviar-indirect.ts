// This is the profile of the indirect CAViaR form in plain JavaScript. The regression is on signed squares,
// and its loss on their roots, so each row of a pass costs one square root and one division, as in the kernel.
import { LinearRegression } from "./caviar-linear.js";

const LEAST_SQUARE = 1e-12;

export class RootedRegression extends LinearRegression {
  readonly roots: Float64Array;
  /** The derivative of each row's loss in its fit. */
  readonly subgradients: Float64Array;
  /** The last step's length. */
  length = 0;

  constructor(losses: Float64Array, p: number) {
    super(losses, 2, p);
    this.roots = this.outcomes.slice();
    this.subgradients = new Float64Array(losses.length);
    for (let t = 0; t < losses.length; t++) this.outcomes[t] *= Math.abs(this.roots[t]);
    this.opening *= this.opening;
    this.coefficients[0] = Math.max(this.opening, 0.1);
  }

  override fill(decay: number): void {
    const { losses, outcomes, targets, opening } = this;
    const [x0, x1] = this.columns;
    const weight = 1 - decay;
    let power = 1,
      average = 0;
    for (let t = 0, days = losses.length; t < days; t++) {
      targets[t] = outcomes[t] - opening * power;
      x0[t] = 1 - power;
      x1[t] = average;
      power = power > 1e-18 ? power * decay : 0;
      average = decay * average + weight * losses[t] * losses[t];
    }
  }

  /** A vertex with a negative coefficient is refused. */
  override locate(): boolean {
    const { coefficients, basis } = this;
    const before = [coefficients[0], coefficients[1]];
    if (!super.locate()) return false;
    for (let j = 0; j < 2; j++) if (basis.includes(~j)) coefficients[j] = before[j];
    if (coefficients[0] >= 0 && coefficients[1] >= 0) return true;
    coefficients.set(before);
    return false;
  }

  override evaluateLoss(): number {
    const { targets, outcomes, roots, residuals, subgradients, gradient, p } = this;
    const [x0, x1] = this.columns;
    const b0 = this.coefficients[0],
      b1 = this.coefficients[1];
    let loss = 0,
      g0 = 0,
      g1 = 0;
    for (let t = 0, days = targets.length; t < days; t++) {
      const residual = targets[t] - b0 * x0[t] - b1 * x1[t];
      const root = Math.sqrt(Math.max(outcomes[t] - residual, LEAST_SQUARE));
      const weight = residual > 0 ? p - 1 : p;
      const subgradient = weight / (root + root);
      residuals[t] = residual;
      subgradients[t] = subgradient;
      loss += weight * (root - roots[t]);
      g0 += subgradient * x0[t];
      g1 += subgradient * x1[t];
    }
    for (const row of this.basis) {
      if (row < 0) continue;
      g0 -= subgradients[row] * x0[row];
      g1 -= subgradients[row] * x1[row];
      residuals[row] = 0;
    }
    gradient[0] = g0;
    gradient[1] = g1;
    return loss;
  }

  override kinkAt(row: number): number {
    return 0.5 / Math.max(this.roots[row], Math.sqrt(LEAST_SQUARE));
  }

  override isFloored(column: number): boolean {
    return this.coefficients[column] <= 0;
  }

  /** Follows the edge until the loss turns up or a coefficient reaches 0. False if neither happens. */
  lineSearch(initialSlope: number): boolean {
    const { coefficients, direction, crossings, inverseSteps } = this;
    let entering: number | undefined;
    let limit = Infinity;
    for (let j = 0; j < 2; j++) {
      if (direction[j] > -1e-12 || coefficients[j] / -direction[j] >= limit) continue;
      limit = coefficients[j] / -direction[j];
      entering = ~j;
    }
    this.length = limit;
    const count = this.findCrossings();
    for (let i = 0, slope = initialSlope; i < count && inverseSteps[i] * limit > 1; i++) {
      slope += Math.abs(inverseSteps[i] * this.residuals[crossings[i]]) * this.kinkAt(crossings[i]);
      if (slope < 0 && i + 1 < count) continue;
      entering = crossings[i];
      this.length = 1 / inverseSteps[i];
      break;
    }
    if (entering === undefined) return false;
    this.basis[this.leaving] = entering;
    for (let j = 0; j < 2; j++)
      coefficients[j] = j === ~entering ? 0 : Math.max(coefficients[j] + this.length * direction[j], 0);
    return true;
  }

  override solve(): number {
    const { basis, coefficients, direction } = this;
    const previous = { basis: basis.slice(), coefficients: coefficients.slice(), loss: Infinity };
    for (let pivot = 0, slope = 0; pivot < 1000; pivot++) {
      const loss = this.lossAtVertex();
      if (loss > previous.loss) {
        // The roots bend the edges, so the minimum can lie between two vertices.
        const predicted = -slope * this.length;
        const share = (0.5 * predicted) / (loss - previous.loss + predicted);
        this.length *= share;
        basis.set(previous.basis);
        basis[this.leaving] = Math.abs(direction[1]) > Math.abs(direction[0]) ? ~1 : ~0;
        for (let j = 0; j < 2; j++) coefficients[j] = previous.coefficients[j] + this.length * direction[j];
        if (share * predicted > 1e-10 * loss) continue;
        const settled = this.lossAtVertex();
        this.chooseEdge();
        return settled;
      }
      previous.loss = loss;
      previous.basis.set(basis);
      previous.coefficients.set(coefficients);
      slope = this.chooseEdge();
      if (slope === 0 || !this.lineSearch(slope)) return loss;
    }
    throw new Error("The twin's simplex ran out of pivots.");
  }

  override slopeInDecay(decay: number): number {
    const { outcomes, residuals, subgradients, basis } = this;
    for (let k = 0; k < 2; k++) if (basis[k] >= 0) subgradients[basis[k]] = this.duals[k];
    let change = 0,
      slope = 0;
    for (let t = 0, days = outcomes.length; t < days; t++) {
      slope += subgradients[t] * change;
      change = outcomes[t] - residuals[t] + decay * change;
    }
    return slope;
  }
}
