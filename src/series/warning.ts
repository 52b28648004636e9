/** Later releases may add codes. `docs/warnings.md` explains each. */
export type WarningCode =
  | "AMBIGUOUS_UNIT"
  | "LOOKS_LIKE_RATE"
  | "CLOSED_DAYS"
  | "LOCKED_DAY"
  | "UNFINISHED_DAY"
  | "SUSPECT_DAY"
  | "STALE_DATA"
  | "MISSING_MEASURE"
  | "STALE_PRICES"
  | "MISSING_DAYS"
  | "MEASURE_SHIFT"
  | "EXTREME_LEVEL"
  | "TREND"
  | "CHANGED_MARKET"
  | "FAR_FROM_RECENT"
  | "SHORT_WINDOW"
  | "MODEL_BIAS"
  | "SHORT_HISTORY"
  | "UNKNOWN_HOLIDAYS"
  | "WRONG_STAMPS"
  | (string & {});

/** A reason why a forecast's number may be wrong. Its message gives the remedy. */
export interface Warning {
  code: WarningCode;
  message: string;
  /** The day that it is about, if there is one. */
  date?: string;
  /** In a portfolio, the holding that it is about. */
  instrument?: string;
}

/** Such a series' values stay as the file gave them, and its `unit` is no more than a guess. */
export function hasAmbiguousUnit({ warnings = [] }: { warnings?: readonly Warning[] }): boolean {
  return warnings.some(({ code }) => code === "AMBIGUOUS_UNIT");
}
