import { GarchSettings, MeanForm } from "../../core/constants.js";
import type { FilterFactory } from "../../core/factories.js";
import { packFields } from "../../core/fields.js";
import type { FilterEntry, ModelVariant } from "../entries.js";
import { ALL_TAILS } from "../tails.js";

const MEAN_PARAMETERS = { zero: [], constant: ["mu"], ar1: ["mu", "ar1"], arma11: ["mu", "ar1", "ma1"] };

function meanOf({ options: { mean = "constant" } }: ModelVariant): keyof typeof MeanForm {
  return mean === "window" ? "constant" : mean;
}

/** Every filter of this family takes every mean and every tail. `parameters` are those of its variance. */
function garchFilter(summary: string, factory: FilterFactory, parameters: string[], cost = 30) {
  return {
    summary,
    factory,
    tails: ALL_TAILS,
    options: ["mean"],
    fewestDays: 100,
    cost,
    hasVolatility: true,
    parameters: (request) => [...MEAN_PARAMETERS[meanOf(request)], ...parameters],
    settings: (request) => packFields(GarchSettings, { mean: MeanForm[meanOf(request)] }),
  } as const satisfies FilterEntry;
}

export const GARCH_FILTERS = {
  garch: garchFilter("GARCH(1,1)", "createGarch", ["omega", "alpha", "beta"]),
  gjr: garchFilter("GARCH(1,1) in which falls and rises weigh differently", "createGjr", [
    "omega",
    "alpha",
    "gamma",
    "beta",
  ]),
};
