import { portfolio, type Series } from "../../src/index.js";
import { sp500 } from "../data.js";
import { fastest, once } from "../measure.js";
import { tseriesFit } from "../peers.js";
import { duration, figure, met, NONE, type Section, times } from "../section.js";

const DAYS = 2500;
const BUDGET = 1000;

/** Each share is the S&P 500 and another stretch of it, on its own copy of the dates. */
function shareOf(index: number): Series {
  const { dates, returns } = sp500;
  const own = 1 + ((37 * index) % (returns.length - DAYS - 1));
  const moves = returns.slice(-DAYS).map((market, day) => market + returns[own + day]);
  return { dates: dates.slice(-DAYS), returns: moves, unit: "fraction", frequency: "daily", notes: [] };
}

const timeBook = once((count: number): number => {
  const holdings = Array.from({ length: count }, (_, i) => ({ instrument: `S${i}`, value: 1000 + i }));
  const books = [0, 1, 2].map(() =>
    Object.fromEntries(holdings.map(({ instrument }, i) => [instrument, shareOf(i)])),
  );
  return fastest(books.length, () => portfolio(books.pop() ?? {}, holdings));
});

export const portfolios: Section = {
  title: "Portfolios",
  header: ["Work", "Measured", "Target", "Met"],
  rows: [
    {
      name: "500 holdings of 2,500 days, after reading",
      measure() {
        const [seconds, unit] = [timeBook(500), tseriesFit()];
        if (!unit) return [duration(seconds), NONE, NONE];
        return [
          `${duration(seconds)}: ${figure(seconds / unit)} units`,
          `≤ ${figure(BUDGET)} units`,
          met(seconds / unit <= BUDGET),
        ];
      },
    },
    {
      name: "Ten times the holdings, 500 → 5,000",
      measure: () => [
        times(timeBook(5000) / timeBook(500)),
        "≤ 12×",
        met(timeBook(5000) <= 12 * timeBook(500)),
      ],
    },
  ],
};
