import type { FilterEntry } from "../entries.js";
import { ALL_TAILS } from "../tails.js";

function realizedGarch(summary: string, measure: "rv" | "range") {
  return {
    summary,
    factory: "createRealizedGarch",
    tails: ALL_TAILS,
    measures: [measure],
    fewestDays: 100,
    cost: 50,
    hasVolatility: true,
    parameters: () => ["mu", "omega", "beta", "gamma", "xi", "phi", "tau1", "tau2", "sigmaU"],
    columns: ({ series }) => [series.measures?.[measure] as Float64Array],
  } as const satisfies FilterEntry;
}

export const REALIZED_GARCH_FILTERS = {
  rgarch: realizedGarch("realized GARCH on realized variance", "rv"),
  "rgarch-range": realizedGarch("realized GARCH on the high-low range", "range"),
};
