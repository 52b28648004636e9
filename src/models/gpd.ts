import { FEWEST_EXCESSES } from "../core/constants.js";
import { fitExtremeTail } from "../core/fit.js";
import { checkKeys, checkNumbers } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Side } from "../series/series.js";
import type { ModelOptions } from "./options.js";
import { resolveModel } from "./resolve.js";
import { tailSpecOf } from "./specs.js";

export type GpdOptions = Pick<ModelOptions, "tailFraction" | "threshold">;

export interface GpdFit {
  /** How many losses lie beyond the threshold. */
  excesses: number;
  threshold: number;
  shape: number;
  scale: number;
  /** Asymptotic (Smith, 1987). They do not hold on a bound. */
  standardErrors: { shape: number; scale: number };
  logLikelihood: number;
  /** The shape is held at −0.5 or 0.9: the data ask for a tail that is shorter or longer still. */
  atBound: boolean;
}

/** Fits a generalized Pareto law to the largest of `losses`. */
export function fitGpd(losses: ArrayLike<number>, options: GpdOptions = {}): GpdFit {
  checkKeys(options, ["tailFraction", "threshold"], "fitGpd");
  return fitTail(checkNumbers(losses, "losses"), "short", options);
}

export function fitTail(returns: Float64Array, side: Side, { tailFraction, threshold }: GpdOptions): GpdFit {
  const model = resolveModel({ name: "constant+evt", tailFraction, threshold });
  const fitted = fitExtremeTail(tailSpecOf(model, side, []), returns);
  const { excesses, shape, scale } = fitted;
  if (excesses < FEWEST_EXCESSES) {
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `Only ${excesses} of ${returns.length} losses lie beyond the threshold, and a tail needs ${FEWEST_EXCESSES}. ` +
        "Give more data, a larger tailFraction or a lower threshold.",
    );
  }
  const standardErrors = {
    shape: (1 + shape) / Math.sqrt(excesses),
    scale: scale * Math.sqrt((2 * (1 + shape)) / excesses),
  };
  return { ...fitted, standardErrors };
}
