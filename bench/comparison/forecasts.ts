// One model's forecasts of one series, on the days that every model is judged on.
import { lossSign } from "../../src/core/side.js";
import { type ModelName, type Roll, roll, type Series, sliceSeries } from "../../src/index.js";
import { SIDES } from "../../src/series/series.js";

export const LEVELS = [0.975, 0.99];
/** Each forecast has a seed of its own, so the errors of so few paths do not add up. */
const PATHS = 2000;

export interface Entrant {
  model: ModelName;
  window: number;
  horizon: number;
}

/** One side and level. The loss is NaN on a day that is no outcome, and VaR where the forecast failed. */
export interface Path {
  level: number;
  losses: number[];
  valueAtRisk: number[];
}

function pathsOf(rolls: Roll[]): Path[] {
  return rolls[0].forecasts.map(({ side, level }, target) => ({
    level,
    losses: rolls.flatMap(({ returns, forecasts }) => {
      const passedOver = new Set(forecasts[target].passedOver);
      return Array.from(returns, (value, day) => (passedOver.has(day) ? Number.NaN : lossSign(side) * value));
    }),
    valueAtRisk: rolls.flatMap(({ forecasts }) => [...forecasts[target].valueAtRisk]),
  }));
}

/** From the row `first` on. Beyond a day, only every `horizon`-th is forecast, so that no outcomes overlap. */
export function forecastsFrom(first: number, series: Series, entrant: Entrant): Path[] {
  const { window, horizon } = entrant;
  const options = { ...entrant, levels: LEVELS, sides: SIDES };
  const count = Math.max(Math.floor((series.dates.length - first) / horizon), 1);
  if (horizon === 1) return pathsOf([roll(series, { ...options, days: count })]);
  return pathsOf(
    Array.from({ length: count }, (_, index) => {
      const row = first + index * horizon;
      return roll(sliceSeries(series, row - window, row + horizon), { ...options, paths: PATHS, seed: row });
    }),
  );
}
