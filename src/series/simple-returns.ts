import { logRatios } from "../core/realized.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { WHOLE } from "./health/units.js";
import type { Lines } from "./rows.js";
import type { Unit } from "./series.js";

export const RETURN_TYPES = ["log", "simple"] as const;

/** A simple return is P₁/P₀ − 1, and a log return ln(P₁/P₀). */
export type ReturnKind = (typeof RETURN_TYPES)[number];

/** The log returns of simple ones, in the same unit. */
export function logReturns(simple: Float64Array, unit: Unit, lines?: Lines): Float64Array {
  if (unit === "money") {
    throw new TailriskError(
      "BAD_OPTION",
      'Profits in money are no simple returns. Leave out returnType, or set unit to "fraction" or "percent".',
    );
  }
  const whole = WHOLE[unit];
  const row = simple.findIndex((value) => value <= -whole);
  if (row >= 0) {
    throw new TailriskError(
      "BAD_VALUE",
      `${lines ? `Line ${lines[row]}` : `Row ${row + 1} (index ${row})`} has a simple return of ${simple[row]}, a loss of 100% or more, which has no log return. ` +
        `Mend it or leave it out${unit === "fraction" ? '; if the returns are in percent, set unit: "percent" (--unit)' : ""}.`,
    );
  }
  const growth = simple.map((value) => whole + value);
  return logRatios(growth, new Float64Array(simple.length).fill(whole)).map((value) => value * whole);
}
