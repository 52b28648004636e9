import { TailriskError } from "../errors/tailrisk-error.js";
import { periods } from "../format/periods.js";
import { DEFAULT_MODEL } from "../models/catalogue.js";
import type { Portfolio, PortfolioOptions } from "../portfolio/types.js";
import { study } from "./study.js";
import type { Study, StudyOptions } from "./types.js";

/** The study of a book's profits, with the book itself. `options` are those that the book was given. */
export async function bookStudy(
  { series, ...portfolio }: Portfolio,
  { model, date: _date, position: _position, exclude, ...options }: PortfolioOptions,
  running: Pick<StudyOptions, "workers" | "signal" | "onProgress">,
): Promise<Study> {
  // Beside another model, the default one shows whether the choice has paid.
  const yardstick = portfolio.forecasts[0].model === DEFAULT_MODEL ? [] : ([DEFAULT_MODEL] as const);
  const result = await study(series, {
    ...options,
    ...running,
    exclude: exclude?.filter((date) => date >= series.dates[0]),
    models: model === undefined ? undefined : [model, ...yardstick],
  });
  const [{ model: quoted }] = portfolio.forecasts;
  if (result.rolls.some((roll) => roll.model === quoted)) return { ...result, portfolio };
  throw new TailriskError(
    "TOO_LITTLE_DATA",
    `The book's history of ${periods(series.dates.length, series.frequency)} is too short to backtest ${quoted}, so it has no report. Give longer prices, or a proxy for the youngest holding.`,
  );
}
