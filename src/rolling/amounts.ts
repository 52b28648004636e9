import { kernel } from "../core/instance.js";
import { lossSign } from "../core/side.js";
import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { isFarTooWild, volatilityOf } from "../series/health/units.js";
import type { Series, Unit } from "../series/series.js";
import { hasAmbiguousUnit } from "../series/warning.js";
import type { Forecast } from "./results.js";

export function checkPosition(position: unknown, series: Series): void {
  if (position === undefined) return;
  if (!(typeof position === "number" && position > 0 && position < Infinity)) {
    throw new TailriskError(
      "BAD_OPTION",
      `position is ${shown(position)}. Give its market value, above zero; for a short one, set sides to short.`,
    );
  }
  const { unit, close } = series;
  if (unit === "money") {
    throw new TailriskError(
      "BAD_OPTION",
      'The series holds profits in money, so its VaR and ES are amounts already. Leave out position; if the values are returns, set unit: "fraction" or "percent" (--unit).',
    );
  }
  const isAmbiguous = hasAmbiguousUnit(series);
  if (isAmbiguous || (!close && isFarTooWild(unit, volatilityOf(series)))) {
    const cause = isAmbiguous
      ? "The unit of the returns is not known"
      : `The returns are far too large for the unit ${unit}`;
    throw new TailriskError(
      "AMBIGUOUS_INPUT",
      `${cause}, so an amount for position could be 100 times off. Set unit: "percent" or "fraction" (--unit), whichever they are in, or give prices.`,
    );
  }
}

/** A log loss x costs a long position 1 − e⁻ˣ of its value, and a short one eˣ − 1. */
export function withAmounts(forecast: Forecast, position: number | undefined, unit: Unit): Forecast {
  if (position === undefined) return forecast;
  const sign = lossSign(forecast.side);
  const amount = (loss: number): number =>
    sign * position * kernel().expm1Of((sign * loss) / (unit === "percent" ? 100 : 1));
  return {
    ...forecast,
    amounts: {
      valueAtRisk: amount(forecast.valueAtRisk),
      expectedShortfall: amount(forecast.expectedShortfall),
    },
  };
}
