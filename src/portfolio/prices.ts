// The series that a holding's profits are made from.
import { shown } from "../errors/checks.js";
import { about, TailriskError } from "../errors/tailrisk-error.js";
import { checkPosition } from "../rolling/amounts.js";
import { checkSeries } from "../series/check.js";
import { isFarTooWild } from "../series/health/units.js";
import { makeSeries, type Series } from "../series/series.js";
import { finishedDays, sliceSeries } from "../series/slice.js";
import { hasAmbiguousUnit } from "../series/warning.js";

const MOST_DAYS_A_YEAR = 366;

/** The whole days before `date`, of a series whose returns can be turned into money. */
export function usablePrices(instrument: string, given: Series, date?: string): Series {
  try {
    const whole = checkSeries(given);
    if (whole.frequency === "undated")
      throw new TailriskError(
        "BAD_VALUE",
        "It has no dates to match the others' with. Add a column of dates.",
      );
    if (whole.unit === "money")
      throw new TailriskError(
        "BAD_VALUE",
        "It holds profits in money, which no holding can scale. Give prices or returns.",
      );
    if (hasAmbiguousUnit(whole) || mayBeTooWild(whole)) checkPosition(1, whole);
    const isCut = date !== undefined && whole.dates[whole.dates.length - 1] >= date;
    const series = finishedDays(isCut ? sliceSeries(whole, 0, date) : whole);
    if (series.returns.length > 0) return series;
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `It has no return${isCut ? ` before ${date}` : ""}. Give a longer history of its prices.`,
    );
  } catch (error) {
    throw about(instrument, error);
  }
}

/** A quick upper bound on the yearly volatility spares most series the slow estimate of it. */
function mayBeTooWild({ returns, unit }: Series): boolean {
  let [squares, moves] = [0, 0];
  for (let row = 0; row < returns.length; row++) {
    squares += returns[row] * returns[row];
    if (returns[row] !== 0) moves++;
  }
  return unit !== "money" && isFarTooWild(unit, Math.sqrt((MOST_DAYS_A_YEAR * squares) / moves));
}

export const perUnit = ({ unit }: Series): number => (unit === "percent" ? 0.01 : 1);

/** The series, after the proxy's returns from before its own. */
export function withProxy(
  instrument: string,
  own: Series,
  name: string,
  proxy: Series,
  notes: string[],
): Series {
  checkOneFrequency([
    { instrument, series: own },
    { instrument: name, series: proxy },
  ]);
  const count = proxy.dates.findLastIndex((date) => date < own.dates[0]) + 1;
  if (count === 0) return own;
  notes.push(`${shown(name)} stands in for ${shown(instrument)} before ${own.dates[0]}.`);
  const returns = new Float64Array(count + own.dates.length);
  returns.set(proxy.returns.subarray(0, count).map((move) => (move * perUnit(proxy)) / perUnit(own)));
  returns.set(own.returns, count);
  const { unit, frequency, warnings = [] } = own;
  const dates = [...proxy.dates.slice(0, count), ...own.dates];
  return makeSeries({
    dates,
    returns,
    unit,
    frequency,
    notes: [],
    warnings: [...warnings, ...(proxy.warnings ?? [])],
  });
}

export function checkOneFrequency(all: readonly { instrument: string; series: Series }[]): void {
  const [first] = all;
  const other = all.find(({ series }) => series.frequency !== first.series.frequency);
  if (!other) return;
  throw new TailriskError(
    "BAD_VALUE",
    `${shown(first.instrument)} has ${first.series.frequency} prices and ${shown(other.instrument)} has ${other.series.frequency} ones, so their profits cannot be added. Give all prices at one frequency.`,
  );
}
