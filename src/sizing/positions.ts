import type { Forecast } from "../rolling/results.js";
import type { Unit } from "../series/series.js";
import { inFractions } from "./compare.js";
import { positionSize, type SizingRule } from "./position-size.js";

/** `expectedShortfall` is a fraction. The rest is absent where it was given, not forecast. */
export interface Position extends Partial<Pick<Forecast, "date" | "side" | "level" | "status">> {
  model?: string;
  expectedShortfall: number;
  /** NaN where the forecast failed. */
  contracts: number;
}

export function positionOf(
  forecast: Omit<Forecast, "window" | "warnings">,
  unit: Unit,
  rule: SizingRule,
): Position {
  const { date, side, level, model, status } = forecast;
  const expectedShortfall = inFractions(forecast.expectedShortfall, unit);
  const contracts = status === "failed" ? NaN : positionSize({ ...rule, expectedShortfall });
  return { date, side, level, model, status, expectedShortfall, contracts };
}
