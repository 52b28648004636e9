import type { Forecast } from "../rolling/results.js";
import type { ForecastOptions } from "../rolling/settings.js";
import type { Series } from "../series/series.js";
import type { Warning } from "../series/warning.js";

export interface PortfolioOptions extends Omit<ForecastOptions, "sides" | "position"> {
  /** The money that weights are fractions of. */
  position?: number;
}

/** A holding's risk, in money. Each ES is at the first of the levels. */
export interface HoldingRisk {
  instrument: string;
  value: number;
  /** Its part of the book's ES. The parts add up, and a hedge's is negative. */
  contribution: number;
  /** The ES of this holding by itself. */
  alone: number;
  /** The ES of the book without it. */
  without: number;
  warnings: Warning[];
}

export interface WorstDay {
  date: string;
  loss: number;
  /** The holdings that lost most, the largest loss first. */
  losers: { instrument: string; loss: number }[];
}

export interface Portfolio {
  /** The profit that today's holdings would have made on each past day, in money. */
  series: Series;
  /** The sums of the values' sizes, and of the values. */
  gross: number;
  net: number;
  /** One for each level, with the holdings' warnings among theirs. */
  forecasts: Forecast[];
  /** Days that each ES spans, but for the stressed one. */
  horizon: number;
  /** In the order in which they were first given. */
  holdings: HoldingRisk[];
  worstDays: WorstDay[];
  /** The largest historical one-day ES over any 250 days running. */
  stressedShortfall: { value: number; from: string; to: string };
}
