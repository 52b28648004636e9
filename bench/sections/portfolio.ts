import { portfolio, type Series } from "../../src/index.js";
import { sp500 } from "../data.js";
import { fastest, once } from "../measure.js";
import { tseriesFit } from "../peers.js";
import { duration, figure, met, NONE, type Section, times } from "../section.js";

const DAYS = 2500;
const HOLDINGS = 500;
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
  // Each run gets new series, since the library remembers their dates. A long run is steady enough alone.
  const books = Array.from({ length: count > HOLDINGS ? 1 : 3 }, () =>
    Object.fromEntries(holdings.map(({ instrument }, i) => [instrument, shareOf(i)])),
  );
  return fastest(books.length, () => portfolio(books.pop() ?? {}, holdings));
});

export const portfolios: Section = {
  title: "Portfolios",
  header: ["Work", "Measured", "Target", "Met"],
  rows: [
    {
      name: "`portfolio`, 500 holdings of 2,500 days, after reading",
      measure() {
        const [seconds, unit] = [timeBook(HOLDINGS), tseriesFit()];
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
        times(timeBook(10 * HOLDINGS) / timeBook(HOLDINGS)),
        "≤ 12×",
        met(timeBook(10 * HOLDINGS) <= 12 * timeBook(HOLDINGS)),
      ],
    },
  ],
};
