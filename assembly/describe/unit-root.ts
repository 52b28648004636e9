import { Doubles, doubles } from "../doubles";
import { addMultiple, dot } from "../math/sums";
import { SlidingRegression } from "../optimize/least-squares";

/** Residuals with less than this share of the target's squares are rounding: the fit is exact. */
const EXACT_FIT: f64 = 1e-16;

/** It regresses Δyₜ on a constant, `lags` earlier changes and, last, yₜ₋₁. */
class ChangeRegression {
  rows: i32;
  residuals: Doubles;
  residualSquares: f64 = 0;
  /** This is the t-ratio of yₜ₋₁. It is NaN if the regression is singular or exact. */
  tRatio: f64 = NaN;
  /** This is the diagonal element of (X′X)⁻¹ for yₜ₋₁. */
  leverage: f64 = 0;

  constructor(values: Doubles, count: i32, lags: i32) {
    const rows = count - 1 - lags;
    this.rows = rows;
    this.residuals = doubles(rows);
    const level = lags + 1;
    const size = lags + 2;
    const changes = doubles(count - 1);
    changes.copy(values.from(1), count - 1);
    addMultiple(values, count - 1, -1, changes);

    const regression = new SlidingRegression(doubles((size + 1) * rows), rows, size);
    regression.column(0).fill(1, rows);
    for (let lag = 1; lag <= lags; lag++) regression.column(lag).copy(changes.from(lags - lag), rows);
    regression.column(level).copy(values.from(lags), rows);
    regression.column(size).copy(changes.from(lags), rows);
    regression.fit(0, rows);
    regression.fillResiduals(this.residuals);
    this.residualSquares = dot(this.residuals, this.residuals, rows);

    const weights = doubles(size);
    weights[level] = 1;
    this.leverage = regression.leverageOf(weights);
    if (regression.rank === size && this.residualSquares > EXACT_FIT * regression.product(size, size)) {
      const variance = (this.leverage * this.residualSquares) / (rows - size);
      this.tRatio = regression.coefficients[level] / Math.sqrt(variance);
    }
  }
}

/** Returns the augmented Dickey–Fuller statistic, with a constant and no trend. */
export function dickeyFuller(values: Doubles, count: i32, lags: i32): f64 {
  return new ChangeRegression(values, count, lags).tRatio;
}

/** Returns Phillips and Perron's Z-tau, with a constant, no trend and Bartlett weights. */
export function phillipsPerron(values: Doubles, count: i32, lags: i32): f64 {
  const regression = new ChangeRegression(values, count, 0);
  const rows = regression.rows;
  const residuals = regression.residuals;
  const shortRun = regression.residualSquares / rows;
  let longRun = shortRun;
  for (let lag = 1; lag <= lags; lag++) {
    longRun += (2 * (1 - f64(lag) / (lags + 1)) * dot(residuals, residuals.from(lag), rows - lag)) / rows;
  }
  const correction = 0.5 * (longRun - shortRun) * rows * Math.sqrt(regression.leverage / longRun);
  return Math.sqrt(shortRun / longRun) * regression.tRatio - correction;
}
