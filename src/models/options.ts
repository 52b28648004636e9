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

interface OptionEntry {
  kind: "number" | "text" | "flag";
  help: string;
  check(value: unknown): unknown;
}

export const MODEL_OPTIONS: Record<ModelOptionName, OptionEntry> = {
  tailFraction: {
    kind: "number",
    help: "evt: share of losses beyond the threshold (default 0.1)",
    check: (value) => checkNumber(value, "tailFraction", 0.001, 0.5),
  },
  threshold: {
    kind: "number",
    help: "evt: fixed threshold on the standardized loss",
    check: (value) => checkNumber(value, "threshold", 0, 1e6),
  },
  mean: {
    kind: "text",
    help: "GARCH and HAR: constant (default) or zero; GARCH also ar1 or arma11",
    check: (value) => checkChoice(value, MEANS, "mean"),
  },
  link: {
    kind: "text",
    help: "log HAR: simple (default), linear or corrected",
    check: (value) => checkChoice(value, LINKS, "link"),
  },
  baseLevel: {
    kind: "number",
    help: "CAViaR with a tail: level of the fitted quantile (default 0.95)",
    // A milder quantile comes near zero, and losses divided by it explode.
    check: (value) => checkNumber(checkLevel(value), "baseLevel", 0.8, 0.999),
  },
  steepness: {
    kind: "number",
    help: "adaptive CAViaR: how sharply it tells a hit (default 10)",
    check: (value) => checkNumber(value, "steepness", 0.1, 1000),
  },
  slotMinutes: {
    kind: "number",
    help: "intraday NIG: minutes in a slot (default 30)",
    check: (value) => checkInteger(value, "slotMinutes", 1, 1440),
  },
  seasonal: {
    kind: "flag",
    help: "NIG: add a day-of-the-year term",
    check: (value) => checkBoolean(value, "seasonal"),
  },
  gapAdjust: {
    kind: "flag",
    help: "NIG: allow for weekends and holidays",
    check: (value) => checkBoolean(value, "gapAdjust"),
  },
};
