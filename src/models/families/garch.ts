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

const ASYMMETRIC = ["omega", "alpha", "gamma", "beta"];

export const GARCH_FILTERS = {
  garch: garchFilter("GARCH(1,1)", "createGarch", ["omega", "alpha", "beta"]),
  gjr: garchFilter("GARCH(1,1) in which falls and rises weigh differently", "createGjr", ASYMMETRIC),
  egarch: garchFilter(
    "exponential GARCH, a recursion in the log of the variance",
    "createEgarch",
    ASYMMETRIC,
    120,
  ),
  aparch: garchFilter(
    "asymmetric power ARCH, whose power is fitted",
    "createAparch",
    [...ASYMMETRIC, "delta"],
    160,
  ),
  tgarch: garchFilter(
    "threshold GARCH, a recursion in the standard deviation",
    "createTgarch",
    ASYMMETRIC,
    80,
  ),
  cgarch: garchFilter(
    "component GARCH, with a slow and a fast part",
    "createCgarch",
    ["omega", "alpha", "beta", "rho", "phi"],
    120,
  ),
  figarch: garchFilter(
    "fractionally integrated GARCH, with a long memory",
    "createFigarch",
    ["omega", "phi", "d", "beta"],
    700,
  ),
};
