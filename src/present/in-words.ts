// What a forecast means, for a reader who has not met VaR and ES.
import { amount, inUnit, isShare, levelLabel } from "../format/numbers.js";
import { type Frequency, periodAt, periods } from "../format/periods.js";
import type { Series } from "../series/series.js";
import { shownUnit } from "../series/shown-unit.js";
import type { StudyForecast } from "../study/types.js";
import { unitCaption } from "./units.js";
import { isWarned } from "./warnings.js";

interface Context {
  horizon?: number;
  /** The date, where the caller chose it. */
  date?: string;
  /** Whether the model's backtest found a fault. */
  hasFinding?: boolean;
}

/** Two lines on the first side's forecast at its highest level. All the forecasts are for one horizon. */
export function inWords(
  forecasts: readonly Omit<StudyForecast, "horizon">[],
  series: Omit<Series, "bars">,
  { horizon = 1, date, hasFinding }: Context = {},
): string[] {
  const risk = forecasts
    .filter(({ side }) => side === forecasts[0].side)
    .reduce((a, b) => (b.level > a.level ? b : a));
  const frequency = series.frequency === "undated" && date !== undefined ? "daily" : series.frequency;
  const when = spanOf(risk.date, horizon, frequency);
  if (risk.status === "failed") return [`${when}, there is no forecast for a ${risk.side} position.`];
  const unit = shownUnit(series);
  const loss = (key: "valueAtRisk" | "expectedShortfall"): string =>
    risk.amounts ? amount(risk.amounts[key]) : inUnit(risk[key], unit);
  const doubts = [
    isWarned(risk) ? " Mind the warning below." : "",
    hasFinding ? " The model failed its backtest." : "",
  ];
  // A large loss in log return is far from the share of the position that is lost.
  const scale = !risk.amounts && isShare(unit) && unitCaption([risk], unit) ? ", in log return" : "";
  return [
    `${when}, a ${risk.side} position has ${chanceOf(risk.level)} of losing over ${loss("valueAtRisk")} (VaR${scale}).`,
    `If it does, it loses ${loss("expectedShortfall")} on average (ES).${doubts.join("")}`,
  ];
}

/** "a 1% chance" at the level 0.99, and "an 8% chance" at 0.92. */
export function chanceOf(level: number): string {
  const chance = levelLabel(1 - level);
  return `${/^(8|1[18]\b)/.test(chance) ? "an" : "a"} ${chance} chance`;
}

function spanOf(date: string, horizon: number, frequency: Frequency): string {
  const first = periodAt(date, frequency);
  if (horizon > 1) return `In the ${periods(horizon, frequency)} from ${first}`;
  return `${frequency === "weekly" || frequency === "monthly" ? "In" : "On"} ${first}`;
}
