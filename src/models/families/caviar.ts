import { CaviarSettings, Form } from "../../core/constants.js";
import { packFields } from "../../core/fields.js";
import { lossSign } from "../../core/side.js";
import type { FilterEntry, ModelVariant, TailEntry } from "../entries.js";
import { daysToHold, SAMPLE_TAILS } from "../tails.js";

/** Losses beyond the quantile that a window must be expected to hold. */
const FEWEST_HITS = 3;

/** Engle and Manganelli's G. */
const DEFAULT_STEEPNESS = 10;

const OWN_QUANTILE: TailEntry = {
  summary: "the fitted quantile itself",
  factory: "createQuantileTail",
  lacksDistribution: true,
  law: "createNormalLaw",
  parameters: [],
};

/** Under a tail, the quantile is only a scale, and is fitted where there are more losses to go by. */
function fittedLevel(level: number, { plain, options }: ModelVariant): number {
  return plain ? level : (options.baseLevel ?? 0.95);
}

function caviar(summary: string, form: keyof typeof Form) {
  return {
    summary,
    factory: "createCaviar",
    tails: SAMPLE_TAILS,
    plain: OWN_QUANTILE,
    optionsUnderTail: ["baseLevel"],
    fewestDays: 100,
    cost: form === "indirect" ? 120 : 40,
    fewestDaysAt: (level, variant) => daysToHold(FEWEST_HITS, 1 - fittedLevel(level, variant)),
    hasVolatility: false,
    horizons: "under-tail",
    parameters: () => ["beta1", "beta2", "beta3", ...(form === "asymmetric" ? ["beta4"] : [])],
    settings: (request) =>
      packFields(CaviarSettings, {
        form: Form[form],
        lossSign: lossSign(request.side),
        probability: 1 - fittedLevel(request.level, request),
        steepness: request.options.steepness ?? DEFAULT_STEEPNESS,
      }),
  } as const satisfies FilterEntry;
}

export const CAVIAR_FILTERS = {
  "caviar-sav": caviar("CAViaR on absolute returns", "symmetric"),
  "caviar-as": caviar("CAViaR with one slope for rises and one for falls", "asymmetric"),
  "caviar-igarch": caviar("CAViaR in the form of a GARCH", "indirect"),
  "caviar-adaptive": {
    ...caviar("CAViaR that rises after a hit and sinks otherwise", "symmetric"),
    factory: "createAdaptiveCaviar",
    options: ["steepness"],
    cost: 1500,
    parameters: () => ["beta1"],
  } as const satisfies FilterEntry,
};
