// Warnings about the number itself: what it rests on beyond the data, and how it stands beside a plain estimate.
import { type LawSpec, quantileOf } from "../../core/laws.js";
import { inUnit, levelLabel } from "../../format/numbers.js";
import { periods } from "../../format/periods.js";
import { USUAL_DAYS } from "../../series/health/closed-days.js";
import { median } from "../../series/median.js";
import { shownUnit } from "../../series/shown-unit.js";
import type { Warning } from "../../series/warning.js";
import { rollsOf } from "../assemble.js";
import { type Plan, planRolls } from "../plan.js";
import type { ForecastPath, Roll } from "../results.js";
import type { Basis } from "./basis.js";
import { bothNumbers } from "./trials.js";

/** Up to this level, each model's own shortest window is enough. */
const USUAL_LEVEL = 0.99;
/** The losses beyond the level that a window should be expected to hold. */
const FEWEST_BEYOND = 0.5;

export function extremeLevel(level: number, { history, rows }: Basis): Warning | undefined {
  if (level <= USUAL_LEVEL || rows.length * (1 - level) >= FEWEST_BEYOND - 1e-9) return undefined;
  const { frequency } = history.series;
  return {
    code: "EXTREME_LEVEL",
    message: `A loss beyond the level ${levelLabel(level)} comes once in ${periods(Math.round(1 / (1 - level)), frequency)}, and the window holds ${periods(rows.length, frequency)}, so this number is the model's guess. Lower the level, or give a longer window.`,
  };
}

/** Under this many standard deviations of the horizon's return, a trend is not worth a second forecast. */
const LEAST_TREND = 0.35;
const LEAST_TREND_RATIO = 4 / 3;

/** Over a horizon, the window's mean return adds up faster than its risk, and it is mostly chance. */
export function warningsOnTrend(
  { history, schedule, models }: Plan,
  rolls: readonly Roll[],
  { rows, moves }: Basis,
): (model: number, target: number) => Warning[] {
  const { given, series } = history;
  // Where every move is the same, nothing is left to forecast without the trend.
  if (schedule.horizon === 1 || moves.returns.every((value) => value === moves.returns[0])) return () => [];
  const mean = moves.returns.reduce((sum, value) => sum + value, 0) / moves.returns.length;
  if (!(Math.abs(mean) * Math.sqrt(schedule.horizon) > LEAST_TREND * rootMeanSquare(moves.returns)))
    return () => [];
  // Zeros stay, so that the same days are closed.
  const returns = given.returns.map((value) => value && value - mean);
  const trendless = rollsOf(planRolls({ ...given, returns }, models, schedule));
  return (model, target) => {
    const [own, without] = [rolls, trendless].map((all) => all[model].forecasts[target]);
    const ratio = own.valueAtRisk[0] / without.valueAtRisk[0];
    if (!(without.valueAtRisk[0] > 0) || Math.max(ratio, 1 / ratio) < LEAST_TREND_RATIO) return [];
    const message = `This number takes the ${mean < 0 ? "fall" : "rise"} of the last ${periods(rows.length, series.frequency)} to go on. Without that trend, ${bothNumbers(own, without, series)}. Unless you expect it to last, use those, a longer window or a shorter horizon.`;
    return [{ code: "TREND", message }];
  };
}

const STANDARD_NORMAL: LawSpec = { factory: "createNormalLaw", parameters: [], mean: 0, scale: 1 };
/** A normal law's standard deviation, in median moves. */
const DEVIATION = 1.4826;
/** How far below the least plain estimate, and above the largest, a model's VaR may lie. */
const MOST_BELOW = 2.5;
const MOST_ABOVE = 3;
/** A normal law is no guide outside these levels. */
const PLAIN_LEVELS = { from: 0.9, to: 0.995 };

/** The last line of defence: a VaR far from what a normal law gives with the size of the recent moves. */
export function farFromPlain(path: ForecastPath, { history: { series }, moves }: Basis): Warning | undefined {
  const { level, horizon = 1, valueAtRisk } = path;
  if (level < PLAIN_LEVELS.from || level > PLAIN_LEVELS.to || moves.rows.length < USUAL_DAYS)
    return undefined;
  const times = quantileOf(STANDARD_NORMAL, level) * Math.sqrt(horizon);
  const medians = [USUAL_DAYS / 2, USUAL_DAYS].map((days) => median(moves.sizes.subarray(-days)));
  // Over a longer horizon, risk may well return to the window's usual.
  const least = times * DEVIATION * Math.min(...medians, horizon > 1 ? moves.usual : Infinity);
  const spans = [5, USUAL_DAYS, moves.rows.length];
  const most = times * Math.max(...spans.map((days) => rootMeanSquare(moves.returns.subarray(-days))));
  const isLow = valueAtRisk[0] < least / MOST_BELOW;
  if (!isLow && !(valueAtRisk[0] > most * MOST_ABOVE)) return undefined;
  return {
    code: "FAR_FROM_RECENT",
    message: `This VaR is far ${isLow ? "below" : "above"} what the recent moves suggest, which is ${isLow ? "at least" : "at most"} about ${inUnit(isLow ? least : most, shownUnit(series))}. The market may have changed within the window, or the model may not suit it: compare ewma+normal, or give a shorter window.`,
  };
}

function rootMeanSquare(values: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += values[i] * values[i];
  return Math.sqrt(squares / values.length);
}
