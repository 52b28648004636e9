import { TailriskError } from "../errors/tailrisk-error.js";
import { counted } from "../format/counts.js";
import { buildFromBars } from "../series/bars/from-bars.js";
import { DAY, dayOf } from "../series/calendar.js";
import { seriesFromMeasures } from "../series/from-measures.js";
import { buildFromPrices } from "../series/from-prices.js";
import { buildFromReturns, placeholders } from "../series/from-returns.js";
import { makeSeries, type Series } from "../series/series.js";
import { dateOfStamp } from "./cells/stamps.js";
import { guessUnit } from "./columns/guess-unit.js";
import { typicalSize } from "./columns/infer-prices.js";
import { readValues, type Values } from "./columns/read-values.js";
import { findSeriesColumns, type NumberRole, type SeriesColumns } from "./columns/series-columns.js";
import { measuresOf, withMeasures } from "./file-measures.js";
import { isIntraday, pricesOf } from "./file-prices.js";
import { findInstrumentColumn } from "./instruments/instrument-column.js";
import { oneInstrument } from "./instruments/one-instrument.js";
import { checkReadOptions, type ReadOptions, SAMPLING_OPTIONS } from "./options.js";
import { readTable } from "./table/read-table.js";
import { columnLabel, type Table } from "./table/table.js";

/** CRSP's and the Fama-French files' marks for a missing return. */
const NO_RETURN = /^(?:[BC]|-(?:66|77|88|99|999)(?:\.0+)?|-99\.99)$/;

const startOfDay = (stamp: number): number => Math.floor(stamp / DAY) * DAY;

interface Reading {
  table: Table;
  columns: SeriesColumns;
  values: Values<NumberRole>;
  options: ReadOptions;
}

/**
 * Reads the contents of a file of prices, bars, returns or realized measures.
 * The first note says what was read; the others, what was guessed, dropped or converted.
 */
export async function readSeries(input: Uint8Array | string, options: ReadOptions = {}): Promise<Series> {
  checkReadOptions(options);
  return seriesOfTable(await readTable(input, options.encoding), options);
}

/** The series in a table, or in a view of one. The options must have been checked. */
export function seriesOfTable(whole: Table, options: ReadOptions): Series {
  const instrument = findInstrumentColumn(whole, options.columns?.instrument);
  const table = oneInstrument(whole, instrument, options.instrument);
  const columns = findSeriesColumns(table, options.columns ?? {}, options, instrument);
  const optional = ["open", "high", "low", "unadjusted"] as const;
  // Among returns in basis points, −66 is a value.
  const inBasisPoints = typicalSize(table, columns.numbers.return) > 5;
  const missingCodes = inBasisPoints ? {} : { return: NO_RETURN };
  const values = readValues<NumberRole>(table, { ...options, ...columns, optional, missingCodes });
  const reading = { table, columns, values, options };
  const { close } = values.numbers;
  const intraday = values.stamps !== undefined && isIntraday(values.stamps);
  const series = close ? fromPrices(reading, close, intraday) : fromReturns(reading);

  for (const name of intraday ? [] : SAMPLING_OPTIONS) {
    if (options[name]) table.notes.push(`The option ${name} has no effect: the file has no intraday bars.`);
  }
  if (options.unit === "percent" && close && (intraday || !values.numbers.rv)) {
    table.notes.push("The option unit has no effect: returns from prices are always fractions.");
  }
  return makeSeries({ ...series, notes: [summary(reading, intraday), ...table.notes, ...series.notes] });
}

function fromPrices(reading: Reading, close: Float64Array, intraday: boolean): Series {
  const { table, values, options } = reading;
  const { lines } = values;
  const stamps = values.stamps ?? Float64Array.from(placeholders(close.length), (date) => dayOf(date) * DAY);
  const measures = measuresOf(values, table.notes);
  const prices = pricesOf(close, values, table.notes);
  if (intraday) {
    if (measures) table.notes.push("Computed realized measures from the bars, in place of the file's own.");
    const barOptions = Object.fromEntries(SAMPLING_OPTIONS.map((name) => [name, options[name]]));
    return buildFromBars({ times: stamps, ...prices }, barOptions, lines);
  }
  const series = buildFromPrices({ dates: stamps.map(startOfDay), ...prices }, {}, lines);
  if (values.stamps === undefined) {
    series.frequency = "undated";
    table.notes.push("Took the prices as one a day, oldest first. Any dates shown are placeholders.");
  }
  if (measures === undefined) return series;
  const { rv } = measures;
  const column = reading.columns.numbers.rv as number;
  const unit = options.unit ?? (rv ? guessUnit(table, column, rv.map(Math.sqrt)) : "fraction");
  if (unit === "percent") {
    table.notes.push("Converted the realized measures from percent to fractions, the unit of the returns.");
  }
  return withMeasures(series, stamps, measures, unit, lines);
}

function fromReturns({ table, columns, values, options }: Reading): Series {
  const { stamps, numbers, lines } = values;
  const measures = measuresOf(values, table.notes);
  const returns = numbers.return;
  // Without a close or a return, columns are only found where there is an rv.
  const main = returns ?? (numbers.rv as Float64Array);
  const column = columns.numbers.return ?? (columns.numbers.rv as number);
  const dates = stamps?.map(startOfDay);
  const unit = options.unit ?? guessUnit(table, column, returns ?? main.map(Math.sqrt));
  if (returns) return buildFromReturns({ returns, dates, measures, unit }, {}, lines);
  if (dates === undefined) {
    throw new TailriskError(
      "BAD_FILE",
      "The file has realized measures but no dates or returns. Add a column of dates, such as 2015-06-08.",
    );
  }
  return seriesFromMeasures({ dates, measures: measures ?? {}, unit }, lines);
}

function summary({ table, columns, values }: Reading, intraday: boolean): string {
  const { close, return: returns } = values.numbers;
  const content = close
    ? `${intraday ? "intraday " : ""}prices`
    : returns
      ? "log returns"
      : "realized measures";
  const used = Object.entries({ ...columns.stamp, ...columns.numbers }).flatMap(([role, column]) => {
    if (column === undefined || role === "unadjusted") return [];
    const sameName = table.names[column].toLowerCase() === role.toLowerCase();
    return sameName ? role : `${role} from ${columnLabel(table, column)}`;
  });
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
