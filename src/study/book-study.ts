import { DEFAULT_MODEL } from "../models/catalogue.js";
import type { Model } from "../models/resolve.js";
import type { Portfolio, PortfolioOptions } from "../portfolio/types.js";
import { study } from "./study.js";
import type { Study, StudyOptions } from "./types.js";

/** The study of a book's profits, with the book itself. `options` are those that the book was given. */
export async function bookStudy(
  { series, ...portfolio }: Portfolio,
  { model, date: _date, position: _position, exclude, ...options }: PortfolioOptions,
  running: Pick<StudyOptions, "workers" | "signal" | "onProgress">,
): Promise<Study> {
  const result = await study(series, {
    ...options,
    ...running,
    exclude: exclude?.filter((date) => date >= series.dates[0]),
    // Beside a chosen model, the default one shows whether the choice has paid.
    models: model === undefined ? undefined : [...new Set<Model>([model, DEFAULT_MODEL])],
  });
  return { ...result, portfolio };
}
