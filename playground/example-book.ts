// A made-up book, as the two files that a user would give.
import { simulateBars } from "../src/index.js";
import { weekdaysFrom } from "../src/series/calendar.js";

const DAYS = 1500;

/** Each moves `beta` times as far as the market, and `own` times as far for reasons of its own. */
const INSTRUMENTS = [
  { name: "Software", value: 400_000, beta: 1.3, own: 1.2 },
  { name: "Bank", value: 300_000, beta: 1.1, own: 0.8 },
  { name: "Oil", value: 200_000, beta: 0.8, own: 1.3 },
  { name: "Retail", value: 150_000, beta: 0.9, own: 0.9 },
  { name: "Utility", value: 150_000, beta: 0.4, own: 0.6 },
  { name: "Index fund", value: -350_000, beta: 1, own: 0.05 },
];

export function exampleBook(): { prices: File; holdings: File } {
  const [market, ...others] = Array.from({ length: INSTRUMENTS.length + 1 }, (_, i) => dailyGrowth(i + 1));
  const rows = weekdaysFrom("2018-01-02", DAYS).map((date, day) => [
    date,
    ...INSTRUMENTS.map(({ beta, own }, i) => (100 * market[day] ** beta * others[i][day] ** own).toFixed(3)),
  ]);
  const file = (name: string, lines: unknown[][]): File => new File([lines.join("\n")], name);
  return {
    prices: file("Simulated prices", [["date", ...INSTRUMENTS.map(({ name }) => name)], ...rows]),
    holdings: file("Simulated book", [
      ["instrument", "value"],
      ...INSTRUMENTS.map(({ name, value }) => [name, value]),
    ]),
  };
}

/** Each day's close over the first open. */
function dailyGrowth(seed: number): Float64Array {
  const { open, close } = simulateBars({ days: DAYS, barMinutes: 195, seed });
  return close.filter((_, bar) => bar % 2 === 1).map((price) => price / open[0]);
}
