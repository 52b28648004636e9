// The catalogue's filters in families, whose parameters mean the same.
import { FILTER_NAMES, type FilterName } from "../models/catalogue.js";
import { CAVIAR_FILTERS } from "../models/families/caviar.js";
import { GARCH_FILTERS } from "../models/families/garch.js";
import { HAR_FILTERS } from "../models/families/har.js";
import { NIG_FILTERS } from "../models/families/nig.js";
import { REALIZED_GARCH_FILTERS } from "../models/families/realized-garch.js";
import { SIMPLE_FILTERS } from "../models/families/simple.js";
import type { Model } from "../models/resolve.js";

const FAMILIES = {
  "Without parameters": SIMPLE_FILTERS,
  GARCH: GARCH_FILTERS,
  HAR: HAR_FILTERS,
  "Realized GARCH": REALIZED_GARCH_FILTERS,
  CAViaR: CAVIAR_FILTERS,
  "Score-driven NIG": NIG_FILTERS,
};

/** Any other filter is a family by itself. */
export function familyOf(filter: FilterName): string {
  const family = Object.entries(FAMILIES).find(([, filters]) => filter in filters);
  return family ? family[0] : filter[0].toUpperCase() + filter.slice(1);
}

/** The family of the model that goes by `label`, among `models` or their members. */
export function familyOfLabel(label: string, models: readonly Model<string>[]): string {
  const labelled = models
    .flatMap((model) => (typeof model === "string" ? [] : [model, ...(model.members ?? [])]))
    .filter((model) => typeof model !== "string")
    .find((model) => model.label === label);
  const [name] = (labelled?.name ?? label).split("+");
  const filter = FILTER_NAMES.find((known) => known === name);
  return filter ? familyOf(filter) : label;
}
