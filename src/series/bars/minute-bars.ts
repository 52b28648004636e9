import { counted } from "../../format/counts.js";
import { clockTime, DAY_MINUTES, isoDate, MINUTE } from "../calendar.js";
import type { Prices } from "../clean-prices.js";
import { mapColumns, type Rows } from "../rows.js";
import type { TradingDays } from "./trading-days.js";

/** At most one bar a minute, grouped into trading days. */
export interface MinuteBars extends TradingDays {
  /** Stamps, in minutes since 1970. */
  minutes: Int32Array;
  prices: Prices;
  /** Per day: whether its rows were ticks. */
  ticks: boolean[];
}

/** Merges the rows of each minute into a bar stamped with the minute's end. Overwrites `rows`. */
export function minuteBars(rows: Rows<Prices>, { days, starts }: TradingDays, notes: string[]): MinuteBars {
  const { times, columns: prices } = rows;
  const ticks = days.map((_, d) => areTicks(times, starts[d], starts[d + 1]));
  if (ticks[0] || ticks[1]) {
    prices.open ??= prices.close.slice();
    prices.high ??= prices.close.slice();
    prices.low ??= prices.close.slice();
  }
  const { open, high, low, close } = prices;
  const minutes = new Int32Array(times.length);
  const barStarts = [0];
  let bar = -1;
  let shared = 0;
  let firstShared = 0;
  for (let d = 0; d < days.length; d++) {
    for (let i = starts[d], end = starts[d + 1]; i < end; i++) {
      const minute = Math.ceil(times[i] / MINUTE);
      const fresh = i === starts[d] || minute !== minutes[bar];
      if (fresh) minutes[++bar] = minute;
      else if (!ticks[d] && shared++ === 0) firstShared = minute;
      if (bar === i) continue;
      close[bar] = close[i];
      if (open && fresh) open[bar] = open[i];
      if (high) high[bar] = fresh ? high[i] : Math.max(high[bar], high[i]);
      if (low) low[bar] = fresh ? low[i] : Math.min(low[bar], low[i]);
    }
    barStarts.push(bar + 1);
  }
  const count = bar + 1;
  if (ticks.includes(true)) {
    notes.push(
      `Turned ${counted(times.length, "tick")} into ${counted(count, "one-minute bar")}, by last price.`,
    );
  }
  if (shared > 0) {
    const first = `${isoDate(Math.floor(firstShared / DAY_MINUTES))} ${clockTime(firstShared)}`;
    notes.push(
      `Merged ${counted(shared, "row")} into others with the same stamp, by last price (first at ${first}).`,
    );
  }
  return {
    days,
    starts: barStarts,
    minutes: minutes.subarray(0, count),
    prices: mapColumns(prices, (column) => column.subarray(0, count)),
    ticks,
  };
}

/** Bars lie whole minutes apart, even where they are stamped 09:34:59. */
function areTicks(times: Float64Array, start: number, end: number): boolean {
  for (let i = start + 1; i < end; i++)
    if (!Number.isInteger((times[i] - times[start]) / MINUTE)) return true;
  return false;
}
