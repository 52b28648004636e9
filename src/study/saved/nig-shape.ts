// What study.json holds of a NIG fit, beyond what every fit has.
import type { SlotPair } from "../../describe/nig.js";
import type { NigDetails, NigStates } from "../../models/families/nig.js";
import type { NigStudyDetails } from "../nig-fit.js";
import { test } from "./backtest-shape.js";
import { count, doubles, each, type Fields, listOf, number, optional, record, type Shape } from "./shapes.js";

const law = record<NigDetails["law"]>(each(["mu", "delta", "alpha", "beta"], number));
const states = record<NigStates>(each(["mu", "lambda", "nu", "eta"], doubles));
const slotPair = record<SlotPair>({
  slots: listOf(count, 2) as Shape<[number, number]>,
  days: count,
  pearson: test as Shape<SlotPair["pearson"]>,
});

export const NIG_FIELDS: Fields<Partial<NigDetails> & NigStudyDetails> = {
  ...each(["law", "lawTomorrow"], optional(law)),
  ...each(["paths", "scores"], optional(states)),
  ...each(["slotLogLikelihood", "gapRatio"], optional(number)),
  seasonalCurve: optional(doubles),
  adjacentSlots: optional(listOf(slotPair)),
};

/** The lists that have a value for each day of the fit. */
export function nigDailyLists({ paths, scores }: Partial<NigDetails>): Float64Array[] {
  return [...Object.values(paths ?? {}), ...Object.values(scores ?? {})];
}
