import { seriesFromBars, seriesFromPrices, simulateBars } from "../../src/index.js";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { intradayReturns } from "./simulate.js";

/** Rows of { date, open, high, low, close }, one for each weekday. */
export function dailyRows(days, seed) {
  const dates = weekdaysFrom("2016-01-04", days);
  let close = 100;
  return intradayReturns(days, seed).map((returns, day) => {
    const path = [close];
    for (const r of returns) path.push(path.at(-1) * Math.exp(r));
    close = path.at(-1);
    return { date: dates[day], open: path[0], high: Math.max(...path), low: Math.min(...path), close };
  });
}

export function seriesOfRows(rows, closesOnly = false) {
  const column = (name) => rows.map((row) => row[name]);
  const range = closesOnly ? {} : { open: column("open"), high: column("high"), low: column("low") };
  return seriesFromPrices({ dates: column("date"), close: column("close"), ...range });
}

export const flatAt = (price, date) => ({ date, open: price, high: price, low: price, close: price });

export const scaled = ({ date, ...prices }, factor) => ({
  date,
  ...Object.fromEntries(Object.entries(prices).map(([name, price]) => [name, price * factor])),
});

/** The price stands still for `days` rows from the row `from`, and then goes on from where it was. */
export function withHalt(rows, from, days) {
  const price = rows[from - 1].close;
  const factor = price / rows[Math.min(from + days, rows.length) - 1].close;
  return rows.map((row, i) =>
    i < from ? row : i < from + days ? flatAt(price, row.date) : scaled(row, factor),
  );
}

/** Simulated bars, without those that `drop` picks by their stamp and the last date. */
export function barsWithout(drop, days = 260) {
  const bars = simulateBars({ days, barMinutes: 30 });
  const stamps = Array.from(bars.times, (time) =>
    typeof time === "string" ? time : new Date(time).toISOString(),
  );
  const keep = stamps.map(
    (stamp) => !drop(stamp.slice(0, 10), stamp.slice(11, 16), stamps.at(-1).slice(0, 10)),
  );
  return seriesFromBars(
    Object.fromEntries(
      Object.entries(bars).map(([name, column]) => [name, Array.from(column).filter((_, i) => keep[i])]),
    ),
  );
}
