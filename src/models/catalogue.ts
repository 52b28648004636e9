import type { Series } from "../series/series.js";
import type { FilterEntry } from "./entries.js";
import { CAVIAR_FILTERS } from "./families/caviar.js";
import { GARCH_FILTERS } from "./families/garch.js";
import { HAR_FILTERS } from "./families/har.js";
import { NIG_FILTERS } from "./families/nig.js";
import { POOLED_FILTERS } from "./families/pooled.js";
import { REALIZED_GARCH_FILTERS } from "./families/realized-garch.js";
import { SIMPLE_FILTERS } from "./families/simple.js";

const ENTRIES = {
  ...POOLED_FILTERS,
  ...SIMPLE_FILTERS,
  ...GARCH_FILTERS,
  ...HAR_FILTERS,
  ...REALIZED_GARCH_FILTERS,
  ...CAVIAR_FILTERS,
  ...NIG_FILTERS,
};

export type FilterName = keyof typeof ENTRIES;

type ModelsOf<F extends FilterName, Entry extends { tails: readonly string[] }> =
  `${F}+${Entry["tails"][number]}` | (Entry extends { plain: object } ? F : never);

export const DEFAULT_MODEL = "pooled";
/** Its shortest window. */
export const DEFAULT_MODEL_DAYS = POOLED_FILTERS.pooled.fewestDays;

export const ENSEMBLE = "ensemble";

export type ModelName = typeof ENSEMBLE | { [F in FilterName]: ModelsOf<F, (typeof ENTRIES)[F]> }[FilterName];

/** One function for each entry that has `details`, taking what that entry reports. */
type DetailReaders<Entry> = Entry extends { details(...args: never[]): infer Details }
  ? (details: Details) => void
  : never;

/** Whatever any family adds to a fit, as its entry's `details` gives it. */
export type FamilyDetails =
  DetailReaders<(typeof ENTRIES)[FilterName]> extends (details: infer All) => void ? Partial<All> : never;

export const FILTERS: Record<FilterName, FilterEntry> = ENTRIES;

export const FILTER_NAMES = Object.keys(FILTERS) as FilterName[];

export function modelsOf(filter: FilterName): ModelName[] {
  const { plain, tails } = FILTERS[filter];
  return [...(plain ? [filter] : []), ...tails.map((tail) => `${filter}+${tail}`)] as ModelName[];
}

/** Every model of one filter, which is all but the ensemble. */
export const MODEL_NAMES: ModelName[] = FILTER_NAMES.flatMap(modelsOf);

/** What a filter needs that the series lacks, in words; undefined if it has everything. */
export function lackOf(filter: FilterEntry, series: Series): string | undefined {
  if (filter.needsBars && !series.bars) return "intraday bars";
  if (filter.needsUnit && series.unit === "money") return "returns as fractions or in percent";
  const missing = filter.measures?.filter((name) => !series.measures?.[name]) ?? [];
  if (missing.length === 0) return undefined;
  if (missing[0] === "range") return "highs and lows, daily or intraday";
  return `intraday bars, or the realized measure${missing.length > 1 ? "s" : ""} ${missing.join(", ")}`;
}

export function filtersThatSuit(series: Series): FilterName[] {
  return FILTER_NAMES.filter((name) => lackOf(FILTERS[name], series) === undefined);
}
