import { ExtremeSettings, FEWEST_EXCESSES } from "../core/constants.js";
import { packFields } from "../core/fields.js";
import type { TailEntry } from "./entries.js";

const DEFAULT_TAIL_FRACTION = 0.1;

/** With a larger share of zero returns in a window, a law with a shape narrows onto zero and understates risk. */
export const MOST_ZERO_SHARE = 0.1;

/** The least n for which ⌊share × n⌋ reaches `count`. */
export function daysToHold(count: number, share: number): number {
  return Math.ceil((count - 1e-9) / share);
}

function law(summary: string, factory: TailEntry["law"], ...parameters: string[]): TailEntry {
  return { summary, factory: "createParametricTail", law: factory, parameters };
}

export const TAILS = {
  evt: {
    summary: "generalized Pareto beyond a threshold",
    factory: "createExtremeTail",
    law: "createNormalLaw",
    parameters: [],
    options: ["tailFraction", "threshold"],
    settings: ({ tailFraction = DEFAULT_TAIL_FRACTION, threshold = NaN }) =>
      packFields(ExtremeSettings, { tailFraction, threshold }),
    fewestResiduals: (_level, { tailFraction = DEFAULT_TAIL_FRACTION }) =>
      daysToHold(FEWEST_EXCESSES, tailFraction),
  },
  fhs: {
    summary: "filtered historical simulation",
    factory: "createEmpiricalTail",
    law: "createNormalLaw",
    parameters: [],
    fewestResiduals: (level) => daysToHold(1, 1 - level),
  },
  normal: law("normal law", "createNormalLaw"),
  t: law("Student's t law", "createStudentLaw", "shape"),
  sstd: law("skewed Student's t law", "createSkewedStudentLaw", "skew", "shape"),
  ged: law("generalized error law", "createGedLaw", "shape"),
  nig: law("normal inverse Gaussian law", "createNigLaw", "skew", "shape"),
} as const satisfies Record<string, TailEntry>;

export const SAMPLE_TAILS = ["evt", "fhs"] as const;
export const ALL_TAILS = Object.keys(TAILS) as (keyof typeof TAILS)[];
