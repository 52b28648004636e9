import { checkNumbers, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { listIn } from "../format/json.js";
import { type Bars, makeSeries, type Series, UNITS } from "./series.js";

const WHOLE_COLUMNS = ["starts", "barMinutes", "minutes", "clock"];
const MAKE_ONE = "Make one with readSeries, seriesFromPrices, seriesFromBars or seriesFromReturns.";

/** A well-formed series with finite returns and measures. Plain arrays, as JSON leaves them, become typed. */
export function checkSeries(value: unknown): Series {
  if (typeof (value as PromiseLike<unknown> | undefined)?.then === "function") {
    refuse("Expected a series but got a Promise. Await it first, as in `await readSeries(…)`.");
  }
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    refuse("Expected a series but got an array. Wrap returns with seriesFromReturns({ returns }).");
  }
  if (typeof value !== "object" || value === null)
    refuse(`Expected a series but got ${shown(value)}. ${MAKE_ONE}`);
  const series = listIn((value as Series).returns) ? revived(value as Series) : (value as Series);
  const { dates, returns, unit, notes, measures, bars } = series;
  if (!Array.isArray(dates) || !Array.isArray(notes) || !UNITS.includes(unit)) {
    refuse(`This object is not a series: it needs dates, returns, unit and notes. ${MAKE_ONE}`);
  }
  const measuresOnly = measures !== undefined && returns?.length === 0;
  checkDaily(returns, "returns", measuresOnly ? 0 : dates.length);
  for (const [name, column] of Object.entries(measures ?? {})) {
    if (column !== undefined) checkDaily(column, name, dates.length);
  }
  if (bars && bars.starts?.length !== dates.length + 1) {
    refuse("The series' bars do not match its dates. Cut a series with sliceSeries.");
  }
  return series;
}

/** The bars of a series, which `purpose` cannot do without. */
export function barsOf(series: Series, purpose: string): Bars {
  if (series.bars) return series.bars;
  throw new TailriskError(
    "MODEL_NEEDS_DATA",
    `${purpose} needs intraday bars, and this series has none. Give a file of bars, or use seriesFromBars.`,
  );
}

function revived({ returns, close, measures, bars, ...rest }: Series): Series {
  const typed = <T extends object>(columns: T): T =>
    Object.fromEntries(
      Object.entries(columns).map(([name, column]) => {
        const values = listIn(column) as number[] | undefined;
        if (!values) return [name, column];
        return [name, WHOLE_COLUMNS.includes(name) ? Int32Array.from(values) : checkNumbers(values, name)];
      }),
    ) as T;
  return makeSeries({
    ...rest,
    ...typed({ returns, ...(close && { close }) }),
    ...(measures && { measures: typed(measures) }),
    ...(bars && { bars: typed(bars) }),
  });
}

function checkDaily(column: Float64Array, name: string, length: number): void {
  if (Object.prototype.toString.call(column) !== "[object Float64Array]") {
    refuse(`The series has no Float64Array for ${name}. ${MAKE_ONE}`);
  }
  if (column.length !== length) {
    refuse(
      `The series has ${length} dates but ${column.length} values of ${name}. Cut a series with sliceSeries.`,
    );
  }
  for (let i = 0; i < length; i++) if (!Number.isFinite(column[i])) checkNumbers(column, name);
}

function refuse(message: string): never {
  throw new TailriskError("BAD_VALUE", message);
}
