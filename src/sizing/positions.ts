import { TailriskError } from "../errors/tailrisk-error.js";
import type { Forecast } from "../rolling/results.js";
import type { Series, Unit } from "../series/series.js";
import { hasAmbiguousUnit } from "../series/warning.js";
import { positionSize, type SizingRule } from "./position-size.js";

/** `expectedShortfall` is a fraction. The rest is absent where it was given, not forecast. */
export interface Position
  extends Partial<Pick<Forecast, "date" | "side" | "level" | "model" | "status" | "window" | "warnings">> {
  expectedShortfall: number;
  /** NaN where the forecast failed, or where ES is 100% or more. */
  contracts: number;
}

/** Why the rule cannot take this series' ES, if it cannot. */
export function sizingRefusal(series: Pick<Series, "unit" | "warnings">): TailriskError | undefined {
  if (hasAmbiguousUnit(series)) {
    return new TailriskError(
      "AMBIGUOUS_INPUT",
      "The returns' unit is in doubt, so the contracts could be 100 times too many or too few. Set unit (--unit) to fraction or percent, or give prices.",
    );
  }
  if (series.unit !== "money") return undefined;
  return new TailriskError(
    "BAD_VALUE",
    "The series holds profits in money, but the sizing rule needs ES as a share of the price. Give the instrument's prices or returns; if these are returns, set unit (--unit) to fraction or percent.",
  );
}

export function checkSizable(series: Pick<Series, "unit" | "warnings">): void {
  const refusal = sizingRefusal(series);
  if (refusal) throw refusal;
}

export function inFractions(value: number, unit: Unit): number {
  return unit === "percent" ? value / 100 : value;
}

export function positionOf(
  forecast: Omit<Forecast, "window" | "warnings"> & Partial<Forecast>,
  series: Pick<Series, "unit" | "warnings">,
  rule: SizingRule,
): Position {
  checkSizable(series);
  const { date, side, level, model, status, window, warnings } = forecast;
  const expectedShortfall = inFractions(forecast.expectedShortfall, series.unit);
  const contracts =
    status === "failed" || expectedShortfall >= 1 ? NaN : positionSize({ ...rule, expectedShortfall });
  return { date, side, level, model, status, expectedShortfall, contracts, window, warnings };
}
