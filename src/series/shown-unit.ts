import type { ShownUnit } from "../format/numbers.js";
import type { Series } from "./series.js";
import { hasAmbiguousUnit } from "./warning.js";

/** The unit that a person may be told the series is in. */
export function shownUnit(series: Pick<Series, "unit" | "warnings">): ShownUnit {
  return hasAmbiguousUnit(series) ? "unknown" : series.unit;
}
