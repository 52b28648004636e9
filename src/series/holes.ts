import { counted } from "../format/counts.js";
import { isoDate } from "./calendar.js";
import { quantile, steps } from "./health/sizes.js";

/** Shanghai closed for 20 days at the Spring Festival of 1999. */
const LONGEST_HOLIDAY = 20;

/** Names the longest hole in these sorted days. A missing week or month is none, in a series of weeks or months. */
export function noteHoles(days: Float64Array, notes: string[]): void {
  const gaps = steps(days);
  const longestUsual = LONGEST_HOLIDAY + 2 * (quantile(gaps, 0.5) - 1);
  const holes = gaps.filter((gap) => gap > longestUsual);
  if (holes.length === 0) return;
  const longest = quantile(holes, 1);
  const before = days[gaps.lastIndexOf(longest)];
  const others = holes.length > 1 ? `, and ${counted(holes.length - 1, "other hole")}` : "";
  notes.push(
    `The dates have a hole of ${counted(longest, "day")}, from ${isoDate(before)} to ${isoDate(before + longest)}${others}. ` +
      "The return across a hole counts as one period's.",
  );
}
