// Rows are sorted by their stamps. Where that tears a smooth price apart, the stamps are wrong and the order was right.
import type { Warning } from "../warning.js";

/** Sorting may raise the sum of the squared steps so many times. An hour that the clocks repeat adds far less. */
const MOST_ADDED = 1.25;
/** In fewer rows, either order may be the smoother by chance. */
const FEWEST_ROWS = 30;

export function doubtsOnOrder(given: Float64Array, sorted: Float64Array): Warning[] {
  if (given === sorted || sorted.length < FEWEST_ROWS) return [];
  if (roughness(sorted) <= MOST_ADDED * roughness(given)) return [];
  const message =
    "The prices jump about more in the order of their stamps than in the order in which they were given, so some stamps may be wrong. " +
    "Look for a mistyped date, day and month exchanged, a 12-hour clock, or a night session under the next day's date, and give each row its calendar date and time.";
  return [{ code: "WRONG_STAMPS", message }];
}

function roughness(prices: Float64Array): number {
  let squares = 0;
  for (let i = 1; i < prices.length; i++)
    squares += ((prices[i] - prices[i - 1]) / (prices[i] + prices[i - 1])) ** 2;
  return squares;
}
