// What the whole history says of a book, without a model.
import type { Book } from "./book.js";
import type { Portfolio, WorstDay } from "./types.js";

const WORST_DAYS = 5;
const LOSERS = 3;
const STRESSED_DAYS = 250;

/** `rows` are those of the book that models read. */
export function worstDaysOf({ dates, profits, legs }: Book, rows: readonly number[]): WorstDay[] {
  const worst = rows.toSorted((a, b) => profits[a] - profits[b]).slice(0, WORST_DAYS);
  return worst.map((row) => ({
    date: dates[row],
    loss: -profits[row],
    losers: legs
      .map((leg) => ({ instrument: leg.instrument, loss: -leg.profits[row] }))
      .filter(({ loss }) => loss > 0)
      .sort((a, b) => b.loss - a.loss)
      .slice(0, LOSERS),
  }));
}

/** Of the stretches with the same worst days, the first is given. A shorter history is one stretch. */
export function stressedShortfallOf(
  { dates, profits }: Book,
  rows: readonly number[],
  level: number,
): Portfolio["stressedShortfall"] {
  const days = Math.min(STRESSED_DAYS, rows.length);
  const losses = Float64Array.from(rows, (row) => -profits[row]);
  const expected = (1 - level) * days;
  const beyond = Math.floor(expected + 1e-9);
  let [value, start, valueAtRisk] = [-Infinity, 0, -Infinity];
  for (let first = 0; first + days <= losses.length; first++) {
    // The tail stays as it is, unless a day in it comes or goes.
    if (losses[first - 1] < valueAtRisk && losses[first + days - 1] < valueAtRisk) continue;
    const sorted = losses.slice(first, first + days).sort();
    valueAtRisk = sorted[days - 1 - beyond];
    const excess = sorted.subarray(days - beyond).reduce((sum, loss) => sum + loss - valueAtRisk, 0);
    const shortfall = valueAtRisk + excess / expected;
    if (shortfall > value) [value, start] = [shortfall, first];
  }
  return { value, from: dates[rows[start]], to: dates[rows[start + days - 1]] };
}
