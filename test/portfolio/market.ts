import { seriesFromPrices } from "../../src/index.js";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { seeded } from "../support/random.js";

/** The closes of shares that follow one market, whose volatility comes and goes. */
export function closesOf(names, days, seed = 1) {
  const { normal } = seeded(seed);
  const dates = weekdaysFrom("2016-01-04", days);
  const closes = Object.fromEntries(names.map((name, i) => [name, [50 + 10 * i]]));
  for (let day = 1, variance = 1; day < days; day++) {
    const market = Math.sqrt(variance) * normal();
    variance = 0.05 + 0.08 * market ** 2 + 0.87 * variance;
    for (const close of Object.values(closes))
      close.push(close[day - 1] * Math.exp(0.01 * (market + 0.7 * normal())));
  }
  return { dates, closes };
}

/** A series for each share, from the rows that `keeps` accepts. */
export function pricesOf({ dates, closes }, keeps = () => true) {
  return Object.fromEntries(
    Object.entries(closes).map(([name, close]) => {
      const own = (column) => column.filter((_, day) => keeps(name, day));
      return [name, seriesFromPrices({ dates: own(dates), close: own(close) })];
    }),
  );
}

export const wideCsv = ({ dates, closes }) =>
  [
    ["date", ...Object.keys(closes)],
    ...dates.map((date, day) => [date, ...Object.values(closes).map((close) => close[day])]),
  ].join("\n");

export const valued = (values) =>
  Object.entries(values).map(([instrument, value]) => ({ instrument, value }));
