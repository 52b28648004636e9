import { counted } from "./counts.js";

/** The spacing of a series' dates; `undated` when they are placeholders. */
export type Frequency = "daily" | "weekly" | "monthly" | "undated";

/** What one row of a series spans. Undated returns count as days. */
export function periodName(frequency: Frequency): "day" | "week" | "month" {
  if (frequency === "weekly") return "week";
  return frequency === "monthly" ? "month" : "day";
}

/** "1,000 days", "1 month". */
export function periods(count: number, frequency: Frequency): string {
  return counted(count, periodName(frequency));
}

/** "5-day ", to go before a noun; nothing for one period. */
export function horizonLabel(horizon: number, frequency: Frequency): string {
  return horizon > 1 ? `${horizon}-${periodName(frequency)} ` : "";
}

/** The period that a forecast with this date is for: "2020-04-20", "the month of 2020-04-30". */
export function periodAt(date: string, frequency: Frequency): string {
  if (frequency === "undated") return "the next day";
  return frequency === "daily" ? date : `the ${periodName(frequency)} of ${date}`;
}

/** A fixed phrase about days, such as a verdict, for a series of weeks or months. It must hold no user's text. */
export function inPeriods(phrase: string, frequency: Frequency): string {
  return phrase.replace(/\bday(?=s?\b)/g, periodName(frequency));
}
