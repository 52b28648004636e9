import type { ForecastPath } from "../rolling/results.js";

/** A copy of a roll's values, with NaN on the dates that are closed or excluded: those are no outcomes. */
export function outcomesOf(values: Float64Array, { passedOver = [] }: ForecastPath): Float64Array {
  const outcomes = values.slice();
  for (const day of passedOver) outcomes[day] = NaN;
  return outcomes;
}
