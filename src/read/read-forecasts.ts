import { TailriskError } from "../errors/tailrisk-error.js";
import { counted } from "../format/counts.js";
import { inOrder } from "../series/rows.js";
import { dateOfStamp } from "./cells/stamps.js";
import { findForecastColumns } from "./columns/forecast-columns.js";
import { typicalSize } from "./columns/infer-prices.js";
import { type ColumnChoice, sampleOf } from "./columns/lookup.js";
import { readValues } from "./columns/read-values.js";
import { closedRows, rowsWithoutReturn } from "./idle-rows.js";
import { findInstrumentColumn } from "./instruments/instrument-column.js";
import { oneInstrument } from "./instruments/one-instrument.js";
import { cellLine, columnLabel, type Table } from "./table/table.js";
import { checkTableOptions, type TableOptions } from "./table/table-options.js";

export interface ForecastFileOptions extends TableOptions {
  /** By role: instrument, date, time, return, var, es, pit, NAME_var, NAME_es, NAME_pit. */
  columns?: Record<string, ColumnChoice>;
}

interface ModelForecasts {
  valueAtRisk: Float64Array;
  expectedShortfall?: Float64Array;
  pit?: Float64Array;
  /** `failed` where either forecast is missing. */
  status: ("ok" | "failed")[];
}

/** Oldest first, in the file's own unit. */
interface ForecastFile {
  returns: Float64Array;
  /** The rows that are no outcomes. */
  passedOver: number[];
  models: Map<string, ModelForecasts>;
  notes: string[];
}

type ByColumn = Record<string, Float64Array>;

/**
 * Reads returns, and the forecasts that some other tool made for them. A file that states its horizon, as a study's
 * does, has a row for each step of it: one without a return keeps its place, and a zero is an outcome.
 */
export function readForecasts(
  whole: Table,
  options: ForecastFileOptions = {},
  statesHorizon = false,
): ForecastFile {
  checkTableOptions(options);
  const { columns: choices, dateOrder, dateOrigin, decimal } = options;
  const table = oneInstrument(whole, findInstrumentColumn(whole, choices?.instrument), options.instrument);
  const { notes } = table;
  const { stamp, returns, models } = findForecastColumns(table, choices);
  const forecasts = [...new Set(models.flatMap((model) => [model.var, model.es ?? model.var]))];
  const pits = [...new Set(models.flatMap(({ pit }) => pit ?? []))];
  const { stamps, lines, numbers } = readValues<string>(table, {
    stamp,
    numbers: Object.fromEntries([returns, ...forecasts, ...pits].map((column) => [column, column])),
    optional: [...forecasts, ...pits, ...(statesHorizon ? [returns] : [])].map(String),
    dateOrder,
    dateOrigin,
    decimal,
  });
  const read = numbers as ByColumn;
  matchUnits(table, [returns, ...forecasts], read);
  for (const column of forecasts) {
    const isShortfall = models.some(({ es }) => es === column);
    makePositive(table, column, read[column], lines, isShortfall);
  }
  for (const column of pits) read[column] = probabilities(table, column, read[column], lines);
  const { columns, times } = stamps ? sorted(stamps, read, notes) : { columns: read, times: undefined };
  const passedOver = statesHorizon
    ? rowsWithoutReturn(columns[returns], notes)
    : closedRows(columns[returns], times, notes);

  const entries = models.map(({ name, ...model }): [string, ModelForecasts] => {
    const valueAtRisk = columns[model.var];
    const shortfall = model.es === undefined ? undefined : columns[model.es];
    const expectedShortfall = shortfall?.some(Number.isFinite) ? shortfall : undefined;
    if (shortfall && !expectedShortfall) notes.push(`${columnLabel(table, model.es as number)} is empty.`);
    const status = Array.from(valueAtRisk, (value, day) =>
      Number.isFinite(value + (expectedShortfall?.[day] ?? 0)) ? "ok" : "failed",
    );
    return [
      name,
      { valueAtRisk, expectedShortfall, status, ...(model.pit !== undefined && { pit: columns[model.pit] }) },
    ];
  });
  const idle = new Set(passedOver);
  if (!entries.some(([, { status }]) => status.some((own, row) => own === "ok" && !idle.has(row)))) {
    throw new TailriskError("TOO_LITTLE_DATA", "No row has both a return and a forecast. Give rows that do.");
  }
  const span = times
    ? `${dateOfStamp(times[0])} to ${dateOfStamp(times[times.length - 1])}`
    : "without dates, taken as oldest first";
  const summary = `Read ${counted(columns[returns].length, "row")}, ${span}: returns from ${columnLabel(table, returns)}, and forecasts of ${counted(models.length, "model")}.`;
  return { returns: columns[returns], passedOver, models: new Map(entries), notes: [summary, ...notes] };
}

/** Converts cells such as "1.5%" to fractions, if the columns without a percent sign hold fractions. */
function matchUnits(table: Table, columns: number[], read: ByColumn): void {
  const marked = columns.filter((column) => isMarked(table, column));
  const bare = columns.filter((column) => !marked.includes(column) && typicalSize(table, column) > 0);
  if (bare.length === 0 || bare.some((column) => typicalSize(table, column) > 0.15)) return;
  for (const column of marked) {
    read[column] = read[column].map((value) => value / 100);
    table.notes.push(
      `Converted ${columnLabel(table, column)} from percent to fractions, as the other columns are.`,
    );
  }
}

/** Many tools give VaR as a return, not as a loss. A VaR may cross zero on the odd day; an ES may not. */
function makePositive(
  table: Table,
  column: number,
  values: Float64Array,
  lines: Float64Array,
  isShortfall: boolean,
): void {
  const label = columnLabel(table, column);
  if (values.some((value) => value < 0) && !values.some((value) => value > 0)) {
    values.set(values.map((value) => -value));
    table.notes.push(
      `Changed the sign of ${label}: it is negative throughout, and VaR and ES are positive losses here.`,
    );
  }
  const nonPositive = values.filter((value) => value <= 0).length;
  if (nonPositive <= (isShortfall ? 0 : 0.1 * values.filter(Number.isFinite).length)) return;
  const firstLine = lines[values.findIndex((value) => value <= 0)];
  throw new TailriskError(
    "BAD_VALUE",
    `${label} is zero or of the other sign in ${counted(nonPositive, "row")}, first on line ${cellLine(table, firstLine, column)}. VaR and ES are positive losses here: give the column one sign, and leave a missing forecast empty.`,
  );
}

/** Only cells with a percent sign are taken for percentages. */
function probabilities(table: Table, column: number, read: Float64Array, lines: Float64Array): Float64Array {
  const label = columnLabel(table, column);
  const isPercent = isMarked(table, column);
  if (isPercent) table.notes.push(`Converted ${label} from percent to probabilities.`);
  const values = isPercent ? read.map((value) => value / 100) : read;
  const bad = values.findIndex((value) => value < 0 || value > 1);
  if (bad < 0) return values;
  throw new TailriskError(
    "BAD_VALUE",
    `Line ${cellLine(table, lines[bad], column)} has ${read[bad]} in ${label}, which is no probability. Give values from 0 to 1, or percentages with a % sign. If it is no tail probability, rename it.`,
  );
}

function isMarked(table: Table, column: number): boolean {
  return sampleOf(table, column).some((cell) => cell.includes("%"));
}

function sorted(
  stamps: Float64Array,
  read: ByColumn,
  notes: string[],
): { times: Float64Array; columns: ByColumn } {
  // NaN equals nothing, so a repeated row with a gap would not be known for a repeat.
  const swap = (columns: ByColumn, from: number, to: number): void => {
    for (const values of Object.values(columns)) values.set(values.map((x) => (Object.is(x, from) ? to : x)));
  };
  swap(read, NaN, Infinity);
  const { times, columns } = inOrder({ times: stamps, columns: read }, notes);
  swap(columns, Infinity, NaN);
  const clash = times.find((time, i) => time === times[i - 1]);
  if (clash === undefined) return { times, columns };
  throw new TailriskError(
    "BAD_VALUE",
    `${dateOfStamp(clash)} appears more than once, with different values. Give one row a day, and each model its own columns (NAME_var, NAME_es).`,
  );
}
