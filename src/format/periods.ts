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
