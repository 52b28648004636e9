import { kernel } from "../core/instance.js";
import { checkInteger, checkKeys } from "../errors/checks.js";
import { withJson } from "../format/json.js";
import { law } from "../laws/law.js";
import { DAY, dayOf, MINUTE, weekdaysFrom } from "../series/calendar.js";

const OPENS = 9.5 * 60;
const SESSION_MINUTES = 390;
const DAILY_VOLATILITY = 0.01;
const MOST_BARS = 10_000_000;

export interface SimulateOptions {
  /** Default 1,500. */
  days?: number;
  /** Default 15. */
  barMinutes?: number;
  seed?: number;
}

/** Stamps are epoch milliseconds, at each bar's end. */
export type SimulatedBars = Record<"times" | "open" | "high" | "low" | "close", Float64Array>;

/**
 * Made-up bars for examples, to pass to `seriesFromBars`: weekdays from 2010, 09:30 to 16:00, with heavy
 * tails and a volatility that persists and rises after falls.
 */
export function simulateBars(options: SimulateOptions = {}): SimulatedBars {
  checkKeys(options, ["days", "barMinutes", "seed"], "simulateBars");
  const barMinutes = checkInteger(options.barMinutes ?? 15, "barMinutes", 1, SESSION_MINUTES / 2);
  const perDay = Math.floor(SESSION_MINUTES / barMinutes);
  // One day more, since a series' first day gives only its close.
  const days = checkInteger(options.days ?? 1500, "days", 1, Math.floor(MOST_BARS / perDay) - 1) + 1;
  const seed = checkInteger(options.seed ?? 1, "seed", 0, 2 ** 48);
  const count = days * perDay;
  const moves = law("t", { shape: 6 }).sample(count, { seed: 3 * seed });
  const wicks = law("normal").sample(count, { seed: 3 * seed + 1 });
  const news = law("normal").sample(days, { seed: 3 * seed + 2 });
  const { expm1Of } = kernel();
  const [times, open, high, low, close] = Array.from({ length: 5 }, () => new Float64Array(count));
  let price = 100;
  let logVolatility = 0;
  for (const [day, date] of weekdaysFrom("2010-01-04", days).entries()) {
    const deviation = (DAILY_VOLATILITY * (1 + expm1Of(logVolatility))) / Math.sqrt(perDay);
    const opens = dayOf(date) * DAY + OPENS * MINUTE;
    let shock = 0;
    for (let bar = 0, i = day * perDay; bar < perDay; bar++, i++) {
      const wick = 1 + 0.4 * deviation * Math.abs(wicks[i]);
      times[i] = opens + (bar + 1) * barMinutes * MINUTE;
      open[i] = price;
      price *= 1 + expm1Of(deviation * moves[i]);
      close[i] = price;
      high[i] = Math.max(open[i], price) * wick;
      low[i] = Math.min(open[i], price) / wick;
      shock += moves[i] / Math.sqrt(perDay);
    }
    logVolatility = 0.975 * logVolatility - 0.05 * shock + 0.08 * news[day];
  }
  return withJson({ times, open, high, low, close });
}
