// What a study adds to the fit of a NIG model.
import { slotMinutesOf } from "../describe/describe.js";
import { describeSlots, type SlotPair } from "../describe/nig.js";
import type { NigDetails } from "../models/families/nig.js";
import type { Fit } from "../models/fit.js";
import type { Model } from "../models/resolve.js";
import type { Series } from "../series/series.js";

export interface NigStudyDetails {
  /** The model's `law` from the last window, where this fit is on an earlier one. */
  lawTomorrow?: NigDetails["law"];
  /** For models that cut the day into slots. */
  adjacentSlots?: SlotPair[];
}

/** Empty for other families. `laterFit` fits the last window, and gives nothing if `window` is the last. */
export function nigStudyDetails(
  model: Model,
  fitted: Fit,
  window: Series,
  laterFit: () => Fit | undefined,
): NigStudyDetails {
  const slotMinutes = slotMinutesOf(model);
  const lawTomorrow = fitted.law && laterFit()?.law;
  return {
    ...(lawTomorrow && { lawTomorrow }),
    ...(slotMinutes !== undefined && { adjacentSlots: describeSlots(window, slotMinutes) }),
  };
}
