// The faults that a backtest looks for. docs/validation.md gives how often they are found in a correct model.
import { lookAheadPValue, type Timing } from "../../core/hit-tests.js";
import { kernel } from "../../core/instance.js";
import type { BacktestSettings } from "../options.js";
import { severityPValue } from "../pit-tests.js";
import type { Sample } from "../sample.js";
import { mcNeilFrey, ratiosOf, type ShortfallTests } from "../shortfall-tests.js";
import type { Test } from "../tests.js";
import { binomialTails } from "../var-tests.js";
import { worstDaysPValue } from "./missing-days.js";
import { overstatedShortfallPValue, understatedShortfallBound } from "./shortfall-bounds.js";
import { timingOf } from "./timing.js";

/** A finding is made where its p-value is at most this. */
export const CUT_OFF = 0.025;

/** What the rules read, for one offset of the horizon. */
interface Evidence {
  sample: Sample;
  /** The binomial chances of at most, and of at least, this many hits. */
  tails: [atMost: number, atLeast: number];
  timing: Timing;
  /** The p-value of `shortfallSeverity` if there is a `pit`, and else of `shortfallBootstrap`. Either may be undefined. */
  ofShortfall?: number;
}

/**
 * Each rule gives its finding's p-value, or nothing where the fault cannot arise. A test that is held to a size
 * below the cut-off is scaled by `atSize`, so that all of them together flag under 10% of correct models.
 */
const RULES = {
  "too many hits": ({ tails }) => tails[1],
  "too few hits": ({ tails }) => tails[0],
  "clustered hits": ({ timing }) => Math.min(atSize(0.01, timing.closeness), atSize(0.005, timing.lulls)),
  "hits could be foreseen": ({ timing }) =>
    Math.min(atSize(0.0075, timing.dynamicQuantile), atSize(0.0025, timing.lowForecasts)),
  "ES too small": ({ sample, ofShortfall }) =>
    sample.shortfall
      ? withBackstop(ofShortfall, understatedShortfallBound(sample, sample.shortfall))
      : sample.pit && (ofShortfall ?? 1),
  "ES too large": ({ sample }) => sample.shortfall && overstatedShortfallPValue(sample, sample.shortfall),
  "worst days missing": ({ sample }) =>
    sample.missing.length > 0 ? atSize(0.005, worstDaysPValue(sample)) : undefined,
  "look-ahead": ({ sample }) => atSize(0.001, lookAheadPValue(sample)),
} satisfies Record<string, (evidence: Evidence) => number | undefined>;

export type FindingName = keyof typeof RULES;

export interface Finding {
  name: FindingName;
  /** Adjusted for the other findings and for the horizon's offsets, so that one cut-off serves. */
  pValue: number;
  /** Whether `pValue` is at most 0.025. */
  found: boolean;
}

/** Takes a sample for each offset of the horizon, and the tests that were already made on the first. */
export function findingsOn(samples: Sample[], first: ShortfallTests, settings: BacktestSettings): Finding[] {
  const offsets = samples.map((sample, offset): Evidence => {
    const { hitDays, rows, p, shortfall, pit } = sample;
    const bootstrap = (): Test | undefined =>
      offset === 0
        ? first.shortfallBootstrap
        : shortfall && mcNeilFrey(ratiosOf(sample, shortfall), settings);
    return {
      sample,
      tails: binomialTails(hitDays.length, rows.length, p),
      timing: timingOf(sample, settings),
      ofShortfall: pit ? severityPValue(pit, p) : bootstrap()?.pValue,
    };
  });
  return Object.entries(RULES).flatMap(([name, rule]) => {
    const pValues = offsets.map(rule).filter((pValue) => pValue !== undefined);
    if (pValues.length === 0) return [];
    const pValue = simes(pValues);
    return { name: name as FindingName, pValue, found: pValue <= CUT_OFF };
  });
}

/** The test's own p-value, unless it is undefined or misses what the bound finds. */
function withBackstop(pValue: number | undefined, bound: number): number {
  return pValue === undefined || (pValue > CUT_OFF && bound <= CUT_OFF) ? bound : pValue;
}

/** Takes a p-value of `size` to the cut-off. */
function atSize(size: number, pValue: number): number {
  return kernel().sidakPValue(pValue, size, CUT_OFF);
}

/** Simes (1986): one p-value from several that are positively dependent. Their order plays no part. */
function simes(pValues: number[]): number {
  return pValues
    .toSorted((a, b) => a - b)
    .reduce((least, pValue, i) => Math.min(least, (pValue * pValues.length) / (i + 1)), 1);
}
