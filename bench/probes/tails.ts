import { FilterRow, TailRow } from "../../src/core/constants.js";
import { buildFilter, buildTail, type FilterSpec, type TailSpec } from "../../src/core/specs.js";
import { withProbes } from "./instance.js";

export interface TailRequest {
  filter: FilterSpec;
  tail: TailSpec;
  /** For a filter that does not fit its law. */
  lawParameters?: number[];
  /** The days that the window moves on after its estimation, without another. */
  daysOn?: number;
  horizon?: number;
}

export interface TailForecast {
  /** At the tail's first level. */
  valueAtRisk: number;
  /** The probability that the forecast gives to a loss at least that of this return. */
  probabilityOf(realized: number): number;
}

const PATHS = 10_000;
const SEED = 1;

/** Lends synchronous `work` the forecast for the day after the filter's returns. */
export function withTailForecast<T>(request: TailRequest, work: (forecast: TailForecast) => T): T {
  const { tail, lawParameters, daysOn = 0, horizon = 1 } = request;
  return withProbes((space) => {
    const { kernel } = space;
    const days = request.filter.columns[0].length;
    const window = days - daysOn;
    const filter = buildFilter(space, request.filter, days + 1);
    if (lawParameters) kernel.setLawParameters(kernel.lawOf(filter), space.put(lawParameters));
    const rows = space.allocate(TailRow.count * tail.levels.length);
    const forecaster = kernel.forecasterOf(
      filter,
      space.allocate(FilterRow.count),
      1,
      kernel.horizonOf(horizon, PATHS, SEED),
    );
    kernel.addTail(forecaster, buildTail(space, tail, days + 1), rows);
    for (let start = 0; start <= daysOn; start++)
      kernel.moveToWindow(forecaster, start, window, Number(start === 0), 0);
    kernel.writeForecasts(forecaster, window, 0, NaN);
    return work({
      valueAtRisk: space.view(rows, TailRow.count)[TailRow.valueAtRisk],
      probabilityOf: (realized) => kernel.tailProbability(forecaster, 0, window, realized),
    });
  });
}
