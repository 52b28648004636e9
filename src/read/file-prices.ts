// A file's prices as a series. `series/` checks them.
import { counted, onLines } from "../format/counts.js";
import { buildFromBars } from "../series/bars/from-bars.js";
import { between } from "../series/between.js";
import { DAY, dayOf } from "../series/calendar.js";
import type { Prices } from "../series/clean-prices.js";
import { buildFromPrices } from "../series/from-prices.js";
import { placeholders } from "../series/from-returns.js";
import type { Series } from "../series/series.js";
import { measuresOf, withMeasures } from "./file-measures.js";
import type { FileRows } from "./file-period.js";
import { SAMPLING_OPTIONS } from "./options.js";
import type { Reading } from "./reading.js";

/** A last adjusted close within this share of the traded one is near enough to value a holding by. */
const NEAR_TRADED = 0.1;

export function fromPrices({ table, values, options }: Reading, intraday: boolean): Series {
  const { lines } = values;
  const stamps = values.stamps ?? Float64Array.from(placeholders(lines.length), (date) => dayOf(date) * DAY);
  const measures = measuresOf(values, table.notes);
  const prices = pricesOf(values, intraday, table.notes);
  noteAdjustedLevel(values, stamps, table.notes);
  const factors = values.numbers.factor?.map((factor) => Math.max(factor || 0, 0));
  const file = { lines, previous: statedPrevious(values, stamps), factors, to: options.to };
  if (intraday) {
    if (measures) table.notes.push("Computed realized measures from the bars, in place of the file's own.");
    const barOptions = Object.fromEntries(SAMPLING_OPTIONS.map((name) => [name, options[name]]));
    return between(buildFromBars({ times: stamps, ...prices }, barOptions, file), options);
  }
  const series = buildFromPrices({ dates: stamps, ...prices }, {}, file);
  if (values.stamps === undefined) {
    series.frequency = "undated";
    table.notes.push("Took the prices as one a day, oldest first. Any dates shown are placeholders.");
  }
  return measures ? withMeasures(series, stamps, measures, options.unit, lines) : series;
}

/** The closes, with any open, high and low adjusted as the close is, and their gaps filled with it. */
function pricesOf({ numbers, lines }: FileRows, intraday: boolean, notes: string[]): Prices {
  const { unadjusted } = numbers;
  const close = numbers.close as Float64Array;
  const [open, high, low] = (["open", "high", "low"] as const).map((name) => {
    const column = numbers[name];
    if (column === undefined || column.some((price) => price > 0)) return column;
    notes.push(`Left out the ${name}s, which have no values.`);
    return undefined;
  });
  const columns = [open, high, low].filter((column) => column !== undefined);
  const filled: number[] = [];
  for (let i = 0; i < close.length; i++) {
    let complete = true;
    for (const prices of columns) {
      if (unadjusted)
        prices[i] = prices[i] === unadjusted[i] ? close[i] : prices[i] * (close[i] / unadjusted[i]);
      complete &&= Number.isFinite(prices[i]);
    }
    if (complete) continue;
    filled.push(lines[i]);
    // Without its high or its low a day has no range, and open and close would understate it.
    const lacksRange = !intraday && high && low && !Number.isFinite(high[i] + low[i]);
    for (const prices of columns) if (lacksRange || !Number.isFinite(prices[i])) prices[i] = close[i];
  }
  if (filled.length > 0) {
    notes.push(
      `Used the close for a missing open, high or low in ${counted(filled.length, "row")} (${onLines(filled)}).`,
    );
  }
  return { close, open, high, low };
}

/** Prices that are adjusted forward from their first day end far above the traded ones. */
function noteAdjustedLevel({ numbers }: FileRows, stamps: Float64Array, notes: string[]): void {
  const { close, unadjusted } = numbers;
  if (!close || !unadjusted) return;
  const last = stamps.indexOf(stamps.reduce((latest, stamp) => Math.max(latest, stamp)));
  if (unadjusted[last] > 0 && Math.abs(close[last] / unadjusted[last] - 1) > NEAR_TRADED)
    notes.push(
      "The last adjusted close is over a tenth from the traded one. Returns are unaffected, but in a portfolio give this holding's value, not its quantity.",
    );
}

/** After a row that was dropped, the previous close is that row's own, so it shows no payout and is left out. */
function statedPrevious({ numbers, dropped }: FileRows, stamps: Float64Array): Float64Array | undefined {
  if (numbers.previous === undefined) return undefined;
  const gaps = new Set(dropped);
  const all = Float64Array.from(gaps.size > 0 ? [...stamps, ...dropped] : []).sort();
  const afterGap = new Set(all.filter((stamp, i) => stamp !== all[i - 1] && gaps.has(all[i - 1])));
  return numbers.previous.map((price, row) => (price > 0 && !afterGap.has(stamps[row]) ? price : 0));
}

/** Whether the rows are bars or ticks. Daily rows may carry a time too, but do not share their dates. */
export function isIntraday(stamps: Float64Array): boolean {
  let withinDay = 0;
  let acrossDays = 0;
  for (let i = 1; i < stamps.length; i++) {
    if (Math.floor(stamps[i] / DAY) !== Math.floor(stamps[i - 1] / DAY)) acrossDays++;
    else if (stamps[i] !== stamps[i - 1]) withinDay++;
  }
  return withinDay > acrossDays / 10;
}
