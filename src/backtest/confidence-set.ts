import { mean } from "../core/columns.js";
import { confidenceSetPValues } from "../core/resample.js";
import { checkKeys } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { areEqual, checkLosses } from "./losses-by-name.js";
import { CONFIDENCE_SET_OPTIONS, type ConfidenceSetOptions, confidenceSetSettings } from "./options.js";

/** Models × resamples, which sets the memory needed. */
const MOST_CELLS = 50_000_000;

export interface ConfidenceSetEntry {
  name: string;
  pValue: number;
  /** Whether the data cannot tell it from the best. */
  included: boolean;
  /** By mean loss, from 1. Models with equal losses share a rank. */
  rank: number;
  meanLoss: number;
}

/** The models that may be the best, from each one's daily losses. Best first. */
export function modelConfidenceSet(
  lossesByName: Record<string, ArrayLike<number>> | Map<string, ArrayLike<number>>,
  options: ConfidenceSetOptions = {},
): ConfidenceSetEntry[] {
  const settings = confidenceSetSettings(checkKeys(options, CONFIDENCE_SET_OPTIONS, "modelConfidenceSet"));
  const entries = lossesByName instanceof Map ? [...lossesByName] : Object.entries(lossesByName ?? {});
  const losses = checkLosses(entries);
  if (losses.length * settings.resamples > MOST_CELLS) {
    throw new TailriskError(
      "LIMIT_EXCEEDED",
      `Models times resamples may be at most ${MOST_CELLS}. Use fewer of either.`,
    );
  }
  const distinct: Float64Array[] = [];
  const places = losses.map((own) => {
    const twin = distinct.findIndex((other) => areEqual(own, other));
    return twin < 0 ? distinct.push(own) - 1 : twin;
  });
  const pValues = confidenceSetPValues(distinct, settings.statistic === "range", settings);
  const distinctMeans = distinct.map(mean);
  const means = places.map((place) => distinctMeans[place]);
  return entries
    .map(([name], i) => ({
      name,
      pValue: pValues[places[i]],
      included: pValues[places[i]] >= settings.alpha,
      rank: 1 + means.filter((other) => other < means[i]).length,
      meanLoss: means[i],
    }))
    .sort((a, b) => a.rank - b.rank);
}
