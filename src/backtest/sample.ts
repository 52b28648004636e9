import { lossSign } from "../core/side.js";
import { checkChoice, checkInteger, checkKeys, checkLevel, checkNumbers, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Status } from "../rolling/results.js";
import { SIDES, type Side } from "../series/series.js";

/** Forecasts and what then happened. A roll's forecast fits: `{ returns: roll.returns, ...roll.forecasts[0] }`. */
export interface BacktestInput {
  returns: ArrayLike<number>;
  /** Positive losses, in the returns' unit. */
  valueAtRisk: ArrayLike<number>;
  expectedShortfall?: ArrayLike<number>;
  /** Days marked `failed` are dropped and counted. */
  status?: ArrayLike<Status>;
  /** Indices of days that are no outcomes, such as closed ones. They are left out, and not counted as missing. */
  passedOver?: ArrayLike<number>;
  level: number;
  /** Default `long`. */
  side?: Side;
  /** Days that each return spans. They overlap, so only every `horizon`-th is tested. Default 1. */
  horizon?: number;
}

/** The days that are tested. */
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
  /** Counted from 0. */
  hitDays: number[];
  statuses: Record<Status, number>;
}

/** A whole roll may be spread into the input too. */
const ROLL_KEYS = ["model", "dates", "volatility", "forecasts", "notes", "inSample"];

export function sampleOf(input: BacktestInput): Sample {
  checkKeys(
    input,
    [
      "returns",
      "valueAtRisk",
      "expectedShortfall",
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
  for (const name of ["valueAtRisk", "expectedShortfall", "status"] as const) {
    const length = input[name]?.length;
    if (length === returns.length || (input[name] === undefined && name !== "valueAtRisk")) continue;
    throw new TailriskError(
      "BAD_VALUE",
      `There are ${returns.length} returns but ${length ?? "no"} values of ${name}. Give one for each return.`,
    );
  }
  const statuses = { ok: 0, repaired: 0, carried: 0, failed: 0 };
  const rows: number[] = [];
  const passedOver = new Set(Array.from(input.passedOver ?? []));
  for (let row = 0; row < returns.length; row += horizon) {
    if (passedOver.has(row)) continue;
    const status = input.status?.[row] ?? "ok";
    if (status !== "ok") checkChoice(status, Object.keys(statuses), "status");
    statuses[status]++;
    if (status !== "failed") rows.push(row);
  }
  const sign = lossSign(side);
  const losses = pick(returns, rows).map((value) => sign * value);
  const valueAtRisk = forecastsAt(input.valueAtRisk, rows, "valueAtRisk");
  const shortfall =
    input.expectedShortfall && forecastsAt(input.expectedShortfall, rows, "expectedShortfall");
  checkSigns(valueAtRisk, shortfall, rows);
  const hitDays: number[] = [];
  for (let day = 0; day < rows.length; day++) if (losses[day] > valueAtRisk[day]) hitDays.push(day);
  return { level, side, horizon, p: 1 - level, rows, losses, valueAtRisk, shortfall, hitDays, statuses };
}

function pick(values: ArrayLike<number>, rows: readonly number[]): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

function forecastsAt(values: ArrayLike<number>, rows: number[], name: string): Float64Array {
  const bad = rows.find((row) => !Number.isFinite(values[row]));
  if (bad === undefined) return pick(values, rows);
  throw new TailriskError(
    "BAD_VALUE",
    `${name} has ${shown(values[bad])} in row ${bad + 1} (index ${bad}). Remove that day, or mark it "failed" in status.`,
  );
}

/** A VaR may dip below zero on a day of strong drift, but not on most days. */
function checkSigns(valueAtRisk: Float64Array, shortfall: Float64Array | undefined, rows: number[]): void {
  const convention = "VaR and ES are positive losses here: a VaR of 0.02 means a loss of 2%. Change the sign";
  const negative = valueAtRisk.filter((value) => value <= 0).length;
  if (negative > 0.1 * rows.length) {
    throw new TailriskError(
      "BAD_VALUE",
      `valueAtRisk is zero or negative on ${negative} of ${rows.length} days. ${convention}.`,
    );
  }
  const day = shortfall?.findIndex((value, i) => value <= 0 || value < valueAtRisk[i] * 0.01) ?? -1;
  if (day < 0) return;
  throw new TailriskError(
    "BAD_VALUE",
    `expectedShortfall is ${shortfall?.[day]} in row ${rows[day] + 1}, beside a VaR of ${valueAtRisk[day]}. ${convention}, or the unit.`,
  );
}
