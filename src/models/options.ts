import { checkBoolean, checkChoice, checkInteger, checkLevel, checkNumber } from "../errors/checks.js";

export const DEFAULT_SEED = 1;

const MEANS = ["constant", "window", "zero", "ar1", "arma11"] as const;

export const LINKS = ["simple", "linear", "corrected"] as const;

/** What a model may be given beside its name. Each model takes only those that bear on it. */
export interface ModelOptions {
  /** `evt`: the share of losses beyond the threshold. Default 0.1. */
  tailFraction?: number;
  /** `evt`: a fixed threshold on the standardized loss, in place of `tailFraction`. */
  threshold?: number;
  /** GARCH filters and HAR: the mean return. Default `constant`, or `window`, which is the same. HAR has no ARMA. */
  mean?: (typeof MEANS)[number];
  /** Log HAR: how the fit becomes a variance. Default `simple`. */
  link?: (typeof LINKS)[number];
  /** CAViaR with a tail: the level at which the quantile is fitted. Default 0.95. */
  baseLevel?: number;
  /** `caviar-adaptive`: how sharply it tells a hit, for returns in standard deviations. Default 10. */
  steepness?: number;
  /** Intraday NIG models: minutes of trading in a slot. Default 30. */
  slotMinutes?: number;
  /** NIG models: add a day-of-the-year term to the scale. */
  seasonal?: boolean;
  /** NIG models: allow for more variance after weekends and holidays. */
  gapAdjust?: boolean;
}

export type ModelOptionName = keyof ModelOptions;

export const OPTION_CHECKS: Record<ModelOptionName, (value: unknown) => unknown> = {
  tailFraction: (value) => checkNumber(value, "tailFraction", 0.001, 0.5),
  threshold: (value) => checkNumber(value, "threshold", 0, 1e6),
  mean: (value) => checkChoice(value, MEANS, "mean"),
  link: (value) => checkChoice(value, LINKS, "link"),
  // A milder quantile comes near zero, and losses divided by it explode.
  baseLevel: (value) => checkNumber(checkLevel(value), "baseLevel", 0.8, 0.999),
  steepness: (value) => checkNumber(value, "steepness", 0.1, 1000),
  slotMinutes: (value) => checkInteger(value, "slotMinutes", 1, 1440),
  seasonal: (value) => checkBoolean(value, "seasonal"),
  gapAdjust: (value) => checkBoolean(value, "gapAdjust"),
};

export const MODEL_OPTIONS = Object.keys(OPTION_CHECKS) as ModelOptionName[];
