import { Doubles, doubles } from "../../doubles";
import { add, both, div, first, mul, mulAdd, second, sub, total } from "../../math/lanes";

/** This floor keeps the derivative of the square root finite where a fit is zero. */
const LEAST_SQUARE: f64 = 1e-12;

/**
 * It holds the rows of a quantile regression on two or three columns, and makes the simplex method's two
 * passes over them. With `rooted`, outcomes are signed squares and the loss is that of their square roots.
 * The kinks are then still planes, and only the rows' weights depend on the fit.
 */
export class QuantileRows {
  count: i32 = 0;
  outcomes: Doubles;
  /** The targets are the outcomes less the part of the fit that is known. */
  targets: Doubles;
  /** `evaluateLoss` sets these: each row's target less its fit, and the derivative of its loss in its fit. */
  residuals: Doubles;
  subgradients: Doubles;
  /** One over the step at which the fit crosses the nearest row that is left. It is 0 if there is none. */
  inverseStep: f64 = 0;
  passes: i32 = 0;
  private columns: Doubles;
  private roots: Doubles;
  private inverseSteps: Doubles;

  constructor(
    private stride: i32,
    public size: i32,
    /** This share of the outcomes should lie above the fit. */
    public probability: f64,
    public rooted: bool,
  ) {
    this.columns = doubles(3 * stride);
    this.outcomes = doubles(stride);
    this.roots = doubles(stride);
    this.targets = doubles(stride);
    this.inverseSteps = doubles(stride + 4);
    this.residuals = doubles(stride);
    this.subgradients = doubles(stride);
  }

  column(index: i32): Doubles {
    return this.columns.from(index * this.stride);
  }

  setOutcome(row: i32, value: f64): void {
    this.roots[row] = value;
    this.outcomes[row] = this.rooted ? value * Math.abs(value) : value;
  }

  /** This must follow filling the rows, so that the lane beside an odd last row counts for nothing. */
  padLastPair(): void {
    const pad = this.count;
    for (let j = 0; j < this.size; j++) this.column(j)[pad] = 0;
    this.targets[pad] = 0;
    this.setOutcome(pad, 1);
  }

  /** Returns the jump in the loss's slope, per unit of fit, as the fit crosses this row. */
  kinkAt(row: i32): f64 {
    return this.rooted ? 0.5 / Math.max(this.roots[row], Math.sqrt(LEAST_SQUARE)) : 1;
  }

  /** Returns the loss, and fills its gradient. */
  evaluateLoss(coefficients: Doubles, gradient: Doubles): f64 {
    this.passes++;
    const count = this.count;
    const x0 = this.column(0);
    const x1 = this.column(1);
    const x2 = this.column(2);
    const targets = this.targets;
    const residuals = this.residuals;
    const subgradients = this.subgradients;
    const b0 = both(coefficients[0]);
    const b1 = both(coefficients[1]);
    const b2 = both(coefficients[2]);
    const hasThirdColumn = this.size === 3;
    const rooted = this.rooted;
    const p = both(this.probability);
    const zero = both(0);
    const one = both(1);
    let loss = zero;
    let g0 = zero;
    let g1 = zero;
    let g2 = zero;
    for (let t = 0; t < count; t += 2) {
      let residual = sub(targets.pair(t), mulAdd(b0, x0.pair(t), mul(b1, x1.pair(t))));
      if (hasThirdColumn) residual = sub(residual, mul(b2, x2.pair(t)));
      residuals.setPair(t, residual);
      let subgradient = sub(p, v128.and(one, f64x2.gt(residual, zero)));
      if (rooted) {
        const root = f64x2.sqrt(f64x2.pmax(sub(this.outcomes.pair(t), residual), both(LEAST_SQUARE)));
        loss = mulAdd(subgradient, sub(root, this.roots.pair(t)), loss);
        subgradient = div(subgradient, add(root, root));
      } else {
        loss = sub(loss, mul(subgradient, residual));
      }
      subgradients.setPair(t, subgradient);
      g0 = mulAdd(subgradient, x0.pair(t), g0);
      g1 = mulAdd(subgradient, x1.pair(t), g1);
      if (hasThirdColumn) g2 = mulAdd(subgradient, x2.pair(t), g2);
    }
    gradient[0] = total(g0);
    gradient[1] = total(g1);
    gradient[2] = total(g2);
    subgradients[count] = 0;
    return total(loss);
  }

  /** Finds where the fit crosses each row as the coefficients move along `direction`. */
  findCrossings(direction: Doubles): void {
    this.passes++;
    const count = this.count;
    const x0 = this.column(0);
    const x1 = this.column(1);
    const x2 = this.column(2);
    const residuals = this.residuals;
    const inverseSteps = this.inverseSteps;
    const d0 = both(direction[0]);
    const d1 = both(direction[1]);
    const d2 = both(direction[2]);
    const hasThirdColumn = this.size === 3;
    let nearest = both(0);
    for (let t = 0; t < count; t += 2) {
      let rise = mulAdd(d0, x0.pair(t), mul(d1, x1.pair(t)));
      if (hasThirdColumn) rise = mulAdd(d2, x2.pair(t), rise);
      const residual = residuals.pair(t);
      // A row that is fitted exactly is not crossed.
      const inverseStep = v128.and(div(rise, residual), f64x2.ne(residual, both(0)));
      inverseSteps.setPair(t, inverseStep);
      nearest = f64x2.pmax(nearest, inverseStep);
    }
    inverseSteps.from(count).fill(0, 3);
    this.inverseStep = Math.max(first(nearest), second(nearest));
  }

  /** Takes away the nearest crossing, and returns its row. */
  takeCrossing(): i32 {
    const inverseSteps = this.inverseSteps;
    const nearest = both(this.inverseStep);
    let row = 0;
    while (!v128.any_true(f64x2.eq(inverseSteps.pair(row), nearest))) row += 2;
    row += i32(inverseSteps[row] !== this.inverseStep);
    inverseSteps[row] = 0;
    return row;
  }

  /** Most steps end at the first or second crossing, so each further one is sought only when it is needed. */
  findNextCrossing(): void {
    const inverseSteps = this.inverseSteps;
    let nearest = both(0);
    for (let t = 0, count = this.count; t < count; t += 4) {
      const block = inverseSteps.from(t);
      nearest = f64x2.pmax(f64x2.pmax(nearest, block.pair(0)), block.pair(2));
    }
    this.inverseStep = Math.max(first(nearest), second(nearest));
  }
}
