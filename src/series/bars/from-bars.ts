import { logRatios } from "../../core/realized.js";
import { checkKeys } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { counted } from "../../format/counts.js";
import { closesByFactors } from "../adjustment-factors.js";
import type { Period } from "../between.js";
import { clockTime, DAY, isoDate, MINUTE } from "../calendar.js";
import { cleanPrices, type FileExtras, noteSplits, type PriceInput, tooFewDays } from "../clean-prices.js";
import type { DateOptions } from "../daily-rows.js";
import { doubtsOnOrder } from "../health/row-order.js";
import { isCutShort } from "../health/unfinished-day.js";
import { noteHoles } from "../holes.js";
import { previousCloses } from "../previous-close.js";
import { inOrder, mapColumns } from "../rows.js";
import { type Bars, type Sampling, type Series, type Stamp, withWarnings } from "../series.js";
import { wallTimes } from "../wall-times.js";
import { barSizes } from "./bar-size.js";
import { checkSampling, DEFAULT_SAMPLING, measureBars, noteInterval } from "./measure-bars.js";
import { type MinuteBars, minuteBars } from "./minute-bars.js";
import { parseDayEnds, parseSession } from "./session.js";
import { inferredClock, OUTSIDE, sessionClock } from "./trading-clock.js";
import { tradingDays } from "./trading-days.js";

export interface BarsInput extends PriceInput {
  times: ArrayLike<Stamp>;
}

export interface BarOptions extends Sampling, DateOptions {
  /** Trading hours, such as "09:30-11:30,13:00-15:00". Bars outside them are dropped. */
  session?: string;
  /** When the trading day ends, such as "17:00". Later bars belong to the next day. Default: midnight. */
  dayEnds?: string;
}

export const BAR_OPTIONS = ["interval", "overnight", "kernel", "session", "dayEnds", "timeZone"] as const;

interface ClockedBars extends Omit<MinuteBars, "ticks"> {
  sizes: Int32Array;
  clock: Int32Array;
}

/** Daily returns and realized measures from intraday bars or ticks. The first day gives only its close. */
export function seriesFromBars(input: BarsInput, options: BarOptions = {}): Series {
  checkKeys(input, ["times", "open", "high", "low", "close"], "seriesFromBars");
  checkKeys(options, BAR_OPTIONS, "seriesFromBars");
  return buildFromBars(input, options);
}

/** `seriesFromBars` for rows that may come from a file. */
export function buildFromBars(input: BarsInput, options: BarOptions, file: FileExtras & Period = {}): Series {
  const { lines } = file;
  const sampling = checkSampling(options, DEFAULT_SAMPLING);
  const dayEnds = options.dayEnds === undefined ? undefined : parseDayEnds(options.dayEnds);
  const session = options.session === undefined ? undefined : parseSession(options.session, dayEnds);

  const notes: string[] = [];
  const times = wallTimes(input.times, "times", options.timeZone);
  const prices = cleanPrices(input, times, "times", notes, lines);
  const rows = inOrder({ times, columns: prices }, notes);
  const grouped = tradingDays(rows.times, dayEnds, notes);
  if (grouped.days.length < 2) {
    const last = rows.times.at(-1);
    throw tooFewDays(times.length, last === undefined ? undefined : isoDate(Math.floor(last / DAY)));
  }
  const all = minuteBars(rows, grouped, notes);
  if (all.minutes.length === all.days.length) {
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `Each of the ${all.days.length} days has one price, and realized measures need several. Give daily prices to seriesFromPrices.`,
    );
  }
  const sizes = barSizes(all);
  const clocked = session
    ? withinSession({ ...all, sizes, clock: sessionClock(all, sizes, session) }, notes)
    : { ...all, sizes, clock: inferredClock(all, sizes) };

  const bars = afterFirstDay(clocked, sampling);
  const dates = clocked.days.slice(1).map(isoDate);
  const close = Float64Array.from(dates, (_, d) => bars.close[bars.starts[d + 1] - 1]);
  const stated = file.previous && statedAtOpen(clocked, times, file.previous).subarray(1);
  const closes = { dates, close, before: bars.previousClose, stated };
  bars.previousClose = previousCloses(closes, notes);
  if (file.factors && bars.previousClose === closes.before)
    bars.previousClose = closesByFactors(closes, statedAtOpen(clocked, times, file.factors), notes);
  // The reader cuts off a day after `to`, so the notes leave it out.
  const noted = dates.filter((date) => date <= (file.to ?? date));
  noteSplits(noted, bars.previousClose, bars.open, notes);
  noteHoles(Float64Array.from(clocked.days.slice(0, noted.length + 1)), notes);
  noteInterval(options.interval, bars, notes);
  const returns = logRatios(close, bars.previousClose);
  const series: Series = {
    dates,
    returns,
    unit: "fraction",
    frequency: "daily",
    close,
    measures: measureBars(bars),
    bars,
    ...(isCutShort(bars, dates) && { unfinished: dates[dates.length - 1] }),
    notes,
  };
  return withWarnings(series, doubtsOnOrder(prices.close, rows.columns.close));
}

/** What a column of the file gives with each day's first bar. */
function statedAtOpen(
  { starts, minutes }: ClockedBars,
  times: Float64Array,
  column: Float64Array,
): Float64Array {
  const dayAt = new Map(Array.from(starts.slice(0, -1), (bar, day) => [minutes[bar], day]));
  const stated = new Float64Array(starts.length - 1);
  for (let row = 0; row < times.length; row++) {
    const day = dayAt.get(Math.ceil(times[row] / MINUTE));
    if (day !== undefined) stated[day] ||= column[row];
  }
  return stated;
}

function withinSession(bars: ClockedBars, notes: string[]): ClockedBars {
  const inside = (_: number, i: number): boolean => bars.clock[i] !== OUTSIDE;
  const { open, high, low, close } = bars.prices;
  const [kept, starts]: number[][] = [[], [0]];
  let count = 0;
  for (let d = 0; d < bars.days.length; d++) {
    for (let i = bars.starts[d]; i < bars.starts[d + 1]; i++) {
      if (bars.clock[i] !== OUTSIDE) count++;
      // A bar that ends as the session opens gives the opening price; the rest of it came before.
      if (bars.clock[i] === 0) for (const column of [open, high, low]) column?.fill(close[i], i, i + 1);
    }
    if (count === starts[kept.length]) continue;
    kept.push(d);
    starts.push(count);
  }
  if (kept.length < 2) {
    const hours = `${clockTime(bars.minutes[bars.starts[1]])} to ${clockTime(bars.minutes[bars.starts[2] - 1])}`;
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `The session keeps ${count} of ${counted(bars.clock.length, "bar")}, on fewer than 2 days. ` +
        `On ${isoDate(bars.days[1])} the bars run from ${hours}: give the session on that clock, or set timeZone.`,
    );
  }
  if (count < bars.clock.length)
    notes.push(`Dropped ${counted(bars.clock.length - count, "bar")} outside the session.`);
  return {
    days: kept.map((d) => bars.days[d]),
    sizes: Int32Array.from(kept, (d) => bars.sizes[d]),
    starts,
    minutes: bars.minutes.filter(inside),
    clock: bars.clock.filter(inside),
    prices: mapColumns(bars.prices, (column) => column.filter(inside)),
  };
}

function afterFirstDay(
  { starts, sizes, minutes, clock, prices }: ClockedBars,
  sampling: Bars["sampling"],
): Bars {
  const { open = prices.close, high, low, close } = prices;
  const firstBars = starts.slice(1, -1);
  const [from] = firstBars;
  // A view saves a copy, but must not keep alive the ticks that the bars were made from.
  const rest = <T extends Int32Array | Float64Array>(column: T): T =>
    (column.buffer.byteLength > 1.1 * column.byteLength ? column.slice(from) : column.subarray(from)) as T;
  return {
    sampling,
    starts: Int32Array.from(starts.slice(1), (start) => start - from),
    previousClose: Float64Array.from(firstBars, (i) => close[i - 1]),
    open: Float64Array.from(firstBars, (i) => open[i]),
    barMinutes: sizes.slice(1),
    minutes: rest(minutes),
    clock: rest(clock),
    close: rest(close),
    ...(high && low && { high: rest(high), low: rest(low) }),
  };
}
