import { checkChoice, checkKeys } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { DEFAULT_SLOT_MINUTES } from "../models/families/nig.js";
import { type Fit, type FitOptions, fit } from "../models/fit.js";
import { resolveModelOrFilter } from "../models/resolve.js";
import { checkSeries } from "../series/check.js";
import { type Series, SIDES, type Side, type Unit } from "../series/series.js";
import { describeScores, describeSlots, type ScoresDiagnostics, type SlotPair } from "./nig.js";
import { describeByYear, type StatisticsByYear } from "./statistics.js";
import { type ThresholdPoint, thresholdPoints } from "./thresholds.js";

export interface DescribeOptions {
  /** A model, or a filter alone, to fit to the whole series and diagnose. */
  model?: FitOptions["model"];
  /** Whose losses the thresholds are for. Default `long`. */
  side?: Side;
}

interface ReturnStatistics extends StatisticsByYear {
  thresholds: ThresholdPoint[];
}

interface FitDiagnostics {
  model?: string;
  standardizedReturns?: ReturnStatistics;
  /** For NIG models with a daily filter. */
  scores?: ScoresDiagnostics;
  /** For models that cut the day into slots. */
  adjacentSlots?: SlotPair[];
  /** The fit's own notes. */
  notes: string[];
}

export interface Description extends FitDiagnostics {
  unit: Unit;
  side: Side;
  /** Absent for a series of realized measures alone. */
  returns?: ReturnStatistics;
  realizedVariance?: StatisticsByYear;
}

/** Moments, tests and tail curves of a series and, given a model, of what its fit leaves unexplained. */
export function describeSeries(data: Series, options: DescribeOptions = {}): Description {
  const series = checkSeries(data);
  const { model } = checkKeys(options, ["model", "side"], "describeSeries");
  const side = checkChoice(options.side ?? "long", SIDES, "side");
  const { returns, unit } = series;
  const rv = series.measures?.rv;
  if (returns.length === 0 && !rv?.length) {
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      "The series has neither returns nor realized variance to describe. Give at least one day of either.",
    );
  }
  return {
    unit,
    side,
    ...(returns.length > 0 && { returns: describeReturns(returns, series, side) }),
    ...(rv && { realizedVariance: describeByYear(rv, datesOf(series)) }),
    ...(model === undefined
      ? { notes: [] }
      : describeFit(series, fit(series, { model, side }), side, slotMinutesOf(model))),
  };
}

/** Diagnostics of a fit to the whole of `series`. Give `slotMinutes` for the tests between slots. */
function describeFit(series: Series, fitted: Fit, side: Side, slotMinutes?: number): FitDiagnostics {
  const { model, standardizedReturns, scores } = fitted;
  const passedOver = new Set([...(fitted.passedOver ?? []), series.unfinished]);
  const read = { ...series, dates: series.dates.filter((date) => !passedOver.has(date)) };
  const standardizes = standardizedReturns.length > 0;
  // A description shows no parameters, so a note on their standard errors would only confuse.
  const notes = fitted.notes.filter((note) => !note.startsWith("No standard error"));
  if (!standardizes) notes.push(`${model} gives no standardized returns on this series.`);
  return {
    model,
    ...(standardizes && { standardizedReturns: describeReturns(standardizedReturns, read, side) }),
    ...(scores && { scores: describeScores(scores) }),
    ...(slotMinutes !== undefined && { adjacentSlots: describeSlots(series, slotMinutes) }),
    notes,
  };
}

/** The length of a model's slots, if it has any. */
export function slotMinutesOf(model: FitOptions["model"]): number | undefined {
  const { filter, options } = resolveModelOrFilter(model);
  return filter.options?.includes("slotMinutes") ? (options.slotMinutes ?? DEFAULT_SLOT_MINUTES) : undefined;
}

function describeReturns(values: Float64Array, series: Series, side: Side): ReturnStatistics {
  return { ...describeByYear(values, datesOf(series)), thresholds: thresholdPoints(values, side) };
}

function datesOf({ frequency, dates }: Series): string[] {
  return frequency === "undated" ? [] : dates;
}
