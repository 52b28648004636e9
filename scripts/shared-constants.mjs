/**
 * The declarations in assembly/ that TypeScript imports from src/core/constants.ts, by file. A number stays a
 * number, an enum becomes an object with keys in camel case, and a class of doubles the list of its fields.
 */
export const SHARED_CONSTANTS = {
  "backtest/du-escanciano.ts": ["VIOLATION_LAGS"],
  "exports/fit.ts": ["FitHeader", "GpdSummary"],
  "models/caviar/model.ts": ["Form"],
  "models/caviar/quantile-filter.ts": ["CaviarSettings"],
  "models/har/design.ts": ["HarSettings", "LAGS", "Term", "Transform"],
  "models/nig/calendar.ts": ["NigSettings", "YEAR_DAYS"],
  "models/nig/daily.ts": ["NigSummary"],
  "models/nig/slot.ts": ["FEWEST_MOVES", "RECENT_DAYS"],
  "models/outcome.ts": ["Outcome"],
  "models/pooled/pooled.ts": ["PooledSettings"],
  "models/volatility/family.ts": ["GarchSettings", "MeanForm"],
  "rolling/rows.ts": ["FilterRow", "TailRow"],
  "tails/extreme.ts": ["ExtremeSettings", "FEWEST_EXCESSES"],
};
