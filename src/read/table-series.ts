import { counted } from "../format/counts.js";
import { MEASURE_NAMES, type Series, withWarnings } from "../series/series.js";
import { dateOfStamp } from "./cells/stamps.js";
import { isMoney } from "./cells/value-names.js";
import { typicalSize } from "./columns/infer-prices.js";
import { readValues } from "./columns/read-values.js";
import {
  findSeriesColumns,
  HELPER_ROLES,
  type NumberRole,
  type SeriesColumns,
} from "./columns/series-columns.js";
import { refuseRunningTotal, tradedRows, undoLogarithms } from "./file-levels.js";
import { cutToPeriod, type FileRows, isWithin } from "./file-period.js";
import { fromPrices, isIntraday } from "./file-prices.js";
import { fromMeasures, fromReturns } from "./file-returns.js";
import { findInstrumentColumn } from "./instruments/instrument-column.js";
import { oneInstrument } from "./instruments/one-instrument.js";
import { type ReadOptions, SAMPLING_OPTIONS } from "./options.js";
import type { Reading } from "./reading.js";
import { roleLabel, type Table } from "./table/table.js";

/** CRSP's and the Fama-French files' marks for a missing return. */
const NO_RETURN = /^(?:[BC]|-(?:66|77|88|99|999)(?:\.0+)?|-99\.99)$/;

/** The series in a table, or in a view of one. The options must have been checked. */
export function seriesOfTable(whole: Table, options: ReadOptions): Series {
  const instrument = findInstrumentColumn(whole, options.columns?.instrument);
  const table = oneInstrument(whole, instrument, options.instrument);
  const columns = findSeriesColumns(table, options.columns ?? {}, options, instrument);
  const values = rowsOf(table, columns, options);
  const reading: Reading = { table, columns, values, options, warnings: [] };
  const { close, return: returns } = columns.numbers;
  const intraday = close !== undefined && values.stamps !== undefined && isIntraday(values.stamps);
  refuseRunningTotal(reading);
  undoLogarithms(reading);
  reading.values = cutToPeriod(values, options, intraday, table.notes);
  let series: Series;
  if (close === undefined)
    series = returns === undefined ? fromMeasures(reading) : fromReturns(reading, returns);
  else {
    reading.values = tradedRows(reading, close, intraday);
    series = fromPrices(reading, intraday);
  }
  noteIdleOptions(reading, intraday);
  const notes = [summary(reading, series), ...table.notes, ...series.notes];
  return withWarnings({ ...series, notes }, reading.warnings);
}

function rowsOf(table: Table, columns: SeriesColumns, options: ReadOptions): FileRows {
  const { close, return: returns } = columns.numbers;
  // Measures alone need their rv; beside a price or a return, a day without it still counts.
  const measures = MEASURE_NAMES.filter((name) => name !== "rv" || (close ?? returns) !== undefined);
  // Among basis points or profits, −66 is a value.
  const inMoney = options.unit === "money" || (returns !== undefined && isMoney(table.names[returns]));
  return readValues<NumberRole>(table, {
    optional: ["open", "high", "low", "unadjusted", ...measures],
    helpers: ["previous", "factor", "price"],
    missingCodes: inMoney || typicalSize(table, returns) > 5 ? {} : { return: NO_RETURN },
    isJudged: isWithin(options),
    // The spreads go last: in Node 20, each object that adds keys after one gets its own shape, which costs memory.
    ...options,
    ...columns,
  });
}

function noteIdleOptions(
  { table: { notes }, columns: { numbers }, options }: Reading,
  intraday: boolean,
): void {
  for (const name of intraday ? [] : SAMPLING_OPTIONS) {
    if (options[name]) notes.push(`The option ${name} has no effect: the file has no intraday bars.`);
  }
  if (numbers.close === undefined) return;
  if (options.unit === "money" || (options.unit === "percent" && (intraday || numbers.rv === undefined)))
    notes.push("The option unit has no effect: returns from prices are always fractions.");
  if (options.returnType === "simple")
    notes.push("The option returnType has no effect: returns from prices are always log returns.");
}

function summary({ table, columns, values }: Reading, { bars, unit }: Series): string {
  const { close, return: returns } = values.numbers;
  const content = close
    ? `${bars ? "intraday " : ""}prices`
    : returns
      ? unit === "money"
        ? "profits"
        : "returns"
      : "realized measures";
  const used = [...Object.entries(columns.stamp ?? {}), ...Object.entries(columns.numbers)].flatMap(
    ([role, column]) => {
      if (column === undefined || HELPER_ROLES.some((helper) => helper === role)) return [];
      return roleLabel(table, role, column);
    },
  );
  let span = "without dates";
  if (values.stamps) {
    let [first, last] = [Infinity, -Infinity];
    for (let i = 0; i < values.stamps.length; i++) {
      first = Math.min(first, values.stamps[i]);
      last = Math.max(last, values.stamps[i]);
    }
    span = `${dateOfStamp(first)} to ${dateOfStamp(last)}`;
  }
  return `Read ${counted(values.lines.length, "row")} of ${content}, ${span}: ${used.join(", ")}.`;
}
