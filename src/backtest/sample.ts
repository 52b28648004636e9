import { daysAbove, mean, scaled } from "../core/columns.js";
import { lossSign } from "../core/side.js";
import { checkChoice, checkInteger, checkKeys, checkLevel, checkNumbers, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Status } from "../rolling/results.js";
import { SIDES, type Side } from "../series/series.js";
import { doublesOf, earliest } from "./days.js";
import { checkPit } from "./pit-input.js";

/** Forecasts and what then happened. A roll's forecast fits: `{ returns: roll.returns, ...roll.forecasts[0] }`. */
export interface BacktestInput {
  returns: ArrayLike<number>;
  /** Positive losses, in the returns' unit. */
  valueAtRisk: ArrayLike<number>;
  expectedShortfall?: ArrayLike<number>;
  /** The probability that each forecast gave to a loss at least as large as the one that came: small on a hit. */
  pit?: ArrayLike<number>;
  /** Days marked `failed` are dropped and counted. */
  status?: ArrayLike<Status>;
  /** Indices of days that are no outcomes, such as closed ones. They are left out, and not counted as missing. */
  passedOver?: ArrayLike<number>;
  level: number;
  /** Default `long`. */
  side?: Side;
  /** Days that each return spans. They overlap, so a test takes every `horizon`-th. Default 1. */
  horizon?: number;
}

/** A day with an outcome but no forecast. */
export interface MissingDay {
  loss: number;
  /** The last VaR before it, if there was one. */
  lastValueAtRisk?: number;
}

/** Days that do not overlap: every `horizon`-th, from one offset on. */
export interface Sample {
  level: number;
  side: Side;
  horizon: number;
  /** 1 − level. */
  p: number;
  /** Where each day stands in the input. */
  rows: number[];
  losses: Float64Array;
  valueAtRisk: Float64Array;
  shortfall?: Float64Array;
  /** NaN where a day has none. */
  pit?: Float64Array;
  /** Counted from 0. */
  hitDays: number[];
  statuses: Record<Status, number>;
  missing: MissingDay[];
}

/** A whole roll may be spread into the input too. */
const ROLL_KEYS = ["model", "dates", "volatility", "forecasts", "notes", "inSample"];

/**
 * A sample for each offset of the horizon, starting with the first row's. Later offsets without any forecast are
 * left out, since a file may give a forecast only once a horizon.
 */
export function samplesOf(input: BacktestInput): Sample[] {
  checkKeys(
    input,
    [
      "returns",
      "valueAtRisk",
      "expectedShortfall",
      "pit",
      "status",
      "passedOver",
      "level",
      "side",
      "horizon",
      ...ROLL_KEYS,
    ],
    "backtest",
  );
  const level = checkLevel(input.level);
  const side = checkChoice(input.side ?? "long", SIDES, "side");
  const horizon = checkInteger(input.horizon ?? 1, "horizon", 1);
  const returns = checkNumbers(input.returns, "returns");
  for (const name of ["valueAtRisk", "expectedShortfall", "pit", "status"] as const) {
    const length = input[name]?.length;
    if (length === returns.length || (input[name] === undefined && name !== "valueAtRisk")) continue;
    throw new TailriskError(
      "BAD_VALUE",
      `There are ${returns.length} returns but ${length ?? "no"} values of ${name}. Give one for each return.`,
    );
  }
  const allPit = checkPit(input);
  const allLosses = scaled(returns, lossSign(side));
  const samples = daysByOffset(input, allLosses, horizon).map(({ rows, ...days }): Sample => {
    const losses = pick(allLosses, rows);
    const valueAtRisk = forecastsAt(input.valueAtRisk, rows, "valueAtRisk");
    const shortfall =
      input.expectedShortfall && forecastsAt(input.expectedShortfall, rows, "expectedShortfall");
    const pit = allPit && pick(allPit, rows);
    const hitDays = daysAbove(losses, valueAtRisk);
    return {
      level,
      side,
      horizon,
      p: 1 - level,
      rows,
      losses,
      valueAtRisk,
      shortfall,
      pit,
      hitDays,
      ...days,
    };
  });
  checkSigns(samples[0]);
  return samples.filter(({ rows }, offset) => offset === 0 || rows.length > 0);
}

type Days = Pick<Sample, "rows" | "statuses" | "missing">;

function daysByOffset(input: BacktestInput, losses: Float64Array, horizon: number): Days[] {
  const passedOver = checkPassedOver(input.passedOver, losses.length);
  const offsets = Array.from(
    { length: Math.max(Math.min(horizon, losses.length), 1) },
    (): Days => ({ rows: [], statuses: { ok: 0, repaired: 0, carried: 0, failed: 0 }, missing: [] }),
  );
  const countsEveryRow = passedOver.size === 0 || isSparse(input, passedOver, horizon);
  const { status: given, valueAtRisk } = input;
  let lastValueAtRisk: number | undefined;
  for (let row = 0, openDays = 0; row < losses.length; row++) {
    if (passedOver.has(row)) continue;
    // A horizon spans open days, so counting closed rows would let the returns of one offset overlap.
    const offset = (countsEveryRow ? row : openDays++) % horizon;
    const { rows, statuses, missing } = offsets[offset];
    // A gap that is not marked is an error at the first offset, and a failed day at the others.
    const status = offset > 0 && !hasForecast(input, row) ? "failed" : (given?.[row] ?? "ok");
    if (status !== "ok") checkChoice(status, Object.keys(statuses), "status");
    statuses[status]++;
    if (status === "failed") missing.push({ loss: losses[row], lastValueAtRisk });
    else {
      rows.push(row);
      lastValueAtRisk = valueAtRisk[row];
    }
  }
  return offsets;
}

/** Whether the forecasts keep to a few offsets of the rows, as when they are given once a horizon. */
function isSparse(input: BacktestInput, passedOver: Set<number>, horizon: number): boolean {
  const used = new Set<number>();
  for (let row = 0; row < input.returns.length; row++)
    if (!passedOver.has(row) && hasForecast(input, row)) used.add(row % horizon);
  return 2 * used.size <= horizon;
}

function hasForecast({ valueAtRisk, expectedShortfall }: BacktestInput, row: number): boolean {
  const shortfall = expectedShortfall ? expectedShortfall[row] : 1;
  return Number.isFinite(valueAtRisk[row]) && Number.isFinite(shortfall) && shortfall > 0;
}

function checkPassedOver(passedOver: ArrayLike<number> | undefined, days: number): Set<number> {
  const indices = new Set(checkNumbers(passedOver ?? [], "passedOver"));
  const bad = [...indices].find((index) => !Number.isInteger(index) || index < 0 || index >= days);
  if (bad === undefined) return indices;
  throw new TailriskError(
    "BAD_VALUE",
    `passedOver has ${bad}, which is no index of the ${days} returns. Give whole numbers, counted from 0.`,
  );
}

function pick(values: Float64Array, rows: readonly number[]): Float64Array {
  if (rows.length === values.length) return values.slice();
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

function forecastsAt(values: ArrayLike<number>, rows: number[], name: string): Float64Array {
  const picked = pick(doublesOf(values), rows);
  const bad = Number.isFinite(mean(picked)) ? undefined : rows.find((row) => !Number.isFinite(values[row]));
  if (bad === undefined) return picked;
  throw new TailriskError(
    "BAD_VALUE",
    `${name} has ${shown(values[bad])} in row ${bad + 1} (index ${bad}). Remove that day, or mark it "failed" in status.`,
  );
}

/** A VaR may dip below zero on a day of strong drift, but not on most days. */
function checkSigns({ valueAtRisk, shortfall, rows }: Sample): void {
  const convention = "VaR and ES are positive losses here: a VaR of 0.02 means a loss of 2%. Change the sign";
  const notPositive = (values: Float64Array): number[] => daysAbove(Number.MIN_VALUE, values);
  const negative = notPositive(valueAtRisk).length;
  if (negative > 0.1 * rows.length) {
    throw new TailriskError(
      "BAD_VALUE",
      `valueAtRisk is zero or negative on ${negative} of ${rows.length} days. ${convention}.`,
    );
  }
  const day = shortfall && earliest(notPositive(shortfall), daysAbove(scaled(valueAtRisk, 0.01), shortfall));
  if (day === undefined) return;
  throw new TailriskError(
    "BAD_VALUE",
    `expectedShortfall is ${shortfall?.[day]} in row ${rows[day] + 1}, beside a VaR of ${valueAtRisk[day]}. ${convention}, or the unit.`,
  );
}
