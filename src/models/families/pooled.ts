import { PooledSettings } from "../../core/constants.js";
import { packFields } from "../../core/fields.js";
import type { Series } from "../../series/series.js";
import type { FilterEntry } from "../entries.js";
import { SAMPLE_TAILS } from "../tails.js";

/** In most markets a fall raises the scale by more than a rise does. */
const PRIOR_LEVERAGE = -0.12;

/** The size of each day's move, from the best measure at hand. Zeros tell the kernel to use the returns. */
function sizesOf({ measures, dates }: Series): Float64Array {
  return measures?.rv?.map(Math.sqrt) ?? measures?.trueRange ?? new Float64Array(dates.length);
}

export const POOLED_FILTERS = {
  pooled: {
    summary: "averages of recent moves, with weights fitted across markets",
    factory: "createPooled",
    tails: SAMPLE_TAILS,
    plain: {
      summary: "a generalized Pareto tail, shrunk towards what markets have in common",
      factory: "createShrunkTail",
      law: "createNormalLaw",
      parameters: [],
    },
    measuresIfAny: ["rv", "range"],
    fewestDays: 60,
    hasVolatility: true,
    hasErrors: false,
    parameters: () => ["leverage", "weekendFactor"],
    readsDates: ({ series }) => series.frequency === "daily",
    columns: ({ series }) => [sizesOf(series)],
    settings: () => packFields(PooledSettings, { priorLeverage: PRIOR_LEVERAGE }),
  },
} as const satisfies Record<string, FilterEntry>;
