import { Outcome } from "../core/constants.js";
import type { Side } from "../series/series.js";
import type { Warning } from "../series/warning.js";

/**
 * - `repaired`: a documented fallback stood in for part of the model.
 * - `carried`: the fit failed, and the last good parameters were used.
 * - `failed`: there is no forecast, and VaR and ES are NaN.
 */
export type Status = "ok" | "repaired" | "carried" | "failed";

/** Indexed by the kernel's outcome. A window whose returns do not vary has no forecast. */
export const STATUS_OF_OUTCOME: readonly Status[] = (Object.keys(Outcome) as (keyof typeof Outcome)[]).map(
  (name) => (name === "flat" ? "failed" : name),
);

/** VaR and ES are positive losses, in the returns' unit. */
export interface Forecast {
  date: string;
  side: Side;
  level: number;
  valueAtRisk: number;
  expectedShortfall: number;
  status: Status;
  /** The model's label. */
  model: string;
  /** Rows of the series that it was made from. */
  window: number;
  /** Whatever may make this number wrong. */
  warnings: Warning[];
  /** In money, where a position was given. */
  amounts?: { valueAtRisk: number; expectedShortfall: number };
}

/** One side and level, with an element for each of a roll's dates. */
export interface ForecastPath {
  side: Side;
  level: number;
  /** The roll's, if it is over a day, so that `backtest` knows of the overlap. */
  horizon?: number;
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
  status: Status[];
  /**
   * The probability that each forecast gave to a loss at least as large as the one that came. NaN where it failed
   * or there is no outcome. Ensembles and plain CAViaR have none.
   */
  pit?: Float64Array;
  /** Indices of the dates that are closed or excluded. Their returns are no outcomes, so `backtest` leaves them out. */
  passedOver?: number[];
}

export interface Roll {
  /** The model's label, which is its name unless one was given. */
  model: string;
  /** Days that each forecast and each return span. */
  horizon: number;
  /** Set if these are fitted values, which have seen the future. */
  inSample?: boolean;
  /** The first day that each forecast is for. */
  dates: string[];
  /** What then happened. */
  returns: Float64Array;
  /** The forecast standard deviation, for models that have one. */
  volatility?: Float64Array;
  forecasts: ForecastPath[];
  /** Doubts about this model on this series. */
  notes: string[];
}
